// Shows the view that the address names. A view's state is in the address, so Back and bookmarks work.

import * as analysis from "./analysis.js";
import * as ask from "./ask.js";
import * as corpus from "./corpus.js";
import { byId, counted, place } from "./dom.js";
import * as ontology from "./ontology.js";
import * as query from "./query.js";
import * as readings from "./readings.js";
import * as sentence from "./sentence.js";
import { json, problem } from "./server.js";

/** @type {Map<string, {show: (state: URLSearchParams) => Promise<void>}>} */
const views = new Map(Object.entries({ sentence, readings, corpus, ontology, query, ask }));
const tabs = [...document.querySelectorAll("nav a")];

function route() {
  const [, wanted = "", parameters = ""] = /^#(\w*)\??(.*)$/.exec(location.hash) ?? [];
  const name = views.has(wanted) ? wanted : "sentence";
  const state = new URLSearchParams(parameters);
  for (const part of document.querySelectorAll("[data-views]")) {
    part.toggleAttribute("hidden", !part.getAttribute("data-views")?.split(" ").includes(name));
  }
  const shareSentence = ["sentence", "readings"];
  for (const tab of tabs) {
    const own = tab.textContent?.toLowerCase() ?? "";
    tab.setAttribute("aria-current", String(own === name));
    if (shareSentence.includes(own) && shareSentence.includes(name))
      tab.setAttribute("href", place(own, Object.fromEntries(state)));
  }
  views.get(name)?.show(state);
}

try {
  /** @type {About} */
  const about = await json("api/about", {});
  if (about.documents > 0) {
    byId("size", HTMLElement).textContent = [
      counted(about.documents, "document"),
      counted(about.sentences, "sentence"),
      counted(about.words, "token"),
    ].join(" · ");
  }
  for (const part of [analysis, corpus, ontology, query, ask]) part.start(about);
  addEventListener("hashchange", route);
  route();
} catch (error) {
  document.querySelector("main")?.prepend(problem(error));
}

// The documents, and a page of one of them with its terms, names and characters marked.

import { button, byId, card, chip, counted, go, hint, make, place } from "./dom.js";
import { colourOf, forgetColours, marked, parsePlace } from "./lines.js";
import { json, load, paged } from "./server.js";

const search = byId("document-search", HTMLInputElement);
const list = byId("documents", HTMLElement);
const passage = byId("passage", HTMLElement);
let current = "";

/** @param {string} from @returns {Promise<Paged<Thing>>} */
const documents = (from) => json("api/documents", { search: search.value, from });

function showList() {
  return load(list, async () => {
    const page = await documents("0");
    current ||= page.items[0]?.iri ?? "";
    if (page.total === 0) return hint("No documents.");
    return paged(page, documents, ({ iri, label }) =>
      make(
        "a",
        { href: place("corpus", { document: iri }), "data-iri": iri, "aria-current": String(iri === current) },
        label,
      ),
    );
  });
}

export function start() {
  search.addEventListener("input", showList);
}

/**
 * The characters on a page. A click on one leaves only its mentions marked.
 * @param {Line[]} lines @param {HTMLElement} text
 */
function cast(lines, text) {
  /** @type {Map<string, {label: string, count: number}>} */
  const characters = new Map();
  for (const mark of lines.flatMap((line) => line.marks)) {
    const thing = mark.kind === "character" && mark.things[0];
    if (thing) characters.set(thing.iri, { label: thing.label, count: (characters.get(thing.iri)?.count ?? 0) + 1 });
  }
  let followed = "";
  const buttons = [...characters]
    .sort((a, b) => b[1].count - a[1].count)
    .map(([iri, { label, count }]) => {
      const own = button(
        `${label} ×${count}`,
        () => {
          followed = followed === iri ? "" : iri;
          for (const other of buttons) other.setAttribute("aria-pressed", String(other === own && followed === iri));
          for (const mention of text.querySelectorAll(".character")) {
            mention.classList.toggle("muted", followed !== "" && mention.getAttribute("data-iri") !== followed);
          }
        },
        `chip character ${colourOf(iri)}`,
      );
      return own;
    });
  return buttons.length > 0 && make("p", { class: "cast" }, make("span", { class: "faint" }, "Characters "), buttons);
}

/** @param {Line[]} lines @param {string} wanted */
function paragraphs(lines, wanted) {
  const text = make("div", { class: "prose running", lang: lines[0]?.language ?? "" });
  for (const line of lines) {
    if (line.opens_paragraph) text.append(make("p"));
    const sentence = marked(line.text, line.marks);
    sentence.className = line.iri === wanted ? "sentence wanted" : "sentence";
    sentence.addEventListener("click", (event) => {
      const onLink = event.target instanceof Element && event.target.closest("a");
      if (!onLink && getSelection()?.isCollapsed) go(parsePlace(line));
    });
    text.lastElementChild?.append(sentence, " ");
  }
  return text;
}

/** @param {Passage} page */
function pager(page) {
  /** @param {string} label @param {number} from */
  const link = (label, from) =>
    from >= 0 &&
    from < page.total &&
    make("a", { href: place("corpus", { document: current, from: String(from) }) }, label);
  const part = page.total > page.page ? `${page.from + 1} to ${page.from + page.items.length} of ` : "";
  return make(
    "span",
    { class: "pager" },
    link("Earlier", page.from - page.page),
    chip(part + counted(page.total, "sentence")),
    link("Later", page.from + page.page),
  );
}

/** @param {URLSearchParams} state */
export async function show(state) {
  const earlier = current;
  current = state.get("document") ?? current;
  if (current !== earlier) forgetColours();
  if (!list.hasChildNodes()) await showList();
  for (const link of list.querySelectorAll("a"))
    link.setAttribute("aria-current", String(link.dataset.iri === current));
  const sentence = state.get("sentence") ?? "";
  await load(passage, async (signal) => {
    if (!current) return card("No corpus", hint("Annotate your texts, and name the result: situate serve corpus.ttl"));
    /** @type {Passage} */
    const page = await json("api/passage", { document: current, sentence, from: state.get("from") ?? "0" }, { signal });
    const text = paragraphs(page.items, sentence);
    return card(
      [page.label, make("span", { class: "grow" }), pager(page)],
      cast(page.items, text),
      text,
      make(
        "div",
        { class: "bar faint" },
        make("span", { class: "term" }, "term"),
        make("span", { class: "name" }, "name or value"),
        make("span", { class: "character colour0" }, "character"),
        make("span", { class: "grow" }, "Click a sentence to parse it."),
        page.total > page.page && pager(page),
      ),
    );
  });
  if (sentence) passage.querySelector(".wanted")?.scrollIntoView({ block: "center" });
  else if (state.has("document")) passage.scrollIntoView({ block: "nearest" });
}

// One reading: its tree and arcs, the sign that was clicked, its meaning and its Turtle.

import { Chosen, exceptionRow, picture, signsOf, strictness, zoomButton } from "./analysis.js";
import { button, byId, card, chip, fill, hint, make, place, properties, save } from "./dom.js";
import { load } from "./server.js";

const view = byId("sentence", HTMLElement);

/** @param {Chosen} chosen @param {Reading} reading @param {Sign} sign @param {(name: string) => void} select */
function description(chosen, reading, sign, select) {
  const signs = signsOf(reading.tree);
  /** @param {string} name */
  const link = (name) => button(chosen.wordsOf(signs.get(name) ?? sign) || name, () => select(name), "link");
  const exceptions = reading.exceptions.filter((exception) => exception.object === sign.name);
  const heaviest = Math.max(...reading.exceptions.map((exception) => Math.abs(exception.weight)));
  return [
    make("h2", {}, `Sign ${sign.name}`, chip(sign.kind), sign.robust && chip("robust", "warn")),
    make("p", { class: "prose large" }, chosen.wordsOf(sign) || "∅"),
    properties([
      ["schema", sign.schema],
      ["lemma", sign.lemma],
      ["lexeme", sign.lexeme],
      ["relation", sign.relation && [sign.relation, sign.head && " of ", sign.head && link(sign.head)]],
      ["concepts", sign.concepts.map((name) => chip(name, "concept"))],
      [
        "features",
        Object.entries(sign.attributes).map(([name, values]) =>
          chip([make("span", { class: "faint" }, `${name} `), values.join(" | ")]),
        ),
      ],
      ["UD", [sign.upos, ...(sign.features ?? [])].map((name) => name && chip(name))],
      ...(sign.daughters ?? []).map(
        (daughter) => /** @type {[string, Node]} */ ([daughter.role ?? "", link(daughter.name)]),
      ),
      ...Object.entries(sign.links).map(([role, names]) => /** @type {[string, Node[]]} */ ([role, names.map(link)])),
    ]),
    exceptions.length > 0 && make("h3", {}, "Exceptions"),
    ...exceptions.map((exception) => exceptionRow(chosen, signs, exception, heaviest)),
  ];
}

/**
 * Makes the signs of the pictures clickable.
 * @param {Chosen} chosen @param {Reading} reading @param {HTMLElement[]} frames
 */
function inspector(chosen, reading, frames) {
  const signs = signsOf(reading.tree);
  const panel = make("div", { class: "card", id: "sign", "aria-live": "polite" });
  const groups = frames.flatMap((frame) => [...frame.querySelectorAll("[data-sign]")]);
  /** @param {string} name */
  const select = (name, pinned = true) => {
    const sign = signs.get(name);
    if (!sign) return;
    for (const group of groups) {
      const other = signs.get(group.getAttribute("data-sign") ?? "");
      const isUnder = other?.kind === "word" && other.start >= sign.start && other.end <= sign.end;
      group.classList.toggle("selected", other === sign);
      group.classList.toggle("covered", pinned && isUnder);
    }
    fill(panel, description(chosen, reading, sign, select));
    panel.classList.toggle("pinned", pinned);
    const close = button("×", () => panel.classList.remove("pinned"), "quiet close");
    close.setAttribute("aria-label", "Close");
    panel.querySelector("h2")?.append(close);
  };
  for (const group of groups) {
    const name = group.getAttribute("data-sign") ?? "";
    group.setAttribute("tabindex", "0");
    group.setAttribute("role", "button");
    group.addEventListener("click", () => {
      select(name);
      panel.classList.toggle("left", group.getBoundingClientRect().left > innerWidth / 2);
    });
    group.addEventListener(
      "keydown",
      (event) => event instanceof KeyboardEvent && event.key === "Enter" && select(name),
    );
  }
  select(reading.tree.name, false);
  return panel;
}

/** @param {Chosen} chosen @param {Reading} reading @param {Shown} shown */
function meaning(chosen, reading, shown) {
  /** @param {string} iri */
  const term = (iri) =>
    make("a", { href: place("ontology", { term: iri }), title: iri }, chosen.analysis.labels[iri] ?? iri);
  /** @param {string} title @param {HTMLElement[]} items */
  const part = (title, items) => items.length > 0 && [make("h3", {}, title), make("ul", { class: "plain" }, items)];
  /** @param {string} text */
  const quoted = (text) => make("span", { class: "prose" }, text);
  const parts = [
    part(
      "Facts",
      shown.facts.map((fact) =>
        make(
          "li",
          { class: "fact" },
          quoted(fact.subject),
          " ",
          make("span", { class: "chip concept", title: fact.property }, chosen.analysis.labels[fact.property]),
          " ",
          quoted(fact.object),
          " ",
          fact.inferred && chip("inferred"),
        ),
      ),
    ),
    part(
      "Terms",
      reading.terms.map((mention) =>
        make(
          "li",
          {},
          quoted(mention.text),
          " → ",
          mention.iris.flatMap((iri, at) => [at > 0 && " or ", term(iri)]),
          mention.by_head && chip("by its head"),
        ),
      ),
    ),
    part(
      "Names and values",
      (chosen.sentence.parse.matches ?? []).map((name) =>
        make("li", {}, quoted(name.text), " ", chip(name.type), name.fields.value),
      ),
    ),
  ]
    .flat()
    .filter(Boolean);
  return card("Terms and facts", parts.length > 0 ? parts : hint("This sentence has no term of an ontology."));
}

/** @param {string} title @param {HTMLElement} frame @param {string} svg @param {string} file */
function figure(title, frame, svg, file) {
  const download = button("SVG", () => save(new Blob([svg], { type: "image/svg+xml" }), file), "quiet");
  return card([title, make("span", { class: "grow" }), zoomButton(frame), download], frame);
}

/** It opens at the text, below the prefixes and declarations. @param {string} turtle */
function turtleBox(turtle) {
  const start = Math.max(0, turtle.lastIndexOf("\n\n", turtle.indexOf("nif:isString")));
  const rest = make("span", {}, turtle.slice(start + 2));
  const box = make("pre", { class: "code short", id: "turtle", tabindex: "0" }, turtle.slice(0, start + 2), rest);
  requestAnimationFrame(() => (box.scrollTop = rest.offsetTop - box.offsetTop));
  return box;
}

/** @param {URLSearchParams} state */
export function show(state) {
  return load(view, async (signal) => {
    const chosen = await Chosen.from(state, signal);
    if (!chosen) return hint("Type a sentence to see its phrases, its dependencies and what it says.");
    const index = chosen.index("reading", 0);
    const reading = chosen.readings[index];
    const shown = chosen.sentence.shown[index];
    if (!reading || !shown) return [chosen.sentenceChoice("sentence"), chosen.withoutReading()];
    const tree = picture(shown.tree);
    const arcs = picture(shown.arcs);
    const { turtle, language } = chosen.analysis;
    const why = chosen.place("readings", { reading: String(index), rival: index === 0 ? "1" : "0" });
    return [
      chosen.sentenceChoice("sentence"),
      make(
        "div",
        { class: "bar" },
        make("span", { class: "faint" }, "Reading"),
        chosen.readingChoice("sentence", "reading", index),
        strictness(reading),
        chip(language),
        make("span", { class: "grow" }),
        chosen.readings.length > 1 && make("a", { href: why }, "Why this one?"),
      ),
      tree.querySelector("[data-sign]") && figure("Phrases", tree, shown.tree, "tree.svg"),
      arcs.querySelector("[data-arc]") && figure("Dependencies", arcs, shown.arcs, "arcs.svg"),
      make(
        "div",
        { class: "columns" },
        meaning(chosen, reading, shown),
        inspector(chosen, reading, [tree, arcs]),
        card("Predications", make("pre", { class: "code short" }, shown.predications.join("\n"))),
      ),
      card(
        [
          "Turtle",
          make("span", { class: "grow" }),
          button("Download", () => save(new Blob([turtle], { type: "text/turtle" }), "sentence.ttl"), "quiet"),
        ],
        turtleBox(turtle),
      ),
    ];
  });
}

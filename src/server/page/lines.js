// A sentence of the corpus, with its terms, names, characters and hits marked.

import { make, place } from "./dom.js";

const colours = 8;
/** @type {Map<string, number>} */
const characters = new Map();

export const forgetColours = () => characters.clear();

/** A character keeps its colour from page to page. @param {string} iri */
export function colourOf(iri) {
  if (!characters.has(iri)) characters.set(iri, characters.size % colours);
  return `colour${characters.get(iri)}`;
}

/** @param {Mark} mark @param {boolean} inLink */
function element(mark, inLink) {
  const title = mark.things.map((thing) => thing.label).join(" or ");
  const iri = mark.things[0]?.iri ?? "";
  if (mark.kind === "hit") return make("mark");
  if (mark.kind === "character") return make("span", { class: `character ${colourOf(iri)}`, title, "data-iri": iri });
  if (mark.kind === "name" || inLink) return make("span", { class: mark.kind, title });
  return make("a", { class: "term", title, href: place("ontology", { term: iri }) });
}

/** Marks nest. One that crosses the end of another is cut there. @param {string} text @param {Mark[]} marks */
export function marked(text, marks) {
  const letters = [...text]; // Offsets count code points.
  const order = ["hit", "character", "name", "term"];
  const waiting = [...marks].sort(
    (a, b) => a.begin - b.begin || b.end - a.end || order.indexOf(a.kind) - order.indexOf(b.kind),
  );
  let position = 0;
  /** @param {HTMLElement} parent @param {number} end @param {boolean} inLink */
  const write = (parent, end, inLink) => {
    for (let mark = waiting[0]; mark && mark.begin < end; mark = waiting[0]) {
      waiting.shift();
      parent.append(letters.slice(position, mark.begin).join(""));
      position = Math.max(position, mark.begin);
      parent.append(write(element(mark, inLink), Math.min(mark.end, end), inLink || mark.kind === "term"));
    }
    parent.append(letters.slice(position, end).join(""));
    position = Math.max(position, end);
    return parent;
  };
  return write(make("span"), letters.length, false);
}

/** @param {Line} line */
export const parsePlace = (line) => place("sentence", { text: line.text.replace(/\s+/g, " "), lang: line.language });

/** A hit in its sentence, with the way to its document and its parse. @param {Line} line */
export function hitLine(line) {
  const inDocument = place("corpus", { document: line.document.iri, sentence: line.iri });
  const marks = line.marks.filter((mark) => mark.kind === "hit" || mark.kind === "term");
  return make(
    "div",
    { class: "line" },
    make("span", { class: "prose", lang: line.language }, marked(line.text, marks)),
    " ",
    make(
      "span",
      { class: "source" },
      make("a", { href: inDocument }, line.document.label),
      " · ",
      make("a", { href: parsePlace(line) }, "parse"),
    ),
  );
}

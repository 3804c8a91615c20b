// The hierarchy with hit counts, and one term with its sentences.

import { button, byId, card, counted, fill, hint, make, outside, place, properties } from "./dom.js";
import { hitLine } from "./lines.js";
import { json, load, paged } from "./server.js";

const search = byId("term-search", HTMLInputElement);
const language = byId("label-language", HTMLSelectElement);
const tree = byId("terms", HTMLElement);
const entry = byId("term", HTMLElement);
let current = "";

/** @param {Term} term */
function termLink(term) {
  const title = `${counted(term.hits, "hit")}, ${term.own_hits} of the term itself`;
  return make(
    "a",
    { href: place("ontology", { term: term.iri }), "data-iri": term.iri, "aria-current": String(term.iri === current) },
    make("span", { class: term.is_class ? "" : "individual" }, term.label),
    make("span", { class: term.hits > 0 ? "count" : "count none", title }, term.hits.toLocaleString("en")),
  );
}

/** @param {Record<string, string>} which @param {number} opened How many of the first terms with hits start open. */
async function branches(which, opened) {
  /** @param {string} from @returns {Promise<Paged<Term>>} */
  const terms = (from) => json("api/terms", { ...which, lang: language.value, from });
  const page = await terms("0");
  if (page.total === 0) return hint("No terms.");
  current ||= page.items[0]?.iri ?? "";
  return paged(page, terms, (term) => {
    const below = make("div", { class: "below" });
    const toggle = button(
      "›",
      () => {
        const opens = toggle.getAttribute("aria-expanded") !== "true";
        toggle.setAttribute("aria-expanded", String(opens));
        below.hidden = !opens;
        if (!below.hasChildNodes()) load(below, () => branches({ below: term.iri }, 0));
      },
      "toggle",
    );
    toggle.setAttribute("aria-label", `Terms below ${term.label}`);
    toggle.disabled = term.narrower === 0;
    if (term.hits > 0 && term.narrower <= 12 && page.items.slice(0, opened).includes(term)) toggle.click();
    return make("div", {}, make("div", { class: "branch" }, toggle, termLink(term)), below);
  });
}

const showTree = () => load(tree, () => branches({ search: search.value }, search.value ? 0 : 5));

function showEntry() {
  return load(entry, async () => {
    if (!current) return card("No terms", hint("Name your ontology: situate serve corpus.ttl --ontology mine.ttl"));
    const iri = current;
    /** @param {string} from @returns {Promise<Entry>} */
    const hits = (from) => json("api/term", { iri, lang: language.value, from });
    const found = await hits("0");
    return [
      card(
        "Term",
        make("p", { class: "large" }, found.label),
        found.comment && make("p", {}, found.comment),
        properties([
          ["IRI", outside(iri)],
          [
            "labels",
            found.labels.map((label) => (label.language ? `${label.text} (${label.language})` : label.text)).join(", "),
          ],
          ["broader", found.broader.map(termLink)],
          ["narrower", found.narrower.map(termLink)],
          ["see also", found.see_also.map((address) => make("div", {}, outside(address)))],
        ]),
      ),
      card(
        counted(found.total, "hit") + (found.narrower.length > 0 ? ", with narrower terms" : ""),
        found.total > 0 ? paged(found, hits, hitLine) : hint("The corpus does not mention it."),
      ),
    ];
  });
}

/** @param {About} about */
export function start(about) {
  fill(
    language,
    about.languages.map((code) => make("option", {}, code)),
  );
  if (about.languages.includes(about.language)) language.value = about.language;
  search.addEventListener("input", showTree);
  language.addEventListener("change", () => Promise.all([showTree(), showEntry()]));
}

/** @param {URLSearchParams} state */
export async function show(state) {
  current = state.get("term") ?? current;
  if (!tree.hasChildNodes()) await showTree();
  for (const link of tree.querySelectorAll("a"))
    link.setAttribute("aria-current", String(link.dataset.iri === current));
  await showEntry();
  if (state.has("term")) entry.firstElementChild?.scrollIntoView({ block: "nearest" });
}

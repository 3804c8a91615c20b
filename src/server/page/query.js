// SPARQL: the cookbook, the rows with their sentences, and the download.

import { button, byId, card, chip, counted, fill, hint, make, place, save } from "./dom.js";
import { hitLine } from "./lines.js";
import { json, load, problem, request, stop } from "./server.js";

const form = byId("query-form", HTMLFormElement);
const text = byId("query-text", HTMLTextAreaElement);
const cookbook = byId("cookbook", HTMLSelectElement);
const infer = byId("infer", HTMLInputElement);
const format = byId("format", HTMLSelectElement);
const stopButton = byId("stop", HTMLButtonElement);
const results = byId("results", HTMLElement);

/** @type {Record<string, string>} */
const mediaTypes = {
  csv: "text/csv",
  tsv: "text/tab-separated-values",
  json: "application/sparql-results+json",
  xml: "application/sparql-results+xml",
  ttl: "text/turtle",
};

/** @param {Cell | null} cell @param {Record<string, string>} prefixes */
function value(cell, prefixes) {
  if (cell?.kind !== "iri") return cell && (cell.kind === "blank" ? `_:${cell.text}` : cell.text);
  const known = Object.entries(prefixes).find(([, iri]) => cell.text.startsWith(iri));
  const short = known ? `${known[0]}:${cell.text.slice(known[1].length)}` : cell.text.replace(/^.*\/(?=[^/]+#)/, "…/");
  return cell.is_term
    ? make("a", { class: "code", title: cell.text, href: place("ontology", { term: cell.text }) }, short)
    : make("code", { title: cell.text }, short);
}

/** @param {Results} first @param {(from: number) => Promise<Results>} next */
function table(first, next) {
  const hasLines = first.rows.some((row) => row.lines.length > 0);
  const body = make("tbody");
  const title = make("span", { id: "row-count" });
  const more = button(
    "More rows",
    async () => {
      more.disabled = true;
      await next(body.rows.length).then(add, (error) => more.replaceWith(problem(error)));
      more.disabled = false;
    },
    "more",
  );
  /** @param {Results} page */
  const add = (page) => {
    body.append(
      ...page.rows.map((row) =>
        make(
          "tr",
          {},
          row.cells.map((cell, at) => make("td", { "data-name": page.columns[at] ?? "" }, value(cell, page.prefixes))),
          hasLines && make("td", { class: "lines" }, row.lines.map(hitLine)),
        ),
      ),
    );
    title.textContent = (page.has_more ? "The first " : "") + counted(body.rows.length, "row");
    more.hidden = !page.has_more;
  };
  add(first);
  const head = make(
    "tr",
    {},
    first.columns.map((name) => make("th", {}, name)),
    hasLines && make("th", { class: "faint" }, first.are_examples ? "for example" : "in the text"),
  );
  return card(
    title,
    body.rows.length > 0 && make("div", { class: "scrolls" }, make("table", {}, make("thead", {}, head), body)),
    more,
  );
}

const fields = () => new URLSearchParams({ query: text.value, infer: String(infer.checked) });

async function run() {
  const body = fields();
  history.replaceState(null, "", `#query?${body}`);
  stopButton.hidden = false;
  await load(results, async (signal) => {
    /** @param {number} from @returns {Promise<Results>} */
    const rows = (from) => json("api/query", { from: String(from) }, { method: "POST", body, signal });
    const first = await rows(0);
    if (first.is_graph) format.value = "ttl";
    return [
      ...first.warnings.map(problem),
      first.truth === undefined
        ? table(first, rows)
        : card("Answer", first.truth ? chip("yes", "good") : chip("no", "warn")),
    ];
  });
  stopButton.hidden = !results.hasAttribute("aria-busy");
}

async function download() {
  const extension = format.value;
  const headers = { Accept: `${mediaTypes[extension]}, text/turtle;q=0.1` };
  try {
    const response = await request("sparql", { spreadsheet: "true" }, { method: "POST", body: fields(), headers });
    const content = await response.blob();
    save(content, `results.${content.type.startsWith("text/turtle") ? "ttl" : extension}`);
  } catch (error) {
    results.prepend(problem(error));
  }
}

/** @param {About} about */
export function start(about) {
  fill(
    format,
    Object.keys(mediaTypes).map((extension) => make("option", { value: extension }, extension.toUpperCase())),
  );
  cookbook.append(
    ...Object.keys(about.cookbook).map((name) => make("option", { value: name }, name.replaceAll("-", " "))),
  );
  text.value = about.cookbook["subject-verb-object"] ?? "";
  infer.checked = about.infer;
  fill(
    results,
    hint(
      `These prefixes are declared: ${Object.keys(about.prefixes).join(", ")}. Programs can ask at `,
      make("code", {}, new URL("sparql", location.href).href),
      ".",
    ),
  );
  cookbook.addEventListener("change", () => {
    const recipe = about.cookbook[cookbook.value];
    if (recipe === undefined) return;
    text.value = recipe;
    infer.checked = about.infer || recipe.includes("--infer");
    run();
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    run();
  });
  text.addEventListener(
    "keydown",
    (event) => event.key === "Enter" && (event.ctrlKey || event.metaKey) && form.requestSubmit(),
  );
  stopButton.addEventListener("click", () => {
    stop(results);
    fill(results, hint("Stopped."));
  });
  byId("download", HTMLButtonElement).addEventListener("click", download);
}

/** @param {URLSearchParams} state */
export async function show(state) {
  const query = state.get("query");
  if (query === null || (query === text.value && results.querySelector(".card"))) return;
  text.value = query;
  infer.checked = state.get("infer") === "true";
  await run();
}

// Compares Situate with Oxigraph on random data and random queries: compare.mjs SITUATE FOLDER SEED COUNT.

import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { Store } from "oxigraph";

const [situate, folder, seed, count] = process.argv.slice(2);

let state = Number(seed);
/** A whole number below the bound. @param {number} bound */
function below(bound) {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  return Math.floor((state / 2 ** 32) * bound);
}
/** @template T @param {T[]} choices */
const pick = (choices) => choices[below(choices.length)];
/** @param {(() => string)[]} makers */
const oneOf = (...makers) => pick(makers)();
/** @param {number} times @param {() => string} make */
const several = (times, make) => Array.from({ length: times }, make).join(" ");

const resource = () => pick([":a", ":b", ":c", ":d"]);
const property = () => pick([":p", ":q", ":r"]);
const graph = () => pick([":g", ":h"]);
// Oxigraph stores numbers by value, so these are all in their canonical form.
const literal = () => pick(["1", "2", "-3", "2.5", '"Kuh"', '"Kühe"', '"kuh"', '"Kuh"@de', '""']);
const term = () => (below(4) ? resource() : literal());
const variable = () => pick(["?x", "?y", "?z", "?w"]);

function data() {
  const triples = (/** @type {number} */ size) => several(size, () => `${resource()} ${property()} ${term()} .`);
  return `PREFIX : <urn:x:> ${triples(22)} :g { ${triples(12)} } :h { ${triples(8)} }`;
}

/** A path that is never of length zero. @param {number} depth @returns {string} */
function path(depth) {
  if (depth === 0) return property();
  const part = () => path(depth - 1);
  return oneOf(property, () => `^(${part()})`, () => `(${part()}/${part()})`, () => `(${part()})+`,
    () => `(${part()}|${part()})+`, () => `(${part()}/(${part()})*)`, () => `(${part()}/(${part()})?)`);
}

function triple() {
  const verb = below(5) ? property() : oneOf(variable, () => path(2));
  return `${below(6) ? variable() : resource()} ${verb} ${below(8) ? variable() : term()} .`;
}

const value = () =>
  oneOf(variable, variable, term, () => `STR(${variable()})`, () => `UCASE(${variable()})`, () => `STRLEN(${variable()})`,
    () => `(${variable()} ${pick(["+", "-", "*"])} ${pick(["1", "2", variable()])})`, () => `SUBSTR(${variable()}, 2, 2)`,
    () => `COALESCE(${variable()}, ${term()})`, () => `IF(BOUND(${variable()}), ${variable()}, ${term()})`);

/** @param {number} depth @returns {string} */
function condition(depth) {
  const simple = () =>
    oneOf(() => `${value()} ${pick(["=", "!="])} ${value()}`, () => `${variable()} = ${term()}`,
      () => `${variable()} ${pick(["<", ">"])} 2`, () => `${pick(["", "!"])}BOUND(${variable()})`,
      () => `${pick(["isIRI", "isLiteral", "isNumeric"])}(${variable()})`, () => `REGEX(${variable()}, "^k[uÜ]", "i")`,
      () => `${variable()} ${pick(["IN", "NOT IN"])} (${term()}, ${term()})`);
  if (depth === 0) return simple();
  // The standard leaves EXISTS unclear around subqueries, MINUS, BIND and VALUES, so they stay out of it.
  return oneOf(simple, simple, () => `(${condition(depth - 1)} ${pick(["&&", "||"])} ${condition(depth - 1)})`,
    () => `${pick(["", "NOT "])}EXISTS { ${several(1 + below(2), triple)} ${below(3) ? "" : `FILTER(${simple()})`} }`);
}

function values() {
  const [left, right] = pick([["?x", "?y"], ["?y", "?z"], ["?w", "?x"]]);
  const cell = () => (below(4) ? term() : "UNDEF");
  return `VALUES (${left} ${right}) { ${several(1 + below(3), () => `(${cell()} ${cell()})`)} }`;
}

/** @param {number} depth @param {boolean} inGraph @returns {string} */
function group(depth, inGraph) {
  if (depth === 0) return `{ ${triple()} ${below(4) ? "" : `FILTER(${condition(0)})`} }`;
  const inner = () => group(below(depth), inGraph);
  const makers = [triple, triple, () => `OPTIONAL ${inner()}`, () => `OPTIONAL ${inner()}`, () => `${inner()} UNION ${inner()}`,
    inner, () => `FILTER(${condition(1)})`];
  // Inside GRAPH, Oxigraph treats the graph's variable as one more variable of each triple, which these would show.
  if (!inGraph) {
    makers.push(values, () => `MINUS ${inner()}`, () => `{ ${select(depth - 1)} }`,
      () => `{ ${inner()} BIND(${value()} AS ?v${below(1e6)}) }`,
      () => `{ ?x ${property()} ?y BIND(${value()} AS ${pick(["?z", "?w"])}) }`,
      () => `GRAPH ${below(2) ? "?g" : graph()} ${group(below(depth), true)}`);
  }
  return `{ ${inGraph || below(5) ? triple() : ""} ${several(1 + below(3), () => oneOf(...makers))} }`;
}

/** @param {number} depth @returns {string} */
function select(depth) {
  const aggregate = () => oneOf(() => "COUNT(*)", () => `COUNT(${pick(["", "DISTINCT "])}${variable()})`,
    () => `${pick(["SUM", "MIN", "MAX"])}(STRLEN(STR(COALESCE(${variable()}, 0))))`);
  const where = group(depth, false);
  const key = pick(["?x", "?y"]);
  return oneOf(() => `SELECT * ${where}`, () => `SELECT * ${where}`, () => `SELECT DISTINCT ${key} ?z ${where}`,
    () => `SELECT ${key} (${aggregate()} AS ?n${below(1e6)}) ${where} GROUP BY ${key} ${pick(["", "HAVING (COUNT(*) > 1)"])}`,
    () => `SELECT ${key} ${where} ORDER BY ${pick(["ASC", "DESC"])}(STR(${key})) (LANG(${key})) LIMIT 4 OFFSET ${below(2)}`);
}

/** @typedef {{type: string, value: string, datatype?: string, "xml:lang"?: string}} Term */
/** The solutions as sorted lines, with numbers by value. @param {string} json */
function solutions(json) {
  /** @type {Record<string, Term>[]} */
  const rows = JSON.parse(json).results.bindings;
  const show = (/** @type {Term} */ t) => [t.type, t.datatype ? Number(t.value) : t.value, t.datatype, t["xml:lang"]].join("|");
  return rows.map((row) => Object.keys(row).sort().map((name) => `${name}=${show(row[name])}`).join(" ")).sort();
}

let differences = 0;
let withSolutions = 0;
let trig = "";
let store = new Store();
for (let number = 0; number < Number(count); number++) {
  if (number % 25 === 0) {
    trig = data();
    writeFileSync(`${folder}/random.trig`, trig);
    store = new Store();
    store.load(trig, { format: "application/trig" });
  }
  const query = `PREFIX : <urn:x:> ${select(1 + below(3))}`;
  const theirs = solutions(String(store.query(query, { results_format: "json" })));
  const run = spawnSync(situate, ["query", "-e", query, `${folder}/random.trig`, "--default-graph=unnamed", "--format=json"],
    { encoding: "utf8", maxBuffer: 2 ** 30 });
  const ours = run.status === 0 ? solutions(run.stdout) : [run.stderr];
  if (theirs.length > 0) withSolutions++;
  if (ours.join("\n") === theirs.join("\n")) continue;
  differences++;
  console.log(`query ${number}: ${query}\n  data: ${trig}\n  ${ours.length} solutions here, ${theirs.length} in Oxigraph`);
  console.log("  only here:", ours.find((row) => !theirs.includes(row)));
  console.log("  only there:", theirs.find((row) => !ours.includes(row)));
}
console.log(`Oxigraph, seed ${seed}: ${differences} of ${count} random queries differ; ${withSolutions} have solutions`);
process.exitCode = differences === 0 && withSolutions * 3 > Number(count) ? 0 : 1;

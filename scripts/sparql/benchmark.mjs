// Times the cookbook in Situate and in Oxigraph: benchmark.mjs SITUATE INDEX TURTLE ONTOLOGY QUESTION...
//
// Both parse the query and write TSV with their data in memory, and the best of three runs counts. Situate's first run
// in a new process, which also opens and maps the index, is shown too. Only answers of different length make it fail.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { Store } from "oxigraph";

const [situate, index, turtle, ontology, ...questions] = process.argv.slice(2);

/** @typedef {{milliseconds: number, rows: number, first?: number}} Run */

function cpuMilliseconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** @param {() => Run} run */
function best(run) {
  const runs = [run()];
  while (runs.length < 3 && runs[0].milliseconds < 2000) runs.push(run());
  return runs.sort((left, right) => left.milliseconds - right.milliseconds)[0];
}

/** @param {string} tsv */
const rowsOf = (tsv) => tsv.split("\n").length - 2;

/** @param {string} question @param {string[]} options @returns {Run} */
function runSituate(question, options) {
  const run = spawnSync(situate, ["query", "--time", "--repeat=3", "-f", question, index, ...options], { encoding: "utf8", maxBuffer: 2 ** 30 });
  const times = run.stderr.match(/([\d.]+) ms for the data, ([\d.]+) ms[^]* ([\d.]+) ms for the quickest/);
  if (!times) throw new Error(run.stderr);
  return { milliseconds: Number(times[3]), first: Number(times[1]) + Number(times[2]), rows: rowsOf(run.stdout) };
}

/** @param {Store} store @param {string} query @returns {Run} */
function runOxigraph(store, query) {
  const start = cpuMilliseconds();
  const tsv = String(store.query(query, { results_format: "tsv" }));
  return { milliseconds: cpuMilliseconds() - start, rows: rowsOf(tsv) };
}

const store = new Store();
const start = cpuMilliseconds();
for (const file of [turtle, ontology]) store.load(readFileSync(file), { format: "text/turtle", no_transaction: true, lenient: true });
console.log(`Oxigraph loads the Turtle in ${((cpuMilliseconds() - start) / 1000).toFixed(1)} s of CPU time`);

console.log("| Question | Rows | Situate, first run, ms | Situate, ms | Oxigraph, ms | Ratio |\n|---|--:|--:|--:|--:|--:|");
const ratios = questions.map((question) => {
  const text = readFileSync(question, "utf8");
  const ours = runSituate(question, text.includes("--infer") ? ["--infer", "--ontology", ontology] : []);
  // Oxigraph does not infer, so a path takes the place of --infer.
  const theirs = best(() => runOxigraph(store, text.replace(" a farm:", " a/<http://www.w3.org/2000/01/rdf-schema#subClassOf>* farm:")));
  const ratio = theirs.milliseconds / ours.milliseconds;
  const figures = [ours.first ?? NaN, ours.milliseconds, theirs.milliseconds, ratio].map((figure) => figure.toFixed(1));
  console.log(`| ${[basename(question, ".rq"), ours.rows, ...figures].join(" | ")} |`);
  if (ours.rows !== theirs.rows) {
    console.error(`${question}: Oxigraph has ${theirs.rows} rows`);
    process.exitCode = 1;
  }
  return ratio;
});
const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
console.log(`Situate is ${mean.toFixed(1)} times faster in the geometric mean, and ${Math.min(...ratios).toFixed(1)} times at least`);

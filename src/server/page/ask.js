// Questions in plain language. The server keeps no state: each request has the earlier questions of its topic.

import { byId, chip, hint, make, place, properties } from "./dom.js";
import { marked } from "./lines.js";
import { json, load } from "./server.js";

const form = byId("ask-form", HTMLFormElement);
const input = byId("question", HTMLInputElement);
const turns = byId("turns", HTMLElement);
/** @type {string[]} */
let topic = [];
let lastTurn = Promise.resolve();

/** @param {Answer["items"][number]} item @param {boolean} named */
function supported(item, named) {
  return make(
    "li",
    {},
    named && make("b", {}, item.text),
    item.support.map((support) =>
      make(
        "div",
        { class: "line" },
        make("span", { class: "prose" }, support.text),
        " ",
        support.sentence &&
          make(
            "a",
            {
              class: "source",
              href: place("corpus", { document: support.sentence.replace(/[?#].*/, ""), sentence: support.sentence }),
            },
            support.document,
          ),
      ),
    ),
  );
}

/** @param {string} question @param {Answer} answer */
function reply(question, answer) {
  if (answer.kind === "fault" && answer.fault) {
    const { begin, end, cause } = answer.fault;
    return [
      make("p", { class: "prose" }, marked(question, [{ begin, end, kind: "hit", things: [] }])),
      make("p", {}, chip("not understood", "warn"), " ", cause),
    ];
  }
  if (answer.kind === "finished") return [hint("A new topic starts.")];
  return [
    answer.uses_context && hint(`Understood as: ${answer.understood}`),
    make("p", { class: "large answer" }, answer.text),
    ...(answer.notes ?? []).map((note) => make("p", {}, chip("note", "warn"), " ", note)),
    make(
      "ul",
      { class: "plain" },
      answer.items.map((item) => supported(item, answer.items.length > 1)),
    ),
    make(
      "details",
      {},
      make("summary", { class: "faint" }, "How it was answered"),
      properties([
        ["request", answer.understood],
        ["follows as", answer.theme],
        ["rules", answer.rules?.join(", ")],
      ]),
      answer.sparql && make("pre", { class: "code" }, answer.sparql),
      answer.sparql && make("a", { href: place("query", { query: answer.sparql, infer: "true" }) }, "Open as a query"),
    ),
  ];
}

/** @param {string} question */
function ask(question) {
  const answer = make("div", { class: "card" }, hint("…"));
  turns.append(make("p", { class: "question" }, question), answer);
  lastTurn = lastTurn
    .then(() =>
      load(answer, async () => {
        /** @type {Answer} */
        const given = await json("api/ask", {}, { method: "POST", body: [...topic, question].join("\n") });
        if (given.kind !== "fault") topic = given.kind === "finished" ? [] : [...topic, question].slice(-40);
        return reply(question, given);
      }),
    )
    .then(() => form.scrollIntoView({ block: "nearest" }));
}

export function start() {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    if (input.value.trim()) ask(input.value.trim());
    input.value = "";
  });
  byId("new-topic", HTMLButtonElement).addEventListener("click", () => {
    lastTurn = lastTurn.then(() => {
      topic = [];
      turns.append(make("hr"));
      input.focus();
    });
  });
}

export async function show() {
  input.focus();
}

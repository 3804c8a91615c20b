// Two readings side by side, with the exceptions that one has and the other has not.

import { Chosen, exceptionRow, exceptionText, picture, signsOf, strictness } from "./analysis.js";
import { byId, card, chip, counted, hint, make } from "./dom.js";
import { load } from "./server.js";

const view = byId("readings", HTMLElement);

/** @param {Exception[]} exceptions */
const total = (exceptions) => exceptions.reduce((sum, exception) => sum + exception.weight, 0);

/** A reading's exceptions that its rival lacks, heaviest first. @param {Reading} reading @param {Reading} rival */
function ownExceptions(reading, rival) {
  /** Readings number their phrases differently, so a place is a span. A learned default names its words itself. */
  const keysOf = (/** @type {Reading} */ one) => {
    const signs = signsOf(one.tree);
    return one.exceptions.map((exception) => {
      const sign = exception.learned ? undefined : signs.get(exception.object);
      return JSON.stringify([exception.default, exception.weight, sign?.start, sign?.end]);
    });
  };
  const keys = keysOf(reading);
  const others = keysOf(rival);
  const own = reading.exceptions.filter((_, at) => {
    const twin = others.indexOf(keys[at] ?? "");
    if (twin >= 0) others.splice(twin, 1);
    return twin < 0;
  });
  return own.sort((a, b) => b.weight - a.weight);
}

/** The words that differ in head, relation or class. @param {Reading} reading @param {Reading} rival */
function differingWords(reading, rival) {
  const others = signsOf(rival.tree);
  return [...signsOf(reading.tree).values()].filter((sign) => {
    const other = others.get(sign.name);
    return (
      sign.kind === "word" &&
      (sign.head !== other?.head || sign.relation !== other?.relation || sign.upos !== other?.upos)
    );
  });
}

/** @param {Shown} shown @param {Sign[]} words */
function differencePicture(shown, words) {
  const frame = picture(words.length > 0 ? shown.arcs : shown.tree, 0.85);
  for (const group of frame.querySelectorAll("[data-arc], [data-sign]")) {
    const name = group.getAttribute("data-arc") ?? group.getAttribute("data-sign");
    group.classList.toggle(
      "differs",
      words.some((word) => word.name === name),
    );
  }
  const observer = new ResizeObserver(() => {
    const first = frame.querySelector("[data-sign].differs")?.getBoundingClientRect();
    if (first) frame.scrollLeft += first.left - frame.getBoundingClientRect().left - frame.clientWidth / 2;
    if (!frame.isConnected) observer.disconnect();
  });
  observer.observe(frame);
  return frame;
}

/** @param {Chosen} chosen @param {string} name @param {number} index @param {Reading} rival @param {number} heaviest */
function side(chosen, name, index, rival, heaviest) {
  const reading = chosen.readings[index];
  const shown = chosen.sentence.shown[index];
  if (!reading || !shown) return undefined;
  const signs = signsOf(reading.tree);
  const words = differingWords(reading, rival);
  const own = ownExceptions(reading, rival);
  return card(
    [
      `Reading ${index + 1}`,
      strictness(reading),
      reading.score < rival.score && chip("preferred", "concept"),
      make("span", { class: "grow" }),
      make("a", { href: chosen.place("sentence", { reading: String(index) }) }, "Open"),
    ],
    chosen.readingChoice("readings", name, index),
    make(
      "p",
      {},
      words.map((word) =>
        chip(
          [
            make("b", {}, word.form),
            ` ${word.upos}, ${word.relation}`,
            word.head && " of ",
            word.head && make("b", {}, signs.get(word.head)?.form),
          ],
          "warn",
        ),
      ),
    ),
    make(
      "div",
      {},
      make("h3", {}, `Only this reading pays ${total(own).toFixed(2)}`),
      own.length > 0
        ? own.map((exception) => exceptionRow(chosen, signs, exception, heaviest))
        : hint("No exception of its own."),
    ),
    differencePicture(shown, words),
  );
}

/** @param {Chosen} chosen @param {Reading} first @param {Reading} second */
function verdict(chosen, first, second) {
  const [winner, loser] = first.score <= second.score ? [first, second] : [second, first];
  const number = (/** @type {Reading} */ reading) => chosen.readings.indexOf(reading) + 1;
  if (winner === loser) return hint("Choose two different readings.");
  const margin = loser.score - winner.score;
  const own = ownExceptions(loser, winner);
  const shared = loser.exceptions.length - own.length;
  const broken = own.filter((exception) => !exception.learned);
  const byWritten = total(broken) - total(ownExceptions(winner, loser).filter((exception) => !exception.learned));
  const signs = signsOf(loser.tree);
  const decisive = byWritten > margin / 2 ? broken.slice(0, 2) : own.slice(0, 1).filter((one) => one.weight > 0);
  const reasons = decisive.length > 0 && [
    `Reading ${number(loser)} ${decisive[0]?.learned ? "pays most for" : "breaks"} `,
    ...decisive.flatMap((exception, at) => [at > 0 && " and ", ...exceptionText(chosen, signs, exception)]),
    ".",
  ];
  return make(
    "div",
    { class: "verdict" },
    make(
      "p",
      { class: "large" },
      margin === 0
        ? `Readings ${number(winner)} and ${number(loser)} cost the same.`
        : `Reading ${number(winner)} is cheaper than reading ${number(loser)} by ${margin.toFixed(2)}.`,
    ),
    make("p", {}, reasons, " ", make("span", { class: "faint" }, `They share ${counted(shared, "other exception")}.`)),
  );
}

/** @param {URLSearchParams} state */
export function show(state) {
  return load(view, async (signal) => {
    const chosen = await Chosen.from(state, signal);
    if (!chosen) return hint("Type a sentence to compare its readings.");
    const left = chosen.index("reading", 0);
    const right = chosen.index("rival", left === 0 ? 1 : 0);
    const [first, second] = [chosen.readings[left], chosen.readings[right]];
    if (!first || !second) {
      return [
        chosen.sentenceChoice("readings"),
        first ? hint("This sentence has one reading.") : chosen.withoutReading(),
      ];
    }
    const weights = [...ownExceptions(first, second), ...ownExceptions(second, first)].map((one) =>
      Math.abs(one.weight),
    );
    const heaviest = Math.max(0, ...weights);
    return [
      chosen.sentenceChoice("readings"),
      verdict(chosen, first, second),
      make(
        "div",
        { class: "sides" },
        side(chosen, "reading", left, second, heaviest),
        side(chosen, "rival", right, first, heaviest),
      ),
    ];
  });
}

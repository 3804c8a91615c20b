// What the views of a sentence and of its readings share: the form, the parse, and the pictures.

import { button, byId, chip, go, hint, make, place } from "./dom.js";
import { json } from "./server.js";

const form = byId("sentence-form", HTMLFormElement);
const text = byId("text", HTMLTextAreaElement);
const language = byId("language", HTMLSelectElement);

/** @type {{key: string, analysis: Analysis} | undefined} */
let last;

/** @param {About} about */
export function start(about) {
  language.append(...about.languages.map((code) => make("option", {}, code)));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    go(
      place(location.hash.startsWith("#readings") ? "readings" : "sentence", {
        text: text.value,
        lang: language.value,
      }),
    );
  });
  text.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
    event.preventDefault();
    form.requestSubmit();
  });
}

/** One sentence of the text that the address names, with its readings. */
export class Chosen {
  /** @param {Analysis} analysis @param {Parsed} sentence @param {URLSearchParams} state */
  constructor(analysis, sentence, state) {
    this.analysis = analysis;
    this.sentence = sentence;
    this.state = state;
    this.readings = sentence.parse.readings;
  }

  /** @param {URLSearchParams} state @param {AbortSignal} signal */
  static async from(state, signal) {
    const body = state.get("text") ?? "";
    const lang = state.get("lang") ?? "";
    text.value = body;
    language.value = lang;
    if (language.selectedIndex < 0) language.selectedIndex = 0;
    if (!body.trim()) return undefined;
    const key = JSON.stringify([body, lang]);
    if (last?.key !== key) {
      last = { key, analysis: await json("api/parse", { lang: language.value }, { method: "POST", body, signal }) };
    }
    const sentence = last.analysis.sentences[Number(state.get("number"))] ?? last.analysis.sentences[0];
    return sentence && new Chosen(last.analysis, sentence, state);
  }

  /** The index of a reading that the address names. @param {string} name @param {number} usual */
  index(name, usual) {
    const index = Number(this.state.get(name) ?? usual);
    return this.readings[index] ? index : usual;
  }

  /** @param {string} view @param {Record<string, string>} changes */
  place(view, changes = {}) {
    return place(view, { ...Object.fromEntries(this.state), ...changes });
  }

  /** @param {Sign} sign */
  wordsOf(sign) {
    const words = this.sentence.words.slice(sign.start, sign.end);
    return (words.length > 7 ? [...words.slice(0, 3), "…", ...words.slice(-3)] : words).join(" ");
  }

  /** A choice among the sentences, if the text has several. @param {string} view */
  sentenceChoice(view) {
    const all = this.analysis.sentences;
    return (
      all.length > 1 &&
      make(
        "div",
        { class: "choice" },
        all.map((one, number) =>
          make(
            "a",
            {
              href: this.place(view, { number: String(number), reading: "0", rival: "1" }),
              "aria-current": String(one === this.sentence),
            },
            one.words.slice(0, 5).join(" ") + (one.words.length > 5 ? " …" : ""),
          ),
        ),
      )
    );
  }

  /** @param {string} view @param {string} name @param {number} current */
  readingChoice(view, name, current) {
    return make(
      "div",
      { class: "choice" },
      this.readings.map((reading, index) =>
        make(
          "a",
          {
            href: this.place(view, { [name]: String(index) }),
            "aria-current": String(index === current),
            title: `Reading ${index + 1}, with its score`,
          },
          make("b", {}, String(index + 1)),
          ` · ${reading.score.toFixed(2)}`,
          !reading.strict && make("i", {}, " robust"),
        ),
      ),
    );
  }

  withoutReading() {
    const unknown = this.sentence.parse.unknown;
    return hint("The grammar has no reading for this.", unknown && ` Unknown words: ${unknown.join(", ")}`);
  }
}

/** @param {Reading} reading */
export const strictness = (reading) => (reading.strict ? chip("strict", "good") : chip("robust", "warn"));

/** All signs of a reading by name. @param {Sign} sign @param {Map<string, Sign>} signs */
export function signsOf(sign, signs = new Map()) {
  for (const daughter of sign.daughters ?? []) signsOf(daughter, signs);
  return signs.set(sign.name, sign);
}

/**
 * A picture that the server drew. It shrinks to fit as far as it stays legible, and then scrolls.
 * @param {string} svg
 */
export function picture(svg, smallest = 0.6) {
  const drawing = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  const frame = make("div", { class: "picture", tabindex: "0" }, drawing);
  frame.style.setProperty("--width", `${drawing.getAttribute("width")}px`);
  frame.style.setProperty("--smallest", String(smallest));
  return frame;
}

/** @param {HTMLElement} frame */
export function zoomButton(frame) {
  const zoom = button(
    "Full size",
    () => zoom.setAttribute("aria-pressed", String(frame.classList.toggle("full"))),
    "quiet",
  );
  return zoom;
}

/**
 * A written default with the words that violate it, or what a learned one is about.
 * @param {Chosen} chosen @param {Map<string, Sign>} signs @param {Exception} exception
 */
export function exceptionText(chosen, signs, exception) {
  if (exception.learned) {
    return exception.default
      .replace(/^learned: /, "")
      .split(/\bw(\d+)\b/)
      .map((part, at) =>
        at % 2 === 0 ? part.replaceAll("_", " ") : make("b", {}, chosen.sentence.words[Number(part) - 1]),
      );
  }
  const sign = signs.get(exception.object);
  const withoutFolder = exception.default.replace(/ \([^()]*\/([^/()]+:\d+)\)$/, " ($1)");
  return [make("code", { title: exception.default }, withoutFolder), sign && ` at “${chosen.wordsOf(sign)}”`];
}

/**
 * An exception with a bar for its weight. A learned one opens to the defaults that weigh most in it.
 * @param {Chosen} chosen @param {Map<string, Sign>} signs @param {Exception} exception @param {number} heaviest
 */
export function exceptionRow(chosen, signs, exception, heaviest) {
  const bar = make("span", { class: exception.weight < 0 ? "weight gain" : "weight" }, exception.weight.toFixed(2));
  bar.style.setProperty("--share", `${(100 * Math.abs(exception.weight)) / (heaviest || 1)}%`);
  const parts = exceptionText(chosen, signs, exception);
  if (!exception.learned) return make("div", { class: "exception" }, bar, make("div", {}, parts));
  return make(
    "div",
    { class: "exception" },
    bar,
    make(
      "details",
      {},
      make("summary", {}, parts, " ", chip("learned")),
      (exception.reasons ?? []).map((reason) => make("div", {}, make("code", { class: "faint" }, reason))),
    ),
  );
}

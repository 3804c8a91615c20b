// Asks the server, and shows what comes back or why nothing did.

import { button, fill, make } from "./dom.js";

/** @param {string} path @param {Record<string, string>} parameters @param {RequestInit} options */
export async function request(path, parameters, options = {}) {
  const response = await fetch(`${path}?${new URLSearchParams(parameters)}`, options).catch((error) => {
    throw error instanceof TypeError ? new Error("The server does not answer. Is situate serve still running?") : error;
  });
  if (!response.ok) throw new Error((await response.text()).trimEnd());
  return response;
}

/**
 * @template Type
 * @param {string} path @param {Record<string, string>} parameters @param {RequestInit} options
 * @returns {Promise<Type>}
 */
export async function json(path, parameters, options = {}) {
  return (await request(path, parameters, options)).json();
}

/** @param {unknown} error */
export function problem(error) {
  return make("pre", { class: "problem", role: "alert" }, error instanceof Error ? error.message : String(error));
}

/** @type {WeakMap<Element, AbortController>} */
const underWay = new WeakMap();

/** @param {Element} target */
export function stop(target) {
  underWay.get(target)?.abort();
  target.removeAttribute("aria-busy");
}

/**
 * Fills an element once its content has come. A later call for the same element cancels an earlier one.
 * @param {Element} target
 * @param {(signal: AbortSignal) => Promise<import("./dom.js").Child | import("./dom.js").Child[]>} content
 */
export async function load(target, content) {
  stop(target);
  const controller = new AbortController();
  underWay.set(target, controller);
  target.setAttribute("aria-busy", "true");
  const children = await content(controller.signal).catch(problem);
  if (controller.signal.aborted) return;
  target.removeAttribute("aria-busy");
  fill(target, children);
}

/**
 * The items of a first page, and a button that puts the next page in its own place.
 * @template Item
 * @param {Paged<Item>} page
 * @param {(from: string) => Promise<Paged<Item>>} next
 * @param {(item: Item) => HTMLElement} show
 * @returns {HTMLElement[]}
 */
export function paged(page, next, show, from = 0) {
  const end = from + page.items.length;
  if (end >= page.total || page.items.length === 0) return page.items.map(show);
  const more = button(
    `${(page.total - end).toLocaleString("en")} more`,
    async () => {
      more.disabled = true;
      more.replaceWith(
        ...(await next(String(end)).then(
          (rest) => paged(rest, next, show, end),
          (e) => [problem(e)],
        )),
      );
    },
    "more",
  );
  return [...page.items.map(show), more];
}

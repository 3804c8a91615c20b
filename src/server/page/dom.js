// Makes elements. Text only ever becomes a text node or an attribute's value, so no markup in the data can act.

/** @typedef {Node | string | false | null | undefined} Child */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {...(Child | Child[])} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  fill(element, ...children);
  return element;
}

/** @param {Element} element @param {...(Child | Child[])} children */
export function fill(element, ...children) {
  element.replaceChildren();
  for (const child of children.flat()) if (child) element.append(child);
}

/**
 * @template {HTMLElement} Type
 * @param {string} id
 * @param {new () => Type} type
 * @returns {Type}
 */
export function byId(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new Error(`the page has no #${id}`);
  return element;
}

/** @param {Child | Child[]} label @param {() => unknown} action */
export function button(label, action, kind = "") {
  const element = make("button", { type: "button", class: kind }, label);
  element.addEventListener("click", action);
  return element;
}

/** @param {Child | Child[]} title @param {...(Child | Child[])} content */
export const card = (title, ...content) => make("div", { class: "card" }, make("h2", {}, title), ...content);

/** @param {...Child} text */
export const hint = (...text) => make("p", { class: "faint" }, ...text);

/** @param {Child | Child[]} text */
export const chip = (text, kind = "") => make("span", { class: `chip ${kind}` }, text);

/** A list of names with values, less those that have none. @param {[string, Child | Child[]][]} rows */
export function properties(rows) {
  const given = rows.filter(([, value]) => [value].flat().some(Boolean));
  return make(
    "dl",
    {},
    given.flatMap(([name, value]) => [make("dt", {}, name), make("dd", {}, value)]),
  );
}

/** A link out of the workbench, or plain text unless it is http or https. @param {string} address */
export function outside(address) {
  if (!/^https?:\/\//i.test(address)) return make("span", {}, address);
  return make("a", { href: address, rel: "noopener noreferrer", target: "_blank" }, address);
}

/** @param {number} count @param {string} noun */
export const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** @param {Blob} content @param {string} name */
export function save(content, name) {
  const address = URL.createObjectURL(content);
  make("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}

/** The address of a view within the page. @param {string} view @param {Record<string, string>} state */
export const place = (view, state) => `#${view}?${new URLSearchParams(state)}`;

/** Goes there, or shows it anew. @param {string} address */
export function go(address) {
  if (location.hash === address) dispatchEvent(new Event("hashchange"));
  else location.hash = address;
}

// Builds elements. A string always becomes text, never markup.

/**
 * @typedef {Node | string | false | null | undefined | Contents} Content
 * @typedef {{forEach(visit: (child: Content) => void): void}} Contents An array: JSDoc refuses the cycle.
 * @typedef {Record<string, string | number>} Attributes
 */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {Content[]} content
 */
export function h(tag, attributes = {}, ...content) {
  return furnish(document.createElement(tag), attributes, content);
}

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {Content[]} content
 */
export function svg(tag, attributes = {}, ...content) {
  return furnish(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, content);
}

/**
 * @template {Element} E
 * @param {E} element
 * @param {Attributes} attributes
 * @param {Content} content
 */
function furnish(element, attributes, content) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  append(element, content);
  return element;
}

/** @param {Element} element @param {Content} content */
function append(element, content) {
  if (!content) return;
  if (typeof content === "string" || content instanceof Node) element.append(content);
  else content.forEach((child) => append(element, child));
}

/** @param {Element} element @param {Content} content */
export function fill(element, content) {
  element.replaceChildren();
  append(element, content);
}

/** @param {Content} label @param {() => unknown} action @param {Attributes} attributes */
export function button(label, action, attributes = {}) {
  const element = h("button", { type: "button", class: "quiet", ...attributes }, label);
  element.addEventListener("click", action);
  return element;
}

/** @param {Content[]} items @param {string} separator @returns {Content} */
export function joined(items, separator) {
  return items.map((item, i) => [i > 0 && separator, item]);
}

/**
 * An element that index.html is known to have.
 * @param {string} id
 */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * Says something to a screen reader.
 * @param {string} text
 */
export function announce(text) {
  byId("announcer").textContent = text;
}

/**
 * Hands the visitor a file.
 * @param {string} name
 * @param {Blob} blob
 */
export function save(name, blob) {
  const href = URL.createObjectURL(blob);
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

// The forms, as the values that links carry.

import { Problem } from "./api.js";
import { CLASSES } from "./classes.js";
import { byId } from "./dom.js";

/** @typedef {Record<string, string>} Values */
/** @typedef {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} Field */

/** @param {HTMLElement} scope @returns {Field[]} */
export function fields(scope) {
  return [.../** @type {NodeListOf<Field>} */ (scope.querySelectorAll("input, select, textarea"))];
}

/** @param {Field} field @returns {field is HTMLInputElement & {type: "radio"}} */
const isRadio = (field) => field.type === "radio";

/**
 * Adds the parts that several forms share, and the keys.
 * @param {HTMLFormElement} form
 */
export function prepare(form) {
  const menu = form.querySelector("[name=class]");
  for (const [name, [label]] of Object.entries(CLASSES)) {
    const isFirst = name === menu?.getAttribute("data-first");
    menu?.append(new Option(label, name, isFirst, isFirst));
  }
  for (const place of form.querySelectorAll("[data-from]")) {
    const template = /** @type {HTMLTemplateElement} */ (byId(String(place.getAttribute("data-from"))));
    place.append(template.content.cloneNode(true));
  }
  // A phone would turn the b of "bab" into its inverse.
  Object.assign(form, { autocapitalize: "none", autocomplete: "off", spellcheck: false });
  form.setAttribute("autocorrect", "off");
  form.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    form.requestSubmit();
  });
}

/** @param {HTMLFormElement} form @returns {Values} */
export function read(form) {
  // Positions of faults count from the start of a text area, blanks included.
  const value = (/** @type {Field} */ field) =>
    field.type === "textarea" ? field.value : field.value.trim();
  /** @type {Values} */
  const values = {};
  for (const field of fields(form)) {
    if (isRadio(field) && !field.checked) values[field.name] ??= "";
    else values[field.name] = value(field);
  }
  return values;
}

/**
 * Sets the fields that `values` names.
 * @param {HTMLFormElement} form
 * @param {Values} values
 */
export function write(form, values) {
  for (const field of fields(form).filter(({ name }) => name in values)) {
    const value = values[field.name];
    if (isRadio(field)) field.checked = field.value === value;
    else field.value = value;
    // A link may hold an alias or a mistake. The service will say which.
    if (field instanceof HTMLSelectElement && field.selectedIndex < 0) {
      field.add(new Option(value, value, false, true));
    }
  }
}

/**
 * Refuses what the service could not be asked.
 * @param {HTMLFormElement} form
 * @param {string} [stray] A name in the link that is no field.
 */
export function validate(form, stray) {
  const code = "invalid_parameter";
  const values = read(form);
  if (stray !== undefined) {
    const detail = `this view has no field "${stray.slice(0, 40)}": use ${Object.keys(values).join(", ")}`;
    throw new Problem({ code, title: "The link is malformed", detail });
  }
  const empty = fields(form).find(({ required, name }) => required && !values[name]);
  if (!empty) return;
  const choices = fields(form).filter((field) => isRadio(field) && field.name === empty.name);
  const wanted = choices.map(({ value }) => value).join(" or ") || "a value";
  throw new Problem({ code, title: "A field is empty", detail: `${empty.name} needs ${wanted}` });
}

/**
 * Empties the optional fields, and restores the others.
 * @param {HTMLFormElement} form
 */
export function clear(form) {
  form.reset();
  for (const field of fields(form)) if (!field.required) field.value = "";
}

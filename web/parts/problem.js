// Shows why there is no answer, and where in the form the fault lies.

import { Problem, isJson } from "../api.js";
import { h } from "../dom.js";
import { fields } from "../form.js";
import { abridged } from "../typeset.js";

/** @import { Field } from "../form.js" */

/** The characters shown on each side of a fault. */
const CONTEXT = 30;
/** The problems that may be gone at a second attempt. Those that are not the service's have no code. */
const PASSING = ["busy", "timed_out", "request_timeout", undefined];

/** @param {unknown} error @param {HTMLElement} again @param {HTMLElement} [form] */
export function problemNotice(error, again, form) {
  const problem =
    error instanceof Problem
      ? error
      : new Problem({ title: "The answer could not be read", detail: String(error) });
  const field = form && culprit(problem, form);
  if (field) field.ariaInvalid = "true";
  return h("div", { class: "problem", role: "alert" }, [
    h("h3", {}, problem.title),
    field && excerpt(field, form, problem.position),
    h("p", {}, problem.message),
    problem.command && h("pre", {}, abridged(problem.command, 1000, "characters")),
    PASSING.includes(problem.code) && again,
  ]);
}

/**
 * The field that the detail begins by naming most closely, or else the only text.
 * @param {Problem} problem
 * @param {HTMLElement} form
 */
function culprit({ code, message }, form) {
  if (!code?.startsWith("invalid_")) return undefined;
  const all = fields(form).filter(({ type }) => type !== "hidden" && type !== "radio");
  // The modulus stands within the subgroup in a body, and beside it in a form.
  const detail = message.replace(/^subgroup: (?=modulus)/, "");
  const called = (/** @type {Field} */ field) => field.dataset.called ?? field.name;
  const [named] = all
    .filter((field) => [" ", ":"].some((end) => detail.startsWith(called(field) + end)))
    .sort((p, q) => called(q).length - called(p).length);
  const texts = all.length === 1 ? all : all.filter(({ type }) => type === "textarea");
  return named ?? (texts.length === 1 ? texts[0] : undefined);
}

/**
 * Marks the fault in its line, and selects it in the field.
 * @param {Field} field
 * @param {HTMLElement} form
 * @param {number} [position]
 */
function excerpt(field, form, position) {
  if (!position || field instanceof HTMLSelectElement || isJson(field.value)) return null;
  const text = field.value;
  // The service counts code points from 1, and JavaScript counts UTF-16 units from 0.
  const next = (/** @type {number} */ i) => i + ((text.codePointAt(i) ?? 0) > 0xffff ? 2 : 1);
  // A form's one-line field is sent without the blanks around it.
  let start = field.form && field.type === "text" ? text.length - text.trimStart().length : 0;
  for (let seen = 1; seen < position; seen++) start = next(start);
  const end = text[start] === "\n" ? start : next(start);

  const before = text.slice(Math.max(0, start - CONTEXT), start).replace(/^[^]*\n/, "");
  const [after] = text.slice(end, end + CONTEXT).split("\n", 1);
  field.setSelectionRange(start, end);
  if (form.contains(document.activeElement)) field.focus({ preventScroll: true });
  return h("pre", {}, [
    before.length === CONTEXT && "…",
    before,
    h("mark", {}, text.slice(start, end) || " "),
    after,
    after.length === CONTEXT && "…",
  ]);
}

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

/** @param {unknown} error @param {HTMLElement} again @param {HTMLFormElement} [form] */
export function problemNotice(error, again, form) {
  const problem =
    error instanceof Problem
      ? error
      : new Problem({ title: "The answer could not be read", detail: String(error) });
  const field = form && culprit(problem, form);
  if (field) field.ariaInvalid = "true";
  return h("div", { class: "problem", role: "alert" }, [
    h("h3", {}, problem.title),
    field && excerpt(field, problem.position),
    h("p", {}, problem.message),
    problem.command && h("pre", {}, abridged(problem.command, 1000, "characters")),
    PASSING.includes(problem.code) && again,
  ]);
}

/**
 * The field that the detail begins by naming, or else the only text.
 * @param {Problem} problem
 * @param {HTMLFormElement} form
 */
function culprit({ code, message }, form) {
  if (!code?.startsWith("invalid_")) return undefined;
  const [name] = message.split(/[ :]/, 1);
  const all = fields(form);
  return all.length === 1 ? all[0] : all.find((field) => field.name === name);
}

/**
 * Marks the fault in its line, and selects it in the field.
 * @param {Field} field
 * @param {number} [position]
 */
function excerpt(field, position) {
  if (!position || !(field instanceof HTMLTextAreaElement) || isJson(field.value)) return null;
  const text = field.value;
  // The service counts code points from 1, and JavaScript counts UTF-16 units from 0.
  const next = (/** @type {number} */ i) => i + ((text.codePointAt(i) ?? 0) > 0xffff ? 2 : 1);
  let start = 0;
  for (let seen = 1; seen < position; seen++) start = next(start);
  const end = text[start] === "\n" ? start : next(start);

  const before = text.slice(Math.max(0, start - CONTEXT), start).replace(/^[^]*\n/, "");
  const [after] = text.slice(end, end + CONTEXT).split("\n", 1);
  field.setSelectionRange(start, end);
  if (field.form?.contains(document.activeElement)) field.focus({ preventScroll: true });
  return h("pre", {}, [
    before.length === CONTEXT && "…",
    before,
    h("mark", {}, text.slice(start, end) || " "),
    after,
    after.length === CONTEXT && "…",
  ]);
}

// The dimensions of the spaces of modular forms, in the weights that the visitor types.

import { Problem, ask, isNotApplicable } from "../api.js";
import { h } from "../dom.js";
import { table } from "../parts/table.js";
import { bodyFor, groupOf } from "../subgroups.js";
import { integer } from "../typeset.js";
import { folded, question } from "./folded.js";

/** @import { Dimensions } from "../answers.js" */
/** @import { Column } from "../parts/table.js" */
/** @import { Subject } from "../subgroups.js" */

/** Each weight is a request. */
const MOST_WEIGHTS = 24;

/** @param {Subject} subject */
export function formsSection(subject) {
  const { index, sl2z } = subject.subgroup;
  if (index === null) return null;
  // With -I there is no form of odd weight.
  const usual = sl2z?.contains_minus_identity === false ? "1, 2, 3, 4, 5, 6" : "2, 4, 6, 8, 10, 12";
  const field = { name: "weights", label: "Weights", action: "Compute", placeholder: "such as 2, 24", usual };
  return folded(
    { name: "forms", title: "Modular forms", extent: "dimensions, by weight" },
    subject,
    async () =>
      question(field, subject, (text, signal) =>
        dimensions(subject, text.split(/[\s,]+/).filter(Boolean), signal),
      ),
  );
}

/** @param {Subject} subject @param {string[]} weights @param {AbortSignal} signal */
async function dimensions({ call }, weights, signal) {
  if (weights.length > MOST_WEIGHTS) {
    const detail = `there are ${weights.length}: ask for at most ${MOST_WEIGHTS} at once`;
    throw new Problem({ code: "invalid_parameter", title: "There are too many weights", detail });
  }
  const body = await bodyFor(call, signal);
  /** @type {Partial<Record<keyof Dimensions, number | string>>[]} */
  const rows = [];
  const notes = [];
  for (const weight of weights) {
    try {
      rows.push(
        await ask({ path: ["modular-forms"], query: { weight, ...groupOf(call.query) }, body }, signal),
      );
    } catch (error) {
      if (!isNotApplicable(error)) throw error;
      rows.push({ weight });
      notes.push(h("p", { class: "note" }, `Weight ${weight}: ${/** @type {Problem} */ (error).message}.`));
    }
  }
  /** @type {(heading: string, name: keyof Dimensions) => Column<(typeof rows)[0]>} */
  const column = (heading, name) => [
    heading,
    "number",
    (row) => (name in row ? integer(String(row[name])) : "?"),
  ];
  const columns = [
    column("Weight", "weight"),
    column("Modular forms", "modular_forms"),
    column("Cusp forms", "cusp_forms"),
    column("Eisenstein series", "eisenstein_series"),
    column("Sturm bound", "sturm_bound"),
  ];
  return [table(rows, columns), notes];
}

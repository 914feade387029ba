// The classes of cusps, and the class of any point that the visitor types.

import { ask, bodyOf } from "../api.js";
import { h } from "../dom.js";
import { listing } from "../parts/table.js";
import { task } from "../parts/task.js";
import { bodyFor, groupOf, partsOf } from "../subgroups.js";
import { count, matrix, point, several, yesNo } from "../typeset.js";
import { folded, question } from "./folded.js";

/** @import { Reduction } from "../answers.js" */
/** @import { Content } from "../dom.js" */
/** @import { Subject } from "../subgroups.js" */

const FIELD = {
  name: "points",
  label: "Points to classify",
  action: "Classify",
  placeholder: "such as 6/7, -3, oo",
};

/** @param {Subject} subject */
export function cuspSection(subject) {
  const classes = subject.subgroup.geometry.cusp_widths.length;
  if (classes === 0) return null;
  const extent = [several(classes, "orbit"), ", and the orbit of any point"];
  return folded({ name: "cusps", title: "Cusps", extent }, subject, async (signal) => [
    task("Computing", signal, async (own) =>
      listing((await partsOf(subject.call, "cusps", own)).cusps, [
        ["Representative", "text", (cusp) => point(cusp.representative)],
        ["Width", "number", (cusp) => count(cusp.width)],
      ]),
    ),
    question(FIELD, subject, (text, own) => classified(subject, text, own)),
  ]);
}

/** @param {Subject} subject @param {string} text @param {AbortSignal} signal */
async function classified({ subgroup, call }, text, signal) {
  const body = bodyOf({ subgroup: await bodyFor(call, signal), cusps: text });
  /** @type {{results: Reduction[]}} */
  const { results } = await ask({ path: ["cusps"], query: groupOf(call.query), body }, signal);
  // The answer does not repeat the points. They are named if the list is plain, or else numbered.
  const typed = text.split(",").map((item) => item.trim());
  const isPlain =
    typed.length === results.length && typed.every((item) => /^(-?\d+(\/\d+)?|oo|∞)$/.test(item));
  /** @type {(cell: (cusp: Reduction) => Content) => (cusp: Reduction) => Content} */
  const ifCusp = (cell) => (cusp) => (cusp.class === null ? "—" : cell(cusp));
  return listing(results, [
    ["Point", "short", (_, i) => (isPlain ? point(typed[i]) : `Number ${i + 1}`)],
    [
      "Equivalent to",
      "short",
      (cusp) => (cusp.class === null ? h("small", {}, "not a cusp") : point(cusp.representative)),
    ],
    ["By the member", "label", ifCusp((cusp) => matrix(cusp.matrix))],
    subgroup.sl2z && ["Regular", "label", ifCusp((cusp) => yesNo(cusp.is_regular === true))],
    ["Width", "number", ifCusp((cusp) => count(cusp.width))],
  ]);
}

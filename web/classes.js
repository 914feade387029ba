// The six classes and the filters, in words.

import { count } from "./typeset.js";

/** @import { Content } from "./dom.js" */
/** @import { Values } from "./form.js" */

/**
 * Each class with its label, and the words before and after "subgroups".
 * @type {Record<string, string[]>}
 */
export const CLASSES = {
  all: ["All finitely generated", "", "of size"],
  "cyclically-reduced": ["Cyclically reduced", "cyclically reduced ", "of size"],
  "finite-index": ["Finite index", "", "of index"],
  "cyclically-reduced-free": ["Cyclically reduced and free", "cyclically reduced free ", "of size"],
  free: ["Free", "non-trivial free ", "of size"],
  "free-finite-index": ["Free, of finite index", "free ", "of index"],
};

/**
 * The filters among the values of a form.
 * @param {Values} values
 */
export function filtersOf({ order2, order3, rank, genus, cusps }) {
  return { order2, order3, rank, genus, cusps };
}

/**
 * Such as "free subgroups of size 12 with free rank 2".
 * @param {{class: string, n: number}} answer
 * @param {Values} filters
 * @returns {Content}
 */
export function subgroupsOf(answer, { order2, order3, rank, genus, cusps, cusp_widths }) {
  const [, before, after] = CLASSES[answer.class];
  const factors = (/** @type {string} */ many) => `${many} factor${many === "1" ? "" : "s"}`;
  const conditions = [
    order2 && `${factors(order2)} of order 2`,
    order3 && `${factors(order3)} of order 3`,
    rank && `free rank ${rank}`,
    genus && `genus ${genus}`,
    cusps && `${cusps} cusp${cusps === "1" ? "" : "s"}`,
    cusp_widths && `cusp widths ${cusp_widths}`,
  ].filter(Boolean);
  const type = conditions.length > 0 && ` with ${new Intl.ListFormat("en-GB").format(conditions)}`;
  return [`${before}subgroups ${after} `, count(answer.n), type];
}

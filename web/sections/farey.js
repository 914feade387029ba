// A Farey symbol: set as in a paper, and side by side with its matrices.

import { withQuery } from "../api.js";
import { h } from "../dom.js";
import { takeFile } from "../parts/share.js";
import { listing } from "../parts/table.js";
import { partsOf } from "../subgroups.js";
import { count, matrix, point } from "../typeset.js";
import { folded } from "./folded.js";

/** @import { Content } from "../dom.js" */
/** @import { Subject } from "../subgroups.js" */

/** A symbol with more sides than this, or a longer fraction, is left to the table. */
const [MOST_SIDES, LONGEST_FRACTION] = [60, 20];

/** @type {Record<number, [sign: string, meaning: string]>} */
const ELLIPTIC = { [-2]: ["○", "even"], [-3]: ["●", "odd"] };

/** @param {Subject} subject */
export function fareySection(subject) {
  if (subject.subgroup.index === null) return null;
  const heading = {
    name: "farey",
    title: "Farey symbol",
    extent: "the sides of the domain, and how they are paired",
  };
  return folded(heading, subject, async (signal) => {
    const { fractions, pairings, matrices } = (await partsOf(subject.call, "farey", signal)).farey;
    const corner = (/** @type {number} */ i) => (i === 0 ? "−∞" : point(fractions[i - 1] ?? "oo"));
    const isSet =
      pairings.length <= MOST_SIDES && fractions.every(({ length }) => length <= LONGEST_FRACTION);
    return [
      isSet && symbol(fractions, pairings),
      listing(pairings, [
        ["Side", "label", (_, i) => count(i + 1)],
        ["From", "short", (_, i) => corner(i)],
        ["To", "short", (_, i) => corner(i + 1)],
        ["Paired with", "short", (label, i) => partner(pairings, label, i)],
        ["By", "label", (_, i) => matrix(matrices[i])],
      ]),
      takeFile(["Symbol as JSON", "farey.json", withQuery(subject.call, { include: "farey" })], signal),
    ];
  });
}

/** @param {number[]} pairings @param {number} label @param {number} side @returns {Content} */
function partner(pairings, label, side) {
  if (label < 0) return `itself (${ELLIPTIC[label][1]})`;
  return ["side ", count(1 + pairings.findIndex((other, i) => other === label && i !== side))];
}

/**
 * The table says the same to a screen reader.
 * @param {string[]} fractions
 * @param {number[]} pairings
 */
function symbol(fractions, pairings) {
  const corners = [...fractions, "oo"].map((fraction) => {
    const [p, q = "1"] = fraction.split("/");
    return q === "1" ? point(p) : h("span", { class: "fraction" }, h("span", {}, point(p)), h("span", {}, q));
  });
  const sides = pairings.map((label, i) =>
    h("span", {}, h("span", { class: "side" }, ELLIPTIC[label]?.[0] ?? String(label)), corners[i]),
  );
  return h("p", { class: "farey", "aria-hidden": "true" }, h("span", {}, "−∞"), sides);
}

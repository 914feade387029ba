// Whether elements lie in a subgroup, and how they are written in its basis.

import { ask, bodyOf, isPastLimit } from "../api.js";
import { h, joined } from "../dom.js";
import { summary } from "../parts/portrait.js";
import { basisSection, partsOf } from "../parts/sections.js";
import { takeaway } from "../parts/share.js";
import { listing } from "../parts/table.js";
import { abridged, count, freeProduct, matrix, several, signed, variable, word } from "../typeset.js";

/** @import { Factor, GroupElement, Verdict } from "../answers.js" */
/** @import { Content } from "../dom.js" */

/** The factors of one product that are set on the page. */
const MOST_FACTORS = 40;

/** @type {import("../main.js").View} */
export async function membershipView({ subgroup: typed, elements: list }, signal) {
  const call = { path: ["membership"], body: bodyOf({ subgroup: typed, elements: list }) };
  const stallings = { path: ["stallings"], body: typed };
  /** @type {{results: Verdict[]}} */
  const { results } = await ask(call, signal);
  const [elements, subgroup] = await Promise.all([
    described(list, signal),
    partsOf(stallings, "geometry", signal),
  ]);
  return [
    h("h2", {}, headline(results)),
    h("p", { class: "lead" }, [
      variable("H"),
      " ≅ ",
      freeProduct(subgroup.isomorphism_type),
      " is a ",
      summary(subgroup),
      ".",
    ]),
    listing(results, [
      [["In ", variable("H")], "label", ({ is_member }) => (is_member ? h("strong", {}, "yes") : "no")],
      ["Element", "text", (_, i) => (elements ? spelling(elements[i]) : `Number ${i + 1}`)],
      ["In the basis", "text", product],
      ["Matrix", "label", (_, i) => (elements ? matrix(elements[i].matrix) : "—")],
    ]),
    basisSection(subgroup, stallings, signal),
    takeaway([call], [["JSON", "membership.json", call]], signal),
  ];
}

/** @param {Verdict[]} results @returns {Content} */
function headline(results) {
  const members = results.filter((verdict) => verdict.is_member).length;
  if (results.length === 1) return [`The element ${members ? "lies" : "does not lie"} in `, variable("H")];
  return [
    count(members),
    " of ",
    several(results.length, "element"),
    members === 1 ? " lies in " : " lie in ",
    variable("H"),
  ];
}

/**
 * The elements in all their forms, unless those are too long. The verdicts do without.
 * @param {string} list
 * @param {AbortSignal} signal
 * @returns {Promise<GroupElement[] | null>}
 */
async function described(list, signal) {
  try {
    return (await ask({ path: ["elements"], body: bodyOf({ elements: list }) }, signal)).elements;
  } catch (error) {
    if (isPastLimit(error)) return null;
    throw error;
  }
}

/**
 * Its word, in S and T if the one in a and b is past a limit, above its kind.
 * @param {GroupElement} element
 */
function spelling({ word: letters, st_word, kind }) {
  return [letters === null ? abridged(st_word, 80, "characters") : word(letters), h("small", {}, kind)];
}

/** @param {Factor} factor */
function power({ generator, power: exponent }) {
  if (exponent === 1) return variable("h", generator + 1);
  const scripts = [h("sub", {}, String(generator + 1)), h("sup", {}, signed(exponent))];
  return h("span", { class: "unbroken" }, variable("h"), h("span", { class: "scripts" }, scripts));
}

/** @param {Verdict} verdict @returns {Content} */
function product({ in_basis: factors, reason }) {
  if (factors === null) return h("small", {}, reason);
  if (factors.length === 0) return "1";
  const shown = joined(factors.slice(0, MOST_FACTORS).map(power), " ");
  if (factors.length <= MOST_FACTORS) return shown;
  return [shown, " …", h("small", {}, "The JSON has all ", several(factors.length, "factor"), ".")];
}

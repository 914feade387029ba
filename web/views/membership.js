// Whether elements lie in a subgroup, and how they are written in its basis.

import { ask, bodyOf } from "../api.js";
import { h, joined } from "../dom.js";
import { basisSection, partsOf, summary } from "../parts/portrait.js";
import { takeaway } from "../parts/share.js";
import { listing } from "../parts/table.js";
import { abridged, count, freeProduct, matrix, several, signed, variable, word } from "../typeset.js";

/** @import { GroupElement, Verdict } from "../answers.js" */
/** @import { Content } from "../dom.js" */

/** The factors of one product that are set on the page. */
const MOST_FACTORS = 60;

/** @type {import("../main.js").View} */
export async function membershipView({ subgroup: typed, elements: list }, signal) {
  const call = { path: ["membership"], body: bodyOf({ subgroup: typed, elements: list }) };
  const stallings = { path: ["stallings"], body: typed };
  /** @type {{results: Verdict[]}} */
  const { results } = await ask(call, signal);
  /** @type {[{elements: GroupElement[]}, import("../answers.js").Subgroup]} */
  const [{ elements }, subgroup] = await Promise.all([
    ask({ path: ["elements"], body: bodyOf({ elements: list }) }, signal),
    partsOf(stallings, "geometry", signal),
  ]);
  return [
    h("h2", {}, headline(results)),
    h("p", { class: "lead" }, variable("H"), " ≅ ", freeProduct(subgroup.isomorphism_type), ". ", summary(subgroup)),
    listing([["Element", "text"], ["Matrix", "label"], [["In ", variable("H")], "label"], ["In the basis", "text"]],
      results, (verdict, i) => [
        [spelling(elements[i]), h("small", {}, elements[i].kind)],
        matrix(elements[i].matrix),
        verdict.is_member ? h("strong", { class: "member" }, "yes") : "no",
        product(verdict),
      ]),
    basisSection(subgroup, stallings, signal),
    takeaway([call], [["JSON", "membership.json", call]], signal),
  ];
}

/** @param {Verdict[]} results @returns {Content} */
function headline(results) {
  const members = results.filter((verdict) => verdict.is_member).length;
  if (results.length === 1) return [`The element ${members ? "lies" : "does not lie"} in `, variable("H")];
  return [count(members), " of ", several(results.length, "element"), members === 1 ? " lies in " : " lie in ", variable("H")];
}

/** In S and T if the word in a and b is too long to compute. @param {GroupElement} element */
function spelling(element) {
  return element.word === null ? abridged(element.st_word, 80, "characters") : word(element.word);
}

/** @param {Verdict} verdict @returns {Content} */
function product({ in_basis: factors, reason }) {
  if (factors === null) return h("span", { class: "note" }, reason);
  if (factors.length === 0) return "1";
  const shown = factors.slice(0, MOST_FACTORS).map(({ generator, power }) =>
    h("span", { class: "unbroken" }, variable("h", generator + 1), power !== 1 && h("sup", {}, signed(power))));
  const isCut = factors.length > MOST_FACTORS;
  return [joined(shown, " "), isCut && [" …", h("small", {}, "The JSON has all ", several(factors.length, "factor"), ".")]];
}

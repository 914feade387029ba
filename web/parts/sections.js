// The basis, the cusps and the cosets of a subgroup. They can be long, so each is fetched when opened.

import { ask, withQuery } from "../api.js";
import { h } from "../dom.js";
import { abridged, count, matrix, several, signed, variable, word } from "../typeset.js";
import { linkTo } from "./share.js";
import { listing } from "./table.js";
import { task } from "./task.js";

/** @import { Generator, Subgroup } from "../answers.js" */
/** @import { Call } from "../api.js" */
/** @import { Content } from "../dom.js" */

/** Past this size, no list of words is fetched unasked. */
export const LARGE = 5000;

/**
 * Some parts of the subgroup that a call names.
 * @param {Call} call
 * @param {string} include
 * @param {AbortSignal} signal
 * @returns {Promise<Subgroup>}
 */
export async function partsOf(call, include, signal) {
  const answer = await ask(withQuery(call, { include }), signal);
  return answer.subgroups?.[0] ?? answer;
}

/**
 * @param {{title: string, extent: Content, isOpen?: boolean}} heading
 * @param {AbortSignal} signal
 * @param {(signal: AbortSignal) => Promise<Content>} work
 */
function folded({ title, extent, isOpen = false }, signal, work) {
  const summary = h("summary", {}, h("h3", {}, title), h("span", { class: "note" }, extent));
  const details = h("details", {}, summary);
  const load = () => details.append(task("Computing", signal, work));
  if (isOpen) load();
  else details.addEventListener("toggle", load, { once: true });
  details.open = isOpen;
  return details;
}

/** @param {Subgroup} subgroup @param {Call} call @param {AbortSignal} signal */
export function basisSection({ size, isomorphism_type: { order2, order3, rank } }, call, signal) {
  const extent = several(order2 + order3 + rank, "generator");
  return folded({ title: "Basis", extent, isOpen: size <= LARGE }, signal, async (own) => {
    const { basis } = await partsOf(call, "basis", own);
    if (basis.length === 0) return h("p", { class: "note" }, "The subgroup is trivial.");
    const generators = listing(basis, [
      ["", "label", (_, i) => variable("h", i + 1)],
      ["Word", "text", (generator) => word(generator.word)],
      ["Matrix", "label", (generator) => matrix(generator.matrix)],
      ["Order", "number", (generator) => String(generator.order ?? "∞")],
    ]);
    return [generators, call.body === undefined && membershipLink(basis)];
  });
}

/**
 * For a sample. A typed subgroup is in the other view's form already.
 * @param {Generator[]} basis
 */
function membershipLink(basis) {
  const href = linkTo("membership", { subgroup: basis.map((generator) => generator.word).join(", ") });
  return href && h("p", { class: "onward" }, h("a", { href }, "Test elements for membership"));
}

/** @param {Subgroup} subgroup @param {Call} call @param {AbortSignal} signal */
export function cuspSection({ geometry: { cusp_widths } }, call, signal) {
  if (cusp_widths.length === 0) return null;
  const point = (/** @type {string} */ fraction) =>
    fraction === "oo" ? "∞" : abridged(signed(fraction.replace(/\/1$/, "")), 60, "characters");
  return folded({ title: "Cusps", extent: several(cusp_widths.length, "orbit") }, signal, async (own) => {
    const { cusps } = await partsOf(call, "cusps", own);
    return listing(cusps, [
      ["Representative", "text", (cusp) => point(cusp.representative)],
      ["Width", "number", (cusp) => count(cusp.width)],
    ]);
  });
}

/** @param {Call} call @param {AbortSignal} signal */
export function cosetSection(call, signal) {
  return folded({ title: "Cosets", extent: "a word that leads to each vertex" }, signal, async (own) => {
    const { cosets } = await partsOf(call, "cosets", own);
    return listing(cosets, [
      ["Vertex", "label", (_, i) => count(i + 1)],
      ["Word", "text", word],
    ]);
  });
}

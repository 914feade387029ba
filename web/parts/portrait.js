// One subgroup in full: its graph, its invariants, its basis, its cusps and its cosets.

import { ask, withQuery } from "../api.js";
import { h } from "../dom.js";
import { abridged, count, freeProduct, integer, matrix, several, signed, variable, word } from "../typeset.js";
import { picture } from "./picture.js";
import { linkTo, takeaway } from "./share.js";
import { facts, listing } from "./table.js";
import { task } from "./task.js";

/** @import { Generator, Subgroup } from "../answers.js" */
/** @import { Call } from "../api.js" */
/** @import { Content } from "../dom.js" */
/** @import { Download } from "./share.js" */

/** Past this size, the basis waits to be asked for. */
const LARGE = 5000;

/** Some parts of the subgroup that a call names. @param {Call} call @param {string} include @param {AbortSignal} signal @returns {Promise<Subgroup>} */
export async function partsOf(call, include, signal) {
  const answer = await ask(withQuery(call, { include }), signal);
  return answer.subgroups?.[0] ?? answer;
}

/**
 * @param {Subgroup} subgroup With its geometry.
 * @param {Call} call Gives the same subgroup again.
 * @param {AbortSignal} signal
 * @param {{origin?: Content, downloads?: (Download | false)[]}} extras
 * @returns {Promise<Content>}
 */
export async function portrait(subgroup, call, signal, { origin, downloads = [] } = {}) {
  const limits = await ask({ path: ["limits"] }, signal);
  const isDrawn = subgroup.size <= limits.drawing_vertices;
  const graph = isDrawn ? task("Drawing the graph", signal, (own) => picture(call, own))
    : h("p", { class: "note" }, "A graph of ", count(subgroup.size), " vertices is too large to draw: the limit is ",
      count(limits.drawing_vertices), ". Its DOT file is below, for Graphviz.");
  const whole = withQuery(call, { include: subgroup.size <= LARGE ? "all" : "graph,geometry" });
  /** @type {(label: string, extension: string, format: string) => Download} */
  const file = (label, extension, format) => [label, `subgroup.${extension}`, withQuery(call, { format })];
  return [
    h("h2", {}, variable("H"), " ≅ ", freeProduct(subgroup.isomorphism_type)),
    h("p", { class: "lead" }, summary(subgroup), origin),
    h("div", { class: "portrait" }, h("figure", { class: "picture" }, graph), invariants(subgroup)),
    basisSection(subgroup, call, signal),
    cuspSection(subgroup, call, signal),
    cosetSection(call, signal),
    takeaway([whole], [
      isDrawn && file("SVG", "svg", "svg"),
      file("DOT", "dot", "dot"),
      file("GAP", "g", "gap"),
      file("Sage", "sage", "sage"),
      ["JSON", "subgroup.json", whole],
      ...downloads,
    ], signal),
  ];
}

/** @param {Subgroup} subgroup @returns {Content} */
export function summary({ size, index, is_free, geometry }) {
  const adjectives = [geometry.is_normal && "normal ", is_free && "free ", geometry.is_congruence && "congruence "];
  const extent = index === null ? ["infinite index and size ", count(size)] : ["index ", count(index)];
  return ["A ", adjectives, "subgroup of ", extent, "."];
}

/** @param {Subgroup} subgroup */
function invariants({ size, index, is_cyclically_reduced, isomorphism_type, combinatorial_type: pieces, geometry }) {
  const yesNo = (/** @type {boolean} */ truth) => (truth ? "yes" : "no");
  const [a, b] = [() => variable("a"), () => variable("b")];
  return h("div", { class: "invariants" },
    facts([
      ["Index", index === null ? "∞" : count(index)],
      ["Free rank", count(isomorphism_type.rank)],
      ["Genus", count(geometry.genus)],
      ["Cusp widths", widths(geometry.cusp_widths)],
      index === null && ["Funnels", count(geometry.funnels)],
      geometry.level !== null && ["Level", integer(geometry.level, 15)],
      ["Congruence", yesNo(geometry.is_congruence)],
      ["Normal", yesNo(geometry.is_normal)],
    ]),
    facts([
      ["Vertices", count(size)],
      [["Isolated ", a(), "-edges"], count(pieces.a_edges)],
      [["Isolated ", b(), "-edges"], count(pieces.b_edges)],
      [[a(), "-loops"], count(pieces.a_loops)],
      [[b(), "-loops"], count(pieces.b_loops)],
      [[b(), "-triangles"], count(pieces.b_triangles)],
      ["Cyclically reduced", yesNo(is_cyclically_reduced)],
    ]));
}

/** Ascending widths, with a repeated one written once. @param {number[]} all */
function widths(all) {
  const times = new Map();
  for (const width of all) times.set(width, (times.get(width) ?? 0) + 1);
  const runs = [...times].map(([width, k]) => (k === 1 ? `${width}` : `${width}\u00a0(×${k})`));
  return abridged(runs.join(", ") || "no cusp", 120, "characters");
}

/**
 * A section that asks the service for its content when it is first opened.
 * @param {string} title
 * @param {Content} extent
 * @param {AbortSignal} signal
 * @param {(signal: AbortSignal) => Promise<Content>} work
 */
function folded(title, extent, signal, work, isOpen = false) {
  const details = h("details", {}, h("summary", {}, h("h3", {}, title), h("span", { class: "note" }, extent)));
  const load = () => details.append(task("Computing", signal, work));
  if (isOpen) load();
  else details.addEventListener("toggle", load, { once: true });
  details.open = isOpen;
  return details;
}

/** @param {Subgroup} subgroup @param {Call} call @param {AbortSignal} signal */
export function basisSection({ size, isomorphism_type: { order2, order3, rank } }, call, signal) {
  return folded("Basis", several(order2 + order3 + rank, "generator"), signal, async (own) => {
    const { basis } = await partsOf(call, "basis", own);
    if (basis.length === 0) return h("p", { class: "note" }, "The subgroup is trivial.");
    return [
      listing([["", "label"], ["Word", "text"], ["Matrix", "label"], ["Order", "number"]], basis, (generator, i) =>
        [variable("h", i + 1), word(generator.word), matrix(generator.matrix), String(generator.order ?? "∞")]),
      call.body === undefined && membershipLink(basis),
    ];
  }, size <= LARGE);
}

/** For a sample. A typed subgroup is in the other view's form already. @param {Generator[]} basis */
function membershipLink(basis) {
  const href = linkTo("membership", { subgroup: basis.map((generator) => generator.word).join(", ") });
  return href && h("p", { class: "onward" }, h("a", { href }, "Test elements for membership"));
}

/** @param {Subgroup} subgroup @param {Call} call @param {AbortSignal} signal */
function cuspSection({ geometry: { cusp_widths } }, call, signal) {
  const point = (/** @type {string} */ fraction) =>
    (fraction === "oo" ? "∞" : abridged(signed(fraction.replace(/\/1$/, "")), 60, "characters"));
  return cusp_widths.length > 0 && folded("Cusps", several(cusp_widths.length, "orbit"), signal, async (own) => {
    const { cusps } = await partsOf(call, "cusps", own);
    return listing([["Representative", "text"], ["Width", "number"]], cusps, (cusp) =>
      [point(cusp.representative), count(cusp.width)]);
  });
}

/** @param {Call} call @param {AbortSignal} signal */
function cosetSection(call, signal) {
  return folded("Cosets", "a word that leads to each vertex", signal, async (own) => {
    const { cosets } = await partsOf(call, "cosets", own);
    return listing([["Vertex", "label"], ["Word", "text"]], cosets, (letters, i) => [count(i + 1), word(letters)]);
  });
}

// One subgroup in full: its graph, its invariants, its basis, its cusps and its cosets.

import { ask, withQuery } from "../api.js";
import { h } from "../dom.js";
import { count, freeProduct, integer, variable } from "../typeset.js";
import { picture } from "./picture.js";
import { LARGE, basisSection, cosetSection, cuspSection } from "./sections.js";
import { takeaway } from "./share.js";
import { facts } from "./table.js";
import { task } from "./task.js";

/** @import { Subgroup } from "../answers.js" */
/** @import { Call } from "../api.js" */
/** @import { Content } from "../dom.js" */
/** @import { Download } from "./share.js" */

/** The distinct cusp widths among the invariants. The table of cusps has them all. */
const MOST_WIDTHS = 20;

/**
 * @param {Subgroup} subgroup With its geometry.
 * @param {Call} call Gives the same subgroup again.
 * @param {AbortSignal} signal
 * @param {{lead?: Content, downloads?: (Download | false)[]}} extras
 * @returns {Promise<Content>}
 */
export async function portrait(subgroup, call, signal, { lead, downloads = [] } = {}) {
  const limits = await ask({ path: ["limits"] }, signal);
  const isDrawn = subgroup.size <= limits.drawing_vertices;
  const graph = isDrawn
    ? h(
        "figure",
        { class: "picture" },
        task("Drawing the graph", signal, (own) => picture(call, own)),
      )
    : h("p", { class: "note" }, [
        "The graph is too large to draw: the limit is ",
        count(limits.drawing_vertices),
        " vertices. Its DOT file is below, for Graphviz.",
      ]);
  const whole = withQuery(call, { include: subgroup.size <= LARGE ? "all" : "graph,geometry" });
  /** @type {(label: string, extension: string, format: string) => Download} */
  const file = (label, extension, format) => [label, `subgroup.${extension}`, withQuery(call, { format })];
  /** @type {(Download | false)[]} */
  const files = [
    isDrawn && file("SVG", "svg", "svg"),
    file("DOT", "dot", "dot"),
    file("GAP", "g", "gap"),
    file("Sage", "sage", "sage"),
    ["JSON", "subgroup.json", whole],
  ];
  return [
    h("h2", {}, variable("H"), " ≅ ", freeProduct(subgroup.isomorphism_type)),
    h("p", { class: "lead" }, lead ?? ["A ", summary(subgroup), "."]),
    h("div", { class: isDrawn ? "portrait" : "portrait undrawn" }, graph, invariants(subgroup)),
    basisSection(subgroup, call, signal),
    cuspSection(subgroup, call, signal),
    cosetSection(call, signal),
    takeaway([whole], [...files, ...downloads], signal),
  ];
}

/**
 * Such as "free subgroup of index 6".
 * @param {Subgroup} subgroup
 * @returns {Content}
 */
export function summary({ index, is_free, geometry }) {
  const adjectives = [
    geometry.is_normal && "normal ",
    is_free && "free ",
    geometry.is_congruence && "congruence ",
  ];
  const extent = index === null ? "infinite index" : ["index ", count(index)];
  return [adjectives, "subgroup of ", extent];
}

/** @param {Subgroup} subgroup */
function invariants(subgroup) {
  const { index, geometry, combinatorial_type: pieces } = subgroup;
  const yesNo = (/** @type {boolean} */ truth) => (truth ? "yes" : "no");
  return h("div", { class: "invariants" }, [
    facts([
      ["Index", index === null ? "∞" : count(index)],
      ["Free rank", count(subgroup.isomorphism_type.rank)],
      ["Genus", count(geometry.genus)],
      ["Cusp widths", widths(geometry.cusp_widths)],
      index === null && ["Funnels", count(geometry.funnels)],
      geometry.level !== null && ["Level", integer(geometry.level, 15)],
      ["Congruence", yesNo(geometry.is_congruence)],
      ["Normal", yesNo(geometry.is_normal)],
    ]),
    facts([
      ["Vertices", count(subgroup.size)],
      [["Isolated ", variable("a"), "-edges"], count(pieces.a_edges)],
      [["Isolated ", variable("b"), "-edges"], count(pieces.b_edges)],
      [[variable("a"), "-loops"], count(pieces.a_loops)],
      [[variable("b"), "-loops"], count(pieces.b_loops)],
      [[variable("b"), "-triangles"], count(pieces.b_triangles)],
      ["Cyclically reduced", yesNo(subgroup.is_cyclically_reduced)],
    ]),
  ]);
}

/**
 * Ascending widths, with a repeated one written once.
 * @param {number[]} all
 */
function widths(all) {
  const times = new Map();
  for (const width of all) times.set(width, (times.get(width) ?? 0) + 1);
  const runs = [...times].map(([width, k]) => (k === 1 ? `${width}` : `${width}\u00a0(×${k})`));
  if (runs.length > MOST_WIDTHS) runs.splice(MOST_WIDTHS - 2, runs.length - MOST_WIDTHS + 1, "…");
  return runs.join(", ") || "no cusp";
}

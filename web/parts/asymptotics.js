// A count beside its asymptotic equivalent, at one size and along many.

import { ask } from "../api.js";
import { h } from "../dom.js";
import { count, fromLog10, scientific } from "../typeset.js";
import { chart } from "./chart.js";
import { facts } from "./table.js";

/** @import { Asymptotics } from "../answers.js" */
/** @import { Content } from "../dom.js" */

/** The least span of the chart. A shorter one would not show the ratio turning towards 1. */
const [NEAR, FAR] = [10, 1_000_000];
const POINTS_IN_A_DECADE = 4;
/** The requests under way at once, which must not fill the service's queue. */
const BATCH = 4;

/** @param {Asymptotics} asymptotics @returns {Content} */
export function estimate({ estimate: text }) {
  const [mantissa, exponent] = text.split("e");
  return exponent === undefined ? mantissa : scientific(mantissa, Number(exponent));
}

/** @param {Asymptotics} asymptotics */
export const equivalent = ({ asymptotic_log10: log10 }) => (log10 === null ? "—" : fromLog10(log10));

/** @param {Asymptotics} asymptotics */
export const ratio = (asymptotics) => asymptotics.ratio?.toFixed(4) ?? "—";

/** @param {Asymptotics} asymptotics */
export function comparison(asymptotics) {
  const connected = asymptotics.connected_probability;
  const figures = facts([
    ["Count, rounded", estimate(asymptotics)],
    ["Asymptotic equivalent", equivalent(asymptotics)],
    ["Ratio", ratio(asymptotics)],
    connected !== null && ["Share of connected graphs", connected.toFixed(4)],
  ]);
  return h("div", { class: "figures" }, figures);
}

/**
 * @param {string} name
 * @param {number[]} sizes
 * @param {AbortSignal} signal
 * @returns {Promise<Asymptotics[]>}
 */
export async function asymptoticsAt(name, sizes, signal) {
  const answers = [];
  for (let i = 0; i < sizes.length; i += BATCH) {
    const batch = sizes
      .slice(i, i + BATCH)
      .map((n) => ask({ path: ["asymptotics", name, String(n)] }, signal));
    answers.push(...(await Promise.all(batch)));
  }
  return answers;
}

/**
 * A chart of the ratio from small sizes to large ones, by way of `n`.
 * @param {string} name
 * @param {number} n A size at which the class is not empty.
 * @param {number} limit The largest size that the service estimates.
 * @param {AbortSignal} signal
 */
export async function convergence(name, n, limit, signal) {
  const last = Math.max(n, Math.min(FAR, limit));
  const sizes = new Set([n]);
  for (let i = 0, size = NEAR; size <= last; size = NEAR * 10 ** (++i / POINTS_IN_A_DECADE)) {
    // At another residue modulo 6, a class may be empty or have another equivalent.
    sizes.add(n + 6 * Math.floor((size - n) / 6));
  }
  const ascending = [...sizes].sort((p, q) => p - q);
  const points = (await asymptoticsAt(name, ascending, signal)).map((row) => ({
    x: Math.log10(row.n),
    y: Number(row.ratio),
    describe: () => ["At size ", count(row.n), `, the count is ${ratio(row)} times its equivalent.`],
  }));
  return chart({
    kind: "line",
    x: { low: points[0].x, high: Math.log10(Math.max(last, 2 * NEAR)), title: "size", isLog: true },
    y: { low: 0, high: Math.max(1, ...points.map((point) => point.y)), title: "Count over equivalent" },
    points,
    first: ascending.indexOf(n),
    caption: "The ratio tends to 1. The equivalent also counts the graphs that are not connected.",
  });
}

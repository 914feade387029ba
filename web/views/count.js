// Exact counts, beside their asymptotic equivalents.

import { Problem, ask, withQuery } from "../api.js";
import { subgroupsOf, typeOf } from "../classes.js";
import { h } from "../dom.js";
import { chart } from "../parts/chart.js";
import { copyButton, takeaway } from "../parts/share.js";
import { facts, paged, table } from "../parts/table.js";
import { task } from "../parts/task.js";
import { count, fromLog10, integer, scientific, variable } from "../typeset.js";

/** @import { Asymptotics } from "../answers.js" */
/** @import { Call } from "../api.js" */
/** @import { Content } from "../dom.js" */
/** @import { Column } from "../parts/table.js" */

const PAGE = 36;
const CHART_POINTS = 24;
/** The requests under way at once, which must not fill the service's queue. */
const BATCH = 4;

/** @type {import("../main.js").View} */
export async function countView(values, signal) {
  const query = { ...typeOf(values), up_to: values.up_to };
  // The equivalents are those of whole classes.
  const isWhole = !Object.values(query).some(Boolean);
  const exactCall = { path: ["count", values.class, values.n], query };
  const asymptoticCall = { path: ["asymptotics", values.class, values.n] };
  const exact = await ask(exactCall, signal).catch((error) => {
    if (isWhole && error instanceof Problem && error.code === "limit_exceeded") return null;
    throw error;
  });
  const asymptotics = isWhole ? await ask(asymptoticCall, signal) : null;
  const subject = exact ?? asymptotics;
  const hasRatio = isWhole && asymptotics.ratio !== null;
  const tableCall = Boolean(exact && values.from) && {
    path: ["count", subject.class],
    query: { ...query, from: values.from, to: String(subject.n) },
  };

  return [
    h("h2", { class: "total" }, exact ? integer(exact.count, 60) : ["≈ ", estimate(asymptotics)]),
    h("p", { class: "lead" },
      "The number of ", values.up_to && "conjugacy classes of ", subgroupsOf(subject, values), ". ",
      exact ? copyButton("Copy number", exact.count) : "It is an estimate: this size is past the limit for an exact count."),
    hasRatio && comparison(asymptotics),
    hasRatio && subject.n > 6 && task("Computing ratios", signal, (own) => convergence(subject.class, subject.n, own)),
    tableCall && h("section", {}, h("h3", {}, "Counts by size"),
      task("Counting", signal, (own) => counts(tableCall, isWhole, own))),
    takeaway([exact && exactCall, isWhole && asymptoticCall, tableCall].filter(Boolean), [
      ["JSON", "count.json", exact ? exactCall : asymptoticCall],
      tableCall && ["Table as CSV", "counts.csv", withQuery(tableCall, { format: "csv" })],
      tableCall && ["OEIS b-file", "counts.txt", withQuery(tableCall, { format: "bfile" })],
    ], signal),
  ];
}

/** @param {Asymptotics} asymptotics @returns {Content} */
function estimate({ estimate: text }) {
  const [mantissa, exponent] = text.split("e");
  return exponent === undefined ? mantissa : scientific(mantissa, Number(exponent));
}

/** @param {Asymptotics} asymptotics @returns {Content[]} The equivalent, and the count over it. */
function equivalent({ asymptotic_log10, ratio }) {
  return asymptotic_log10 === null || ratio === null ? ["—", "—"] : [fromLog10(asymptotic_log10), ratio.toFixed(4)];
}

/** @param {Asymptotics} asymptotics */
function comparison(asymptotics) {
  const [value, ratio] = equivalent(asymptotics);
  const connected = asymptotics.connected_probability;
  return h("div", { class: "figures" }, facts([
    ["Count, rounded", estimate(asymptotics)],
    ["Asymptotic equivalent", value],
    ["Ratio", ratio],
    connected !== null && ["Share of connected graphs", connected.toFixed(4)],
  ]));
}

/** @param {string} name @param {number[]} sizes @param {AbortSignal} signal @returns {Promise<Asymptotics[]>} */
async function asymptoticsAt(name, sizes, signal) {
  const answers = [];
  for (let i = 0; i < sizes.length; i += BATCH) {
    const batch = sizes.slice(i, i + BATCH).map((n) => ask({ path: ["asymptotics", name, String(n)] }, signal));
    answers.push(...(await Promise.all(batch)));
  }
  return answers;
}

/** The ratio at sizes up to `last`. @param {string} name @param {number} last @param {AbortSignal} signal */
async function convergence(name, last, signal) {
  // Some classes are empty, or have another equivalent, at other residues.
  const step = name === "free-finite-index" ? 6 : name.endsWith("free") ? 2 : 1;
  const spread = Array.from({ length: CHART_POINTS + 1 }, (_, i) => Math.round(last ** (i / CHART_POINTS)));
  const sizes = new Set(spread.map((n) => n + ((last - n) % step)));
  const points = (await asymptoticsAt(name, [...sizes], signal)).flatMap(({ n, ratio }) => (ratio === null ? [] : [{
    x: Math.log10(n),
    y: ratio,
    describe: () => ["At size ", count(n), `, the count is ${ratio.toFixed(4)} times its equivalent.`],
  }]));
  return chart({
    kind: "line",
    x: { low: 0, high: Math.log10(last), title: "size", isLog: true },
    y: { low: 0, high: Math.max(1, ...points.map((point) => point.y)), title: "Count over equivalent" },
    points,
    caption: "The ratio tends to 1. The equivalent also counts graphs that are not connected, and those can fade slowly.",
  }, points.length - 1);
}

/** The table, computed a page at a time. @param {Call} call @param {boolean} isWhole @param {AbortSignal} signal */
async function counts(call, isWhole, signal) {
  const last = Number(call.query?.to);
  // The service reads the first size, which may be written 1e3.
  const first = (await ask(withQuery(call, { to: call.query?.from }), signal)).counts[0].n;
  if (first > last) return h("p", { class: "note" }, "The table is empty: it would start past ", variable("n"), ".");

  let turning = new AbortController();
  return paged(last - first + 1, PAGE, (start, end) => {
    turning.abort();
    turning = new AbortController();
    const page = withQuery(call, { from: String(first + start), to: String(first + end - 1) });
    return task("Counting", AbortSignal.any([signal, turning.signal]), (own) => countPage(page, isWhole, own));
  });
}

/** @param {Call} call @param {boolean} isWhole @param {AbortSignal} signal */
async function countPage(call, isWhole, signal) {
  /** @type {{class: string, counts: {n: number, count: string}[]}} */
  const answer = await ask(call, signal);
  const beside = isWhole ? await asymptoticsAt(answer.class, answer.counts.map((row) => row.n), signal) : [];
  const headings = [variable("n"), "Count", ...(isWhole ? ["Equivalent", "Ratio"] : [])];
  return table(headings.map((heading) => /** @type {Column} */ ([heading, "number"])), answer.counts.map((row, i) =>
    [count(row.n), integer(row.count), ...(isWhole ? equivalent(beside[i]) : [])]));
}

// The exact law of one statistic over a class.

import { ask, withQuery } from "../api.js";
import { filtersOf, subgroupsOf } from "../classes.js";
import { h } from "../dom.js";
import { chart } from "../parts/chart.js";
import { takeaway } from "../parts/share.js";
import { facts, listing } from "../parts/table.js";
import { count, fromLog10, integer, signed, variable } from "../typeset.js";

/** @import { Distribution, Row } from "../answers.js" */
/** @import { Content } from "../dom.js" */
/** @import { Column } from "../parts/table.js" */

/** @type {Record<string, string>} */
const STATISTICS = {
  rank: "free rank",
  order2: "number of factors of order 2",
  order3: "number of factors of order 3",
  b_edges: "number of isolated b-edges",
  genus: "genus",
  cusps: "number of cusps",
};

/** On the linear scale, a bar this much lower than the highest could not be seen. */
const INVISIBLE = 1e-4;

/** @type {import("../main.js").View} */
export async function distributionView(values, signal) {
  const filters = filtersOf(values);
  const call = { path: ["distribution", values.class, values.n], query: { of: values.of, ...filters } };
  // The asymptotic means are those of the type, over whole classes.
  const hasMean = !Object.values(filters).some(Boolean) && !["genus", "cusps"].includes(values.of);
  const meansCall = { path: ["statistics", values.class, values.n] };
  /** @type {Distribution} */
  const law = await ask(call, signal);
  /** @type {number | null} */
  const asymptoticMean = hasMean ? (await ask(meansCall, signal))[law.of].asymptotic_mean : null;
  const mode = law.rows.reduce((best, row) => (row.probability > best.probability ? row : best));
  const rounded = (/** @type {number} */ value) => signed(value.toFixed(4));
  return [
    h("h2", {}, "The ", STATISTICS[law.of]),
    h("p", { class: "lead" }, [
      "Its law, as a random variable ",
      variable("X"),
      " on the ",
      subgroupsOf(law, values),
      ".",
    ]),
    h(
      "div",
      { class: "figures" },
      facts([
        ["Mean", rounded(law.mean)],
        asymptoticMean !== null && ["Asymptotic mean", rounded(asymptoticMean)],
        ["Variance", rounded(law.variance)],
        ["Subgroups", integer(law.total, 24)],
      ]),
    ),
    bars(law, mode, asymptoticMean, values.scale === "log"),
    h("section", {}, h("h3", {}, "Probabilities, rounded from exact counts"), tails(law, mode)),
    takeaway(
      hasMean ? [call, meansCall] : [call],
      [
        ["CSV", "distribution.csv", withQuery(call, { format: "csv" })],
        ["JSON", "distribution.json", call],
      ],
      signal,
    ),
  ];
}

/** @param {string} relation @param {Content} value @returns {Content} */
const chance = (relation, value) => ["P(", variable("X"), ` ${relation} `, value, ")"];

/** @param {Distribution} law @param {Row} mode @param {number | null} asymptoticMean @param {boolean} isLog */
function bars(law, mode, asymptoticMean, isLog) {
  const rows = law.rows.filter((row) => isLog || row.probability >= INVISIBLE * mode.probability);
  const shown = [...rows.map((row) => row.value), asymptoticMean ?? law.mean];
  const least = Math.min(...rows.map((row) => row.log10_probability));
  const y = isLog
    ? { low: Math.floor(1.04 * least) - 1, high: 0, isLog }
    : { low: 0, high: 1.08 * mode.probability };
  return chart({
    kind: "bars",
    x: {
      low: Math.min(...shown) - 0.9,
      high: Math.max(...shown) + 0.9,
      title: STATISTICS[law.of],
      isWhole: true,
    },
    y: { ...y, title: "Probability" },
    points: rows.map((row) => ({
      x: row.value,
      y: isLog ? row.log10_probability : row.probability,
      describe: () => [chance("=", count(row.value)), " ≈ ", fromLog10(row.log10_probability)],
    })),
    rules: [
      { x: law.mean, kind: "exact" },
      ...(asymptoticMean === null ? [] : [{ x: asymptoticMean, kind: /** @type {const} */ ("asymptotic") }]),
    ],
    caption: [
      h("span", { class: "key exact" }, "mean"),
      asymptoticMean !== null && h("span", { class: "key asymptotic" }, "asymptotic mean"),
      rows.length < law.rows.length && h("span", {}, "Bars too low to see are left out."),
    ],
    first: rows.indexOf(mode),
  });
}

/** @param {Distribution} law @param {Row} mode */
function tails({ rows }, mode) {
  const k = () => variable("k");
  /** @type {Column<Row>[]} */
  const columns = [
    [k(), "number", (row) => count(row.value)],
    [chance("=", k()), "number", (row) => fromLog10(row.log10_probability)],
    [chance("≤", k()), "number", (row) => fromLog10(row.log10_at_most)],
    [chance("≥", k()), "number", (row) => fromLog10(row.log10_at_least)],
    ["Subgroups", "number", (row) => integer(row.count, 21)],
  ];
  return listing(rows, columns, rows.indexOf(mode));
}

// Exact counts, beside their asymptotic equivalents.

import { ask, isPastLimit, withQuery } from "../api.js";
import { filtersOf, subgroupsOf } from "../classes.js";
import { h } from "../dom.js";
import { asymptoticsAt, comparison, convergence, equivalent, estimate, ratio } from "../parts/asymptotics.js";
import { copyButton, takeaway } from "../parts/share.js";
import { pager, table } from "../parts/table.js";
import { slot, task } from "../parts/task.js";
import { count, integer, variable } from "../typeset.js";

/** @import { Call } from "../api.js" */
/** @import { Column } from "../parts/table.js" */

const PAGE = 36;

/** @type {import("../main.js").View} */
export async function countView(values, signal) {
  const query = { ...filtersOf(values), up_to: values.up_to };
  // The equivalents are those of whole classes.
  const isWhole = !Object.values(query).some(Boolean);
  const exactCall = { path: ["count", values.class, values.n], query };
  const asymptoticCall = { path: ["asymptotics", values.class, values.n] };
  const exact = await ask(exactCall, signal).catch((error) => {
    if (isWhole && isPastLimit(error)) return null;
    throw error;
  });
  const asymptotics = isWhole ? await ask(asymptoticCall, signal) : null;
  const subject = exact ?? asymptotics;
  const hasRatio = isWhole && asymptotics.ratio !== null;
  const limits = await ask({ path: ["limits"] }, signal);
  const last = Math.min(subject.n, values.up_to ? limits.conjugacy_size : limits.table_size);
  const tableCall = values.from !== "" && {
    path: ["count", subject.class],
    query: { ...query, from: values.from, to: String(last) },
  };

  return [
    h("h2", {}, exact ? integer(exact.count, 60) : ["≈ ", estimate(asymptotics)]),
    h("p", { class: "lead buttons" }, [
      h("span", {}, [
        "The number of ",
        values.up_to && "conjugacy classes of ",
        subgroupsOf(subject, values),
        ".",
      ]),
      exact
        ? copyButton("Copy number", () => exact.count)
        : "It is an estimate: this size is past the limit for an exact count.",
    ]),
    hasRatio && comparison(asymptotics),
    hasRatio &&
      task("Computing ratios", signal, (own) =>
        convergence(subject.class, subject.n, limits.estimate_size, own),
      ),
    tableCall &&
      h("section", {}, [
        h("h3", {}, "Counts by size"),
        last < subject.n && h("p", { class: "note" }, "A table stops at size ", count(last), "."),
        task("Counting", signal, (own) => counts(tableCall, isWhole, own)),
      ]),
    takeaway(
      [exact && exactCall, isWhole && asymptoticCall, tableCall].filter(Boolean),
      [
        ["JSON", "count.json", exact ? exactCall : asymptoticCall],
        tableCall && ["Table as CSV", "counts.csv", withQuery(tableCall, { format: "csv" })],
        tableCall && ["OEIS b-file", "counts.txt", withQuery(tableCall, { format: "bfile" })],
      ],
      signal,
    ),
  ];
}

/**
 * The table, computed a page at a time.
 * @param {Call} call
 * @param {boolean} isWhole
 * @param {AbortSignal} signal
 */
async function counts(call, isWhole, signal) {
  const last = Number(call.query?.to);
  // The service reads the first size, which may be written 1e3.
  const first = (await ask(withQuery(call, { to: call.query?.from }), signal)).counts[0].n;
  if (first > last) return h("p", { class: "note" }, "The table is empty: it would start past its end.");

  const sheet = slot("Counting", signal);
  const pages = Math.ceil((last - first + 1) / PAGE);
  const { element } = pager(1, pages, (page) => {
    const from = first + (page - 1) * PAGE;
    const part = withQuery(call, { from: String(from), to: String(Math.min(last, from + PAGE - 1)) });
    sheet.run((own) => countPage(part, isWhole, own));
  });
  return [sheet.element, pages > 1 && element];
}

/** @param {Call} call @param {boolean} isWhole @param {AbortSignal} signal */
async function countPage(call, isWhole, signal) {
  /** @type {{class: string, counts: {n: number, count: string}[]}} */
  const answer = await ask(call, signal);
  /** @type {Column<{n: number, count: string}>[]} */
  const columns = [
    [variable("n"), "number", (row) => count(row.n)],
    ["Count", "number", (row) => integer(row.count)],
  ];
  if (isWhole) {
    const sizes = answer.counts.map((row) => row.n);
    const beside = await asymptoticsAt(answer.class, sizes, signal);
    columns.push(["Equivalent", "number", (_, i) => equivalent(beside[i])]);
    columns.push(["Ratio", "number", (_, i) => ratio(beside[i])]);
  }
  return table(answer.counts, columns);
}

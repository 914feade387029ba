// A uniform random subgroup.

import { ask, withQuery } from "../api.js";
import { subgroupsOf, typeOf } from "../classes.js";
import { portrait } from "../parts/portrait.js";

/** The samples in the table of invariants, and the largest size at which it is offered. */
const ROWS = 1000;
const LARGEST_TABULATED = 10_000;

/** @type {import("../main.js").View} */
export async function sampleView(values, signal, pin) {
  const path = ["sample", values.class, values.n];
  const query = { ...typeOf(values), seed: values.seed, offset: values.offset };
  const answer = await ask({ path, query: { ...query, include: "geometry" } }, signal);
  const seed = String(answer.seed);
  signal.throwIfAborted();
  pin({ seed });

  const call = { path, query: { ...query, seed } };
  const table = withQuery(call, { count: String(ROWS), include: "geometry", format: "csv" });
  return portrait(answer.subgroups[0], call, signal, {
    lead: ["Drawn uniformly from the ", subgroupsOf(answer, values), "."],
    downloads: [answer.n <= LARGEST_TABULATED && [`CSV of ${ROWS} samples`, "samples.csv", table]],
  });
}

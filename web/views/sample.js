// A uniform random subgroup.

import { ask, withQuery } from "../api.js";
import { filtersOf, subgroupsOf } from "../classes.js";
import { portrait } from "../parts/portrait.js";
import { onward, stepsOf } from "../parts/trail.js";

/** The samples in the table of invariants, and the largest size at which it is offered. */
const ROWS = 1000;
const LARGEST_TABULATED = 10_000;

/** @type {import("../main.js").View} */
export async function sampleView(values, signal, address) {
  const path = ["sample", values.class, values.n];
  const query = { ...filtersOf(values), seed: values.seed, offset: values.offset };
  const answer = await ask({ path, query: { ...query, include: "geometry" } }, signal);
  const seed = String(answer.seed);
  signal.throwIfAborted();
  address.pin({ seed });

  const call = { path, query: { ...query, seed } };
  const steps = stepsOf(values);
  if (steps.length > 0) return onward([["The sample", ""]], call, steps, signal, address);

  const table = withQuery(call, { count: String(ROWS), include: "geometry", format: "csv" });
  return portrait(
    { subgroup: answer.subgroups[0], call, signal, address },
    {
      lead: ["Drawn uniformly from the ", subgroupsOf(answer, values), "."],
      downloads: [answer.n <= LARGEST_TABULATED && [`CSV of ${ROWS} samples`, "samples.csv", table]],
    },
  );
}

// The types that openapi-typescript generates, with one test named after each operation.
// Expected values come from tests/data, whose files each name their source.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { isDeepStrictEqual } from "node:util";

import createClient from "openapi-fetch";

import type { components, operations, paths } from "./generated/api.js";

type Schemas = components["schemas"];

interface Case {
  generators: string[];
  subgroup: Schemas["Subgroup"];
  membership: Record<string, boolean>;
  other: string[];
  intersection: Schemas["Graph"];
}

const reference = (name: string) => JSON.parse(readFileSync(`../../data/${name}.json`, "utf8"));
const counts = reference("counts");
const cases: Case[] = reference("subgroups").cases;
const census = (index: number) => reference("census").rows[index - 1];
const types: [order2: number, order3: number, rank: number, count: string][] =
  reference("types").types["all/24"];

const { GET, POST } = createClient<paths>({ baseUrl: process.env.PSL2Z_URL });

async function answer<T>(call: Promise<{ data?: T; error?: Schemas["Problem"] }>): Promise<T> {
  const { data, error } = await call;
  assert.ok(data, error?.detail);
  return data;
}

const at = (name: Schemas["SubgroupClass"], n: number) => ({ class: name, n });
const distinct = (subgroups: Schemas["Subgroup"][]) =>
  new Set(subgroups.map(({ graph }) => JSON.stringify(graph))).size;

// The compiler refuses this table if an operation is missing. Metrics are not JSON.
const tests: Record<Exclude<keyof operations, "metrics">, () => Promise<void>> = {
  async count() {
    const count = (n: number) => GET("/count/{class}/{n}", { params: { path: at("all", n) } });
    assert.equal((await answer(count(120))).count, counts.counts.all[119]);
    const large = BigInt((await answer(count(4098))).count);
    assert.equal(large % BigInt(counts.prime), BigInt(counts.residues.all[4098]));
    assert.equal((await count(1e9)).error?.code, "limit_exceeded");
  },

  async count_table() {
    const params = { path: { class: "free" }, query: { to: 120 } } as const;
    const table = await answer(GET("/count/{class}", { params }));
    assert.ok(typeof table === "object");
    assert.deepEqual(table.counts.map((row) => row.count), counts.counts.free);
  },

  async sample() {
    const seed = Number.MAX_SAFE_INTEGER;
    const params = { path: at("finite-index", 5), query: { seed, count: 200 } };
    const samples = await answer(GET("/sample/{class}/{n}", { params }));
    assert.ok(typeof samples === "object");
    assert.equal(samples.seed, seed);
    assert.ok(samples.subgroups.every(({ index }) => index === 5));
    assert.equal(distinct(samples.subgroups), census(5).subgroups);
  },

  async list_subgroups() {
    const include: Schemas["Part"][] = ["graph", "geometry"];
    const params = { path: at("finite-index", 9), query: { count: 1000, include } };
    const listing = await answer(GET("/enumerate/{class}/{n}", { params }));
    assert.ok(typeof listing === "object");
    assert.equal(distinct(listing.subgroups), census(9).subgroups);
    const congruence = listing.subgroups.filter(({ geometry }) => geometry?.is_congruence);
    assert.equal(congruence.length, census(9).congruence_subgroups);
  },

  async stallings() {
    for (const { generators, subgroup } of cases) {
      assert.deepEqual(await answer(POST("/stallings", { body: { generators } })), subgroup);
      assert.deepEqual(await answer(POST("/stallings", { body: subgroup })), subgroup);
    }
  },

  async stallings_from_query() {
    for (const { generators, subgroup } of cases) {
      const query = { generators: JSON.stringify(generators) };
      assert.deepEqual(await answer(GET("/stallings", { params: { query } })), subgroup);
    }
  },

  async membership() {
    for (const { subgroup, membership } of cases) {
      const body = { subgroup, elements: Object.keys(membership) };
      const { results } = await answer(POST("/membership", { body }));
      assert.deepEqual(results.map((result) => result.is_member), Object.values(membership));
    }
  },

  async intersection() {
    for (const { subgroup, other, intersection } of cases) {
      const body = { subgroups: [subgroup, { generators: other }] };
      const found = await answer(POST("/intersection", { body }));
      assert.ok(typeof found === "object");
      assert.deepEqual(found.graph, intersection);
    }
  },

  async join() {
    for (const { generators, subgroup } of cases) {
      const halves = [generators.slice(0, 1), generators.slice(1)];
      const subgroups = halves.map((generators) => ({ generators }));
      assert.deepEqual(await answer(POST("/join", { body: { subgroups } })), subgroup);
    }
  },

  async conjugate() {
    for (const { generators, subgroup } of cases) {
      const body = { subgroup: { generators: generators.map((word) => `ba${word}aB`) }, by: "ba" };
      assert.deepEqual(await answer(POST("/conjugate", { body })), subgroup);
    }
  },

  async compare() {
    for (const { subgroup, intersection } of cases) {
      const body = { left: { graph: intersection }, right: subgroup };
      const comparison = await answer(POST("/compare", { body }));
      assert.ok(comparison.left_in_right);
      assert.equal(comparison.is_equal, isDeepStrictEqual(intersection, subgroup.graph));
    }
  },

  async elements() {
    // From the conventions: T^n = [[1, n], [0, 1]].
    const n = String(10n ** 30n + 1n);
    const { elements } = await answer(POST("/elements", { body: { elements: [`T^${n}`] } }));
    assert.deepEqual(elements[0].matrix, [["1", n], ["0", "1"]]);
    assert.equal(elements[0].kind, "parabolic");
  },

  async asymptotics() {
    const params = { path: at("all", 120) };
    const { estimate } = await answer(GET("/asymptotics/{class}/{n}", { params }));
    assert.equal(Number(estimate), Number(Number(counts.counts.all[119]).toPrecision(8)));
  },

  async statistics() {
    const params = { path: at("all", 24) };
    const { rank } = await answer(GET("/statistics/{class}/{n}", { params }));
    const ranks = types.reduce((sum, [, , rank, count]) => sum + rank * Number(count), 0);
    assert.ok(Math.abs(rank.mean - ranks / Number(counts.counts.all[23])) < 1e-9);
  },

  async distribution() {
    const expected = new Map<number, bigint>();
    for (const [, , rank, count] of types) {
      expected.set(rank, (expected.get(rank) ?? 0n) + BigInt(count));
    }
    const params = { path: at("all", 24), query: { of: "rank" } } as const;
    const law = await answer(GET("/distribution/{class}/{n}", { params }));
    assert.ok(typeof law === "object");
    assert.deepEqual(new Map(law.rows.map((row) => [row.value, BigInt(row.count)])), expected);
  },

  async limits() {
    assert.equal((await answer(GET("/limits"))).stream_vertices, 1e10);
  },

  async healthz() {
    assert.equal((await answer(GET("/healthz"))).status, "ok");
  },

  async readyz() {
    assert.equal((await answer(GET("/readyz"))).status, "ok");
  },
};

for (const [operation, body] of Object.entries(tests)) {
  test(operation, body);
}

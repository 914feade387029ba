// Signs, moduli, the visitor's own generators, and single elements.

import assert from "node:assert/strict";

import {
  answerTo,
  assertFacts,
  data,
  facts,
  field,
  follow,
  headline,
  matrices,
  open,
  rows,
  scenario,
  section,
  submit,
  unfold,
} from "./harness.js";

/** Sanov's subgroup is free on these. It holds the matrices of Gamma(2) whose diagonal is 1 modulo 4. */
const SANOV = "[[1, 2], [0, 1]], [[1, 0], [2, 1]]";

const times = ([a, b, c, d], [p, q, r, s]) =>
  [a * p + b * r, a * q + b * s, c * p + d * r, c * q + d * s].map((x) => x + 0);

scenario("the switch makes signs count, and the choice follows the visitor", async (page) => {
  await open(page, "subgroup", { subgroup: SANOV });
  assert.equal((await facts(page))["Index in SL2(ℤ)"], undefined);
  await answerTo(page, () => page.getByRole("radio", { name: "PSL" }).press("ArrowRight"));
  assert.match(page.url(), /group=sl2z/);
  await assertFacts(page, {
    "Index in SL2(ℤ)": "12",
    "Contains −I": "no",
    "Level, with signs": "4",
    Index: "6",
    Level: "2",
  });
  // Its image is normal, which says nothing of itself.
  assert.equal(
    await page.locator(".lead").textContent(),
    "A free congruence subgroup of index 12 in SL2(ℤ), without −I.",
  );
  assert.deepEqual(
    (await matrices(section(page, "Basis"))).map(([p]) => p & 3),
    [1, 1],
  );

  await follow(page, "Membership");
  await submit(page, { elements: "-I, [[5, 2], [2, 1]], [[-5, -2], [-2, -1]]" });
  assert.deepEqual(
    (await rows(page)).map((row) => [row[0], row[2]]),
    [
      ["no", ""],
      ["yes", "g1 g2"],
      ["no", ""],
    ],
  );
});

scenario("with -I, the type is that of the quotient, and a product has a sign", async (page) => {
  await open(page, "subgroup", { subgroup: "Gamma(2)", group: "sl2z" });
  assert.equal(await headline(page), "H/{±I} ≅ F2");
  assert.doesNotMatch(await page.locator(".lead").textContent(), /free/);
  await open(page, "membership", { subgroup: "Gamma(2)", group: "sl2z", elements: "-I, I" });
  assert.deepEqual(
    (await rows(page)).map((row) => row[2]),
    ["−1", "1"],
  );
});

scenario("a modulus reads the generators as residues", async (page) => {
  const { subgroup, sl2z_index, graph } = data("moduli").cases[1];
  const values = { subgroup: JSON.stringify(subgroup.generators), modulus: subgroup.modulus };
  await open(page, "subgroup", { ...values, group: "sl2z" });
  await assertFacts(page, { "Index in SL2(ℤ)": String(sl2z_index), Index: String(graph.a.length) });

  // T generates the image of Gamma1(7).
  await submit(page, { subgroup: "T" });
  await follow(page, "Membership");
  await submit(page, { elements: "[[1, 0], [7, 1]], [[1, 0], [6, 1]]" });
  assert.deepEqual(
    (await rows(page)).map((row) => row[0]),
    ["yes", "no"],
  );

  await submit(page, { modulus: "seven" });
  assert.equal(await page.locator("[aria-invalid]").getAttribute("name"), "modulus");
  await submit(page, { modulus: "6", subgroup: "T,\n[2, 0, 0, 1]" });
  assert.equal(await page.locator("[aria-invalid]").getAttribute("name"), "subgroup");
  assert.equal(await page.getByRole("alert").locator("pre").textContent(), "[2, 0, 0, 1]");
});

scenario("members and relations are written in the generators typed", async (page) => {
  // These generate Z, where g1^p g2^q is 2p + 3q.
  const value = (product) =>
    [...product.matchAll(/g([12])(−?\d*)/g)]
      .map(([, i, power]) => (Number(i) + 1) * Number(power.replace("−", "-") || 1))
      .reduce((sum, term) => sum + term);
  await open(page, "membership", { subgroup: "T^2, T^3", elements: "T, T^3, T^-7" });
  const products = (await rows(page)).map((row) => row[2]);
  assert.deepEqual(products.map(value), [1, 3, -7]);
  assert.equal(products[1], "g2");
  const relations = await rows(await unfold(page, "Relations"));
  assert.deepEqual(
    relations.map((row) => value(row[1])),
    [0],
  );

  await open(page, "subgroup", { subgroup: SANOV });
  assert.match(await (await unfold(page, "Relations")).textContent(), /are a free basis/);
  await open(page, "subgroup", { subgroup: "Gamma(2)" });
  assert.equal(await section(page, "Relations").count(), 0);
});

scenario("elements have their traces, their fixed points and a conjugator", async (page) => {
  // The first fixes the roots of z^2 - z - 1, and moves its axis by 4 log of the golden ratio.
  const [y, x] = [
    [1, 1, 1, 2],
    [5, -11, 1, -2],
  ];
  await open(page, "elements", { elements: JSON.stringify([[2, 1, 1, 1], y]) });
  const [first] = await rows(page);
  assert.match(first[1], new RegExp((4 * Math.log((1 + Math.sqrt(5)) / 2)).toFixed(4)));
  assert.deepEqual(first.slice(3), ["±3", "(1 + √5)/2 attracting(1 − √5)/2 repelling"]);

  // x^2 - xy - y^2 is the only form of discriminant 5, so all matrices of trace 3 are conjugate.
  await open(page, "elements", { elements: JSON.stringify([y, x]), group: "sl2z" });
  assert.equal(await headline(page), "The two elements are conjugate");
  const c = (await matrices(page)).at(-1);
  assert.deepEqual(times(y, c), times(c, x));
  assert.equal(c[0] * c[3] - c[1] * c[2], 1);

  // S and its inverse turn opposite ways in SL2(Z).
  await submit(page, { elements: "S, -S" });
  assert.equal(await headline(page), "The two elements are not conjugate");
  await answerTo(page, () => field(page, "group").first().check());
  assert.equal(await headline(page), "The two elements are conjugate");
});

// Domains, cusps, Farey symbols and modular forms.

import assert from "node:assert/strict";

import {
  SERVICE,
  button,
  data,
  download,
  matrices,
  open,
  rows,
  scenario,
  section,
  settled,
  unfold,
} from "./harness.js";

scenario("the domain stands beside the graph, and the disc is kept in the link", async (page) => {
  await open(page, "subgroup", { subgroup: "Gamma0(13)" });
  const [graph, domain] = await Promise.all(
    [".stallings", ".tiling"].map((name) => page.locator(name).boundingBox()),
  );
  assert.ok(graph.x + graph.width < domain.x);
  // One tile for each of the 14 cosets, and -1 and -3 are squares modulo 13: two points of each order.
  const counted = (names) => Promise.all(names.map((name) => page.locator(`.domain ${name}`).count()));
  assert.deepEqual(await counted([".tiles path", ".even", ".odd", ".rim circle"]), [14, 2, 2, 0]);

  await button(page, "Disc").click();
  await page.reload();
  await settled(page);
  assert.deepEqual(await counted([".tiles path", ".rim circle"]), [14, 1]);
  assert.equal(
    await download(page, "Domain as SVG"),
    await (await fetch(`${SERVICE}stallings?name=Gamma0(13)&picture=domain`)).text(),
  );
});

scenario("a typed point is classified, and a fault in it is shown", async (page) => {
  await open(page, "subgroup", { subgroup: "Gamma0(11)" });
  const cusps = await unfold(page, "Cusps");
  const points = page.getByLabel("Points to classify");
  await points.fill("6/7, 5/22");
  await points.press("Enter");
  await page.reload();
  await settled(page);
  // A point is equivalent to infinity exactly when 11 divides its denominator.
  const answer = cusps.locator(".slot");
  assert.deepEqual(
    (await rows(answer)).map((row) => [row[0], row[1], row[3]]),
    [
      ["6/7", "0", "11"],
      ["5/22", "∞", "1"],
    ],
  );
  const [[p, q, r]] = await matrices(answer);
  assert.ok(6 * p + 7 * q === 0 && r % 11 === 0);

  await points.fill(" 1/2, 3/x");
  await button(page, "Classify").click();
  assert.equal(await cusps.locator("mark").textContent(), "x");
  assert.equal(await points.getAttribute("aria-invalid"), "true");
});

scenario("a cusp may be irregular, and at infinite index a point may be none", async (page) => {
  // Diamond and Shurman, section 3.8: 1/2 is the irregular cusp of Gamma1(4).
  await open(page, "subgroup", { subgroup: "Gamma1(4)", group: "sl2z", open: "cusps", points: "oo, 0, 1/2" });
  const answer = section(page, "Cusps").locator(".slot");
  assert.deepEqual(
    (await rows(answer)).map((row) => row[3]),
    ["yes", "yes", "no"],
  );
  await open(page, "subgroup", { subgroup: "T^3", open: "cusps", points: "oo, 0" });
  assert.deepEqual(
    (await rows(answer)).map((row) => row[1]),
    ["∞", "not a cusp"],
  );
  for (const name of ["Farey symbol", "Modular forms", "Overgroups"]) {
    assert.equal(await section(page, name).count(), 0, name);
  }
});

scenario("each matrix of a Farey symbol takes its side to the partner named", async (page) => {
  await open(page, "subgroup", { subgroup: "Gamma0(11)" });
  const farey = await unfold(page, "Farey symbol");
  const sides = await rows(farey);
  // A polygon of index 12 with no odd side has 12/3 + 2 sides.
  assert.equal(sides.length, 6);
  const vector = (text) => (text.endsWith("∞") ? [1, 0] : [...text.split("/").map(Number), 1]);
  for (const [i, [p, q, r, s]] of (await matrices(farey)).entries()) {
    const partner = sides[Number(sides[i][3].replace("side ", "")) - 1];
    const [[x, y], [u, v]] = [vector(sides[i][1]), vector(partner[2])];
    assert.ok((p * x + q * y) * v === (r * x + s * y) * u && r % 11 === 0, `side ${i + 1}`);
  }
  assert.equal(await farey.locator(".side").count(), 6);
});

scenario(
  "modular forms have Sage's dimensions, and a weight with no formula spoils no other",
  async (page) => {
    const { forms } = data("forms").named.find(({ name }) => name === "Gamma0(11)");
    await open(page, "subgroup", { subgroup: "Gamma0(11)" });
    const table = await unfold(page, "Modular forms");
    await page.getByLabel("Weights").fill("2 24");
    await button(page, "Compute").click();
    await settled(page);
    assert.deepEqual(
      (await rows(table)).map(([, all, cuspidal, , sturm]) => [all, cuspidal, sturm].map(Number)),
      [forms[2], forms[24]],
    );

    // X1(23) has genus 12.
    await open(page, "subgroup", { subgroup: "Gamma1(23)", group: "sl2z", open: "forms", weights: "1, 2" });
    assert.deepEqual(
      (await rows(table)).map((row) => row[2]),
      ["?", "12"],
    );
    assert.match(await table.textContent(), /Weight 1: no formula/);
  },
);

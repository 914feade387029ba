// Huge answers. The page stays quick because it lays out little of them, and that is what is checked.

import assert from "node:assert/strict";

import { button, clipboard, data, facts, headline, open, rows, scenario } from "./harness.js";

async function assertLight(page) {
  assert.ok((await page.locator("#answer *").count()) < 2000);
  assert.ok((await page.locator("#answer").textContent()).length < 10_000);
}

scenario("a long count is abridged, and opens and copies whole", async (page) => {
  const { prime, residues } = data("counts");
  await open(page, "count", { class: "all", n: "10000" });
  await assertLight(page);
  await button(page, "Copy number").click();
  const count = await clipboard(page);
  assert.equal(String(BigInt(count) % BigInt(prime)), String(residues.all["10000"]));
  const [, head, tail, digits] = (await headline(page)).match(/^(\d+)\s…\s(\d+) (\d+) digits$/);
  assert.ok(count.startsWith(head) && count.endsWith(tail));
  await button(page, `Show all ${digits} digits`).click();
  assert.equal(await headline(page), count);
});

scenario("past the limit for a count, the estimate says what it is", async (page) => {
  await open(page, "count", { class: "all", n: "2e5", from: "1" });
  assert.match(await headline(page), /^≈ \d\.\d+ × 10\d+$/);
  assert.match(await page.locator(".lead").textContent(), /It is an estimate/);
  await page.getByText("A table stops at size 10000.").waitFor();
});

scenario("a sample of a million vertices is described, not drawn", async (page) => {
  await open(page, "sample", { class: "all", n: "1e6", seed: "1" });
  assert.equal((await facts(page)).Vertices, "1000000");
  await page.getByText("too large to draw").waitFor();
  assert.equal(await button(page, "SVG").count(), 0);
  await assertLight(page);
});

scenario("a basis of 100,001 words comes a page at a time", async (page) => {
  await open(page, "sample", { class: "free-finite-index", n: "600000", seed: "1" });
  await page.getByRole("heading", { name: "Basis" }).click();
  await page.getByLabel("Page").fill("99999");
  await page.getByLabel("Page").press("Enter");
  assert.equal((await rows(page)).at(-1)[0], "h100001");
  await assertLight(page);
});

scenario("an answer too long to read is refused, but the verdict stands", async (page) => {
  await open(page, "membership", { subgroup: "Gamma(2)", elements: "T^20000000" });
  assert.equal(await headline(page), "The element lies in H");
  await assertLight(page);

  await open(page, "subgroup", { subgroup: "T^6000" });
  await page.getByRole("heading", { name: "Cosets" }).click();
  assert.match(await page.getByRole("alert").textContent(), /too long to show.*curl .*include=cosets/);
  await assertLight(page);
});

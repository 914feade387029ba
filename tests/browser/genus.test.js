// The filters by genus and cusps, and the list of subgroups.

import assert from "node:assert/strict";

import {
  answerTo,
  assertFacts,
  button,
  data,
  download,
  facts,
  follow,
  headline,
  open,
  rows,
  scenario,
  settled,
} from "./harness.js";

const cards = (page) => page.locator(".cards li").allTextContents();

scenario("counts, samples and laws go by genus and by cusps", async (page) => {
  // OEIS A112948 counts the free classes of genus 0: 2, 6, 26, 191. Those of index 24 have 6 cusps.
  for (const filter of [{ genus: "0" }, { cusps: "6" }]) {
    await open(page, "count", { class: "fr-fi", n: "24", up_to: "conjugacy", ...filter });
    assert.equal(await headline(page), "191");
  }
  assert.match(await page.locator(".lead").textContent(), /of index 24 with 6 cusps\./);

  await open(page, "sample", { class: "finite-index", n: "60", genus: "0", cusps: "9" });
  await assertFacts(page, { Genus: "0", Cusps: "9" });

  const { index, subgroups_by_genus } = data("census").rows[11];
  const law = async () => Object.fromEntries((await rows(page)).map((row) => [row[0], Number(row[4])]));
  await open(page, "distribution", { class: "finite-index", n: index, of: "genus" });
  assert.deepEqual(await law(), subgroups_by_genus);
  assert.equal((await facts(page))["Asymptotic mean"], undefined);

  // At finite index, rank = 2 genus + cusps - 1.
  const expected = {};
  for (const [, , rank, genus, count] of data("genus").subgroups["finite-index/60"]) {
    if (genus === 1) expected[rank - 1] = (expected[rank - 1] ?? 0n) + BigInt(count);
  }
  await open(page, "distribution", { class: "finite-index", n: "60", of: "cusps", genus: "1" });
  const { rows: exact } = JSON.parse(await download(page, "JSON"));
  assert.deepEqual(Object.fromEntries(exact.map(({ value, count }) => [value, BigInt(count)])), expected);
  assert.deepEqual(Object.keys(await law()), Object.keys(expected));
});

scenario("a list is paged with pictures, and each leads to its portrait", async (page) => {
  const { index, conjugacy_classes, congruence_classes } = data("census").rows[8];
  await open(page, "list", { class: "finite-index", n: index, up_to: "conjugacy" });
  assert.equal(await headline(page), `${conjugacy_classes} conjugacy classes`);
  const first = await cards(page);
  assert.equal(await page.locator(".cards .vertices circle").count(), index * first.length);

  await button(page, "Next").click();
  await button(page, "Domains").click();
  await page.reload();
  await settled(page);
  const all = [...first, ...(await cards(page))];
  assert.equal(all.length, conjugacy_classes);
  assert.equal(all.filter((text) => text.includes("congruence")).length, congruence_classes);
  assert.equal(await page.locator(".cards .tiles path").count(), index * (all.length - first.length));

  await answerTo(page, () => page.locator(".cards li").last().click());
  assert.equal(await page.locator(".trail").textContent(), `The list › Number ${all.length}`);
  assert.ok(all.at(-1).includes((await headline(page)).replace("H ≅ ", "")));
  assert.ok(all.at(-1).includes((await facts(page))["Cusp widths"]));
  await follow(page, "The list");
  assert.equal(await page.getByLabel("Page").inputValue(), "2");
});

scenario("a list of unknown length is counted as it is read", async (page) => {
  // The widths 1, 1, 5, 5 are those of Gamma1(5) alone (Beauville), which has index 2 in its normaliser.
  const passport = { class: "fr-fi", n: "12", cusp_widths: "5, 1^2, 5" };
  await open(page, "list", passport);
  assert.equal(await headline(page), "6 subgroups");
  assert.equal(await button(page, "Next").count(), 0);

  // One cusp at index 18 is genus 2, and there are 2(6g - 3)!/(12^g g! (3g - 2)!) = 105 such rooted maps.
  await open(page, "list", { class: "fr-fi", n: "18", cusp_widths: "18", page: "8" });
  assert.equal(await headline(page), "At least 97 subgroups");
  await button(page, "Next").click();
  await settled(page);
  assert.equal(await headline(page), "105 subgroups");
  assert.equal(await button(page, "Next").getAttribute("aria-disabled"), "true");

  await open(page, "list", { ...passport, page: "3" });
  await page.getByText("The list ends before this page.").waitFor();
  await open(page, "list", { ...passport, cusp_widths: "1, 1" });
  assert.match(await page.getByRole("alert").textContent(), /add up to/);
  await open(page, "list", { class: "fr-fi", n: "7" });
  assert.equal(await headline(page), "0 subgroups");
});

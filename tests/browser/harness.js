// Chromium, pointed at the service that PSL2Z_URL names. `.ci/browser` starts one.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";

import { chromium } from "playwright-core";

assert.ok(process.env.PSL2Z_URL, "set PSL2Z_URL to the address of a running service, or use .ci/browser");
export const SERVICE = process.env.PSL2Z_URL.replace(/\/?$/, "/");

const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
  // Chromium has no sandbox for root.
  chromiumSandbox: process.getuid() !== 0,
});
after(() => browser.close());

/** A file of tests/data, whose `source` field says where its values come from. */
export const data = (name) => JSON.parse(readFileSync(new URL(`../data/${name}.json`, import.meta.url)));

/**
 * A test with a page of its own. It also fails on an exception in the page, on a breach of the
 * content security policy, and on a request to another host.
 */
export function scenario(name, body, options = {}) {
  test(name, async (t) => {
    const context = await browser.newContext({
      permissions: ["clipboard-read", "clipboard-write"],
      ...options,
    });
    t.after(() => context.close());
    const page = await context.newPage();
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => {
      // Chromium logs every refusal by the service too.
      const isFault = message.type() === "error" && !message.text().startsWith("Failed to load resource");
      if (isFault) faults.push(message.text());
    });
    page.on("request", (request) => {
      const { protocol, origin } = new URL(request.url());
      const isElsewhere =
        protocol.startsWith("http") &&
        !request.isNavigationRequest() &&
        origin !== new URL(page.url()).origin;
      if (isElsewhere) faults.push(request.url());
    });
    await body(page, t);
    assert.deepEqual(faults, []);
  });
}

/** Waits until there is an answer and no part of it is still being computed. */
export async function settled(page) {
  await page.locator("#answer > .task").waitFor();
  await page.locator("#answer:not(:has([aria-busy]))").waitFor();
}

/** Waits for the answer that an action puts in place of the present one, if there is one. */
export async function answerTo(page, action) {
  const [old] = await page.locator("#answer > .task").elementHandles();
  await action();
  await old?.waitForElementState("hidden");
  await settled(page);
}

export function open(page, view = "", values = {}) {
  const query = new URLSearchParams(values).toString();
  return answerTo(page, () => page.goto(`${SERVICE}#${view}${query && "?"}${query}`));
}

export function follow(page, name) {
  return answerTo(page, () => page.getByRole("link", { name, exact: true }).click());
}

export const field = (page, name) => page.locator(`form:visible [name=${name}]`);
export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const headline = (page) => page.locator("#answer h2").textContent();
export const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

export async function submit(page, values) {
  for (const [name, value] of Object.entries(values)) await field(page, name).fill(value);
  await page.locator("form:visible button").first().click();
  await settled(page);
}

/** Every name on the page with its value. */
export async function facts(page) {
  const pairs = (terms) => terms.map((term) => [term.textContent, term.nextSibling.textContent]);
  return Object.fromEntries(await page.locator("dt").evaluateAll(pairs));
}

/** The text in each cell of the first table within `scope`. */
export function rows(scope) {
  const texts = (body) => [...body.rows].map((row) => [...row.cells].map((cell) => cell.textContent));
  return scope.locator("tbody").first().evaluate(texts);
}

/** The folded section with this title. */
export const section = (page, name) =>
  page.locator("details", { has: page.getByRole("heading", { name, exact: true }) });

/** Opens a section, and waits for what it holds. */
export async function unfold(page, name) {
  await section(page, name).locator("summary").click();
  await section(page, name).locator("> .task").waitFor();
  await settled(page);
  return section(page, name);
}

/** Checks some of the names on the page against their values. */
export async function assertFacts(page, expected) {
  const shown = await facts(page);
  assert.deepEqual(shown, { ...shown, ...expected });
}

/** The entries of each matrix within `scope`, by rows. */
export async function matrices(scope) {
  const entries = (all) => all.map((matrix) => [...matrix.children].map((entry) => entry.textContent));
  const texts = await scope.locator(".matrix").evaluateAll(entries);
  return texts.map((matrix) => matrix.map((entry) => Number(entry.replace("−", "-"))));
}

/** The text of the file that a button saves. */
export async function download(page, name) {
  const [file] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  return readFileSync(await file.path(), "utf8");
}

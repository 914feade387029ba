// How the pages are served: their policy, their files, the API reference, and path prefixes.

import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync, readdirSync } from "node:fs";
import { createServer, request as forward } from "node:http";
import { test } from "node:test";

import { SERVICE, button, scenario, settled } from "./harness.js";

test("both pages have a strict content security policy", async () => {
  for (const path of ["", "docs"]) {
    const policy = (await fetch(SERVICE + path)).headers.get("content-security-policy");
    assert.match(policy, /^default-src 'none'; script-src 'self'; style-src 'self';/);
    assert.doesNotMatch(policy, /unsafe|http|\*/);
  }
});

test("the binary serves the files of web/ and no others", async () => {
  const web = new URL("../../web/", import.meta.url);
  const isLoaded = (name) => /\.(js|css|svg)$/.test(name) && name !== "answers.js";
  for (const name of readdirSync(web, { recursive: true }).filter(isLoaded)) {
    assert.equal(
      await (await fetch(`${SERVICE}web/${name}`)).text(),
      readFileSync(new URL(name, web), "utf8"),
      name,
    );
  }
  for (const path of ["web/missing.js", "web/", "docs/missing.js", "docs/oauth2-redirect.html"]) {
    assert.equal((await (await fetch(SERVICE + path)).json()).code, "not_found", path);
  }
});

/** A proxy that has the service under /maths/psl2z/, and nothing anywhere else. */
async function behindPrefix(t) {
  const prefix = "/maths/psl2z/";
  const proxy = createServer((request, response) => {
    if (!request.url.startsWith(prefix)) return response.writeHead(404).end();
    const { method, headers } = request;
    const relay = (answer) => answer.pipe(response.writeHead(answer.statusCode, answer.headers));
    request.pipe(forward(SERVICE + request.url.slice(prefix.length), { method, headers }, relay));
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  t.after(() => proxy.close().closeAllConnections());
  return `http://127.0.0.1:${proxy.address().port}${prefix}`;
}

scenario("the explorer and the reference work behind a path prefix", async (page, t) => {
  const base = await behindPrefix(t);
  await page.goto(base);
  await settled(page);
  assert.equal(await page.locator(".frame svg").count(), 2);
  assert.ok((await page.locator(".takeaway pre").textContent()).startsWith(`curl '${base}stallings`));

  await page.getByRole("link", { name: "API" }).click();
  await page.locator("#operations-service-limits .opblock-summary-control").click();
  await button(page, "Execute").click();
  assert.match(await page.locator(".live-responses-table").textContent(), /"drawing_vertices": \d+/);
  assert.equal(await page.locator(".request-url pre").textContent(), `${base}limits`);

  await page.goto(`${base}docs/`);
  assert.equal(page.url(), `${base}docs`);
});

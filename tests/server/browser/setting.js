// The servers and the browser of the tests. scripts/checks/workbench says in the environment where things are.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { chromium } from "playwright-core";

export const { SITUATE = "", SOURCE = "", WORK = "", CHROMIUM = "", SCREENSHOTS = "" } = process.env;
const wide = { width: 1360, height: 860 };

/** @param {string} cwd @param {string[]} args */
export const situate = (cwd, ...args) => execFileSync(SITUATE, args, { cwd, encoding: "utf8", stdio: "pipe" });

/** @param {string[]} args */
export async function serve(...args) {
  const server = spawn(SITUATE, ["serve", "--port", "0", "-j", "1", ...args], { cwd: WORK });
  process.on("exit", () => server.kill());
  for await (const line of createInterface(server.stderr)) {
    const address = /at (http:\S+\/),/.exec(line)?.[1];
    if (address) return { address, stop: () => server.kill() };
    console.error(line);
  }
  throw new Error("the server did not start");
}

export const browser = await chromium.launch({
  executablePath: CHROMIUM,
  args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"],
});
export const page = await browser.newPage({ viewport: wide });

/** @type {string[]} */
const incidents = [];
page.on("pageerror", (error) => incidents.push(error.message));
page.on("console", (message) => /Content.Security/.test(message.text()) && incidents.push(message.text()));
page.on("dialog", (dialog) => {
  incidents.push(`a script ran: ${dialog.message()}`);
  return dialog.dismiss();
});
page.on("request", (request) => {
  if (!/^(blob:)?http:\/\/127\.0\.0\.1:|^file:.*\.(html|svg)/.test(request.url())) incidents.push(request.url());
});

/** No script has failed or run unasked, nothing was loaded from elsewhere, and no data has become an element. */
export async function assertUneventful() {
  assert.deepEqual(incidents.splice(0), []);
  assert.equal(await page.locator("body img:not(h1 img), body script, [onclick], [onerror]").count(), 0);
  const links = await page.locator("a[href]").evaluateAll((all) => all.map((link) => link.getAttribute("href")));
  assert.deepEqual(
    links.filter((link) => !/^(#|https?:\/\/)/.test(link ?? "")),
    [],
  );
}

/** Waits until something that is shown has this text. @param {string} selector @param {string | RegExp} hasText */
export const shows = (selector, hasText) => page.locator(`${selector}:visible`, { hasText }).first().waitFor();

/** The view fits a wide and a narrow window. @param {string} name */
export async function assertFits(name) {
  await page.locator("[aria-busy]").first().waitFor({ state: "detached" });
  for (const size of [{ width: 390, height: 800 }, wide]) {
    await page.setViewportSize(size);
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), `${name} is too wide`);
    if (SCREENSHOTS) await page.screenshot({ path: `${SCREENSHOTS}/${name}-${size.width}.png`, fullPage: true });
  }
}

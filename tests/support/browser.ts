import assert from "node:assert/strict";
import { after } from "node:test";
import type { Browser, BrowserContext, BrowserContextOptions, LaunchOptions } from "playwright-core";
import { BROWSER_UA, freshAddress } from "../../tools/client/api.ts";
import { findChromium, findOnPath, HEADLESS_SHELL } from "../../tools/programs.ts";

const STAY_ON_THIS_MACHINE = [
  "--disable-background-networking",
  "--disable-component-update",
  "--no-pings",
  "--no-proxy-server",
  "--host-resolver-rules=MAP *.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1",
];

/** It would otherwise imitate one, at more cost than drawing directly. */
const WITHOUT_GRAPHICS_CARD = ["--disable-gpu", "--disable-software-rasterizer"];

/** Headless Chromium, closed when the file or test ends. It resolves only localhost and `*.test`, both to loopback. */
export async function launchBrowser(options: LaunchOptions = {}): Promise<Browser> {
  const executablePath = findOnPath(HEADLESS_SHELL) ?? findChromium();
  assert.ok(executablePath, "Chromium is not on PATH. Install it, or let scripts/test do so.");
  // Imported here, since it takes a while and most files need no browser.
  const { chromium } = await import("playwright-core");
  const args = [...STAY_ON_THIS_MACHINE, ...WITHOUT_GRAPHICS_CARD, ...(options.args ?? [])];
  const browser = await chromium.launch({ executablePath, ...options, args });
  after(() => browser.close());
  return browser;
}

/** Someone with empty storage, an address of their own, and a user agent that is not a bot's. */
export function newVisitor(browser: Browser, options: BrowserContextOptions = {}): Promise<BrowserContext> {
  const extraHTTPHeaders = { "cf-connecting-ip": freshAddress(), ...options.extraHTTPHeaders };
  return browser.newContext({ userAgent: BROWSER_UA, ...options, extraHTTPHeaders });
}

import assert from "node:assert/strict";
import { after } from "node:test";
import type { BrowserContextOptions, LaunchOptions, Page } from "playwright-core";
import { drained } from "../support/beacons.ts";
import {
  addLink,
  freshAddress,
  type Json,
  launchBrowser,
  newVisitor,
  overview,
  startLintel,
  waitFor,
} from "../support/index.ts";
import { serve, Tap } from "../support/tap.ts";

export type Kind = "hit" | "session" | "pageview" | "heartbeat" | "leave";

/** Headless Chromium has no tabs to switch between, so the page is told what it would be told then. */
export async function setVisibility(page: Page, state: DocumentVisibilityState): Promise<void> {
  await page.evaluate((value) => {
    Object.defineProperty(document, "visibilityState", { value, configurable: true });
    document.dispatchEvent(new Event("visibilitychange"));
  }, state);
}

export async function blockStorage(page: Page): Promise<void> {
  await page.addInitScript(() => {
    const get = () => {
      throw new DOMException("Access is denied", "SecurityError");
    };
    for (const store of ["localStorage", "sessionStorage"]) Object.defineProperty(window, store, { get });
  });
}

export function storedKeys(page: Page): Promise<string[]> {
  return page.evaluate(() =>
    [...Object.keys(localStorage), ...Object.keys(sessionStorage), document.cookie].filter(Boolean),
  );
}

/** Starts a stack, a browser and a site to link to. Each call of the result is a new visitor of a new creator. */
export async function startStage(launchOptions?: LaunchOptions) {
  const lintel = await startLintel();
  const browser = await launchBrowser(launchOptions);
  const shopPort = await serve((_, response) => response.setHeader("content-type", "text/html").end("<h1>Shop</h1>"));
  const shopUrl = `http://shop.test:${shopPort}/`;

  return async function newScene(contextOptions?: BrowserContextOptions) {
    const creator = await lintel.creator();
    const linkId = await addLink(creator, { title: "Shop", url: shopUrl });
    // Between browser and edge, where even the beacons of a closed page can be seen.
    const tap = await Tap.start(lintel.url);
    const address = freshAddress();
    tap.addedHeaders = { "cf-connecting-ip": address };
    const context = await newVisitor(browser, contextOptions);
    after(() => context.close());
    const page = await context.newPage();
    const errors: Error[] = [];
    page.on("pageerror", (error) => errors.push(error));

    const beacons = () => tap.passed.filter(({ path }) => path.startsWith("/api/v1/analytics/"));
    const sent = (kind: Kind): Json[] =>
      beacons()
        .filter(({ path, status }) => path.endsWith(`/${kind}`) && status !== undefined)
        .map(({ body }) => JSON.parse(body));

    return {
      ...{ lintel, creator, linkId, shopUrl, tap, address, context, page, beacons, sent },
      url: `${tap.url}/${creator.username}`,
      link: page.getByRole("link", { name: "Shop" }),
      bar: page.locator("#consent"),

      /** The bodies of that kind, once the edge has answered `count` of them. */
      untilSent: (kind: Kind, count = 1) =>
        waitFor(`${count} of ${kind}`, () => sent(kind).length >= count && sent(kind), { intervalMs: 20 }),

      /** Returns once the tracker has read the id of its pageview. */
      async consent(): Promise<void> {
        const reply = page.waitForResponse("**/analytics/pageview");
        await page.getByRole("button", { name: "Allow" }).click();
        await (await reply).finished();
        await page.evaluate(() => fetch("/health").then((health) => health.text()));
      },

      /** Checks the overview once all that was sent so far is stored, and that no script threw. */
      async expectFigures(figures: Record<string, number>): Promise<void> {
        await waitFor("the beacons to be answered", () => beacons().every(({ status }) => status !== undefined));
        await drained(lintel);
        const report = await overview(creator);
        assert.deepEqual(Object.fromEntries(Object.keys(figures).map((name) => [name, report[name]])), figures);
        assert.deepEqual(errors, []);
      },
    };
  };
}

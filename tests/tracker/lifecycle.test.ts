import assert from "node:assert/strict";
import { test } from "node:test";
import type { Page } from "playwright-core";
import { findChromium } from "../../tools/programs.ts";
import { waitFor } from "../support/index.ts";
import { setVisibility, startStage } from "./stage.ts";

// Only the whole Chromium has a back-forward cache.
const newScene = await startStage({
  executablePath: findChromium(),
  ignoreDefaultArgs: ["--disable-back-forward-cache"],
});

const MAC_SAFARI =
  "Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/18.1 Safari/605.1.15";

/** From now on the page's time moves only when the test moves it. */
async function stopClock(page: Page): Promise<void> {
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
}

test("a prerendered page is no view until it is shown", async () => {
  const { page, url, untilSent, expectFigures } = await newScene();
  // Chromium does not prerender under automation.
  await page.addInitScript(() => Object.defineProperty(document, "prerendering", { value: true, writable: true }));
  await page.goto(url);
  await expectFigures({ views: 0 });
  await page.evaluate(() =>
    Object.assign(document, { prerendering: false }).dispatchEvent(new Event("prerenderingchange")),
  );
  await setVisibility(page, "visible");
  await untilSent("hit");
  await expectFigures({ views: 1 });
});

test("a page restored by Back is one new view in the same session", async () => {
  const { page, url, tap, shopUrl, consent, untilSent, expectFigures } = await newScene();
  await page.addInitScript(() => addEventListener("pageshow", (event) => event.persisted && fetch("/health?restored")));
  await page.goto(url);
  await consent();
  await page.goto(shopUrl);
  // Deferred, or the navigation could end the script before it has returned.
  await page.evaluate(() => void setTimeout(() => history.back()));
  await waitFor("a restore from the cache", () => tap.passed.some(({ path }) => path === "/health?restored"));
  const [first, second] = await untilSent("pageview", 2);
  assert.notEqual(first.hitId, second.hitId);
  await expectFigures({ views: 2, anonymousViews: 0, sessions: 1 });
});

test("one view of 45 s, then the tab is closed: a duration of 45 s", async () => {
  const { page, url, consent, untilSent, sent, expectFigures } = await newScene();
  await stopClock(page);
  await page.goto(url);
  await consent();
  await page.clock.runFor(45_000);
  await untilSent("heartbeat");
  await page.close({ runBeforeUnload: true });
  await untilSent("leave");
  await expectFigures({ views: 1, avgDuration: 45 });
  assert.equal(sent("leave").length, 1);
});

test("hidden time adds neither heartbeats nor duration, and each leave reports the total so far", async () => {
  const { page, url, consent, untilSent, sent, expectFigures } = await newScene();
  await stopClock(page);
  await page.goto(url);
  await consent();
  await page.clock.runFor(10_000);
  await setVisibility(page, "hidden");
  await untilSent("leave");
  await page.clock.runFor(600_000);
  await setVisibility(page, "visible");
  await page.clock.runFor(65_000);
  await setVisibility(page, "hidden");
  const durations = (await untilSent("leave", 2)).map(({ duration }) => duration);
  assert.deepEqual(durations, [10, 75]);
  await expectFigures({ views: 1, avgDuration: 75 });
  assert.equal(sent("heartbeat").length, 2);
});

test("a leave reports the furthest point that was scrolled to", async () => {
  const { page, url, consent, untilSent } = await newScene({ viewport: { width: 400, height: 500 } });
  await page.goto(url);
  await consent();
  await page.evaluate(() => document.documentElement.style.setProperty("height", "2000px"));
  for (const top of [1_000, 0]) {
    await page.evaluate(async (y) => {
      scrollTo(0, y);
      await new Promise((resolve) => addEventListener("scroll", resolve, { once: true }));
    }, top);
  }
  await setVisibility(page, "hidden");
  assert.equal((await untilSent("leave"))[0].scrollDepth, 75);
});

test("an iPad that claims to be a Mac is a tablet, and a Mac is not", async () => {
  for (const [touchPoints, device] of [
    [5, "tablet"],
    [0, undefined],
  ] as const) {
    const { page, url, consent, sent } = await newScene({ userAgent: MAC_SAFARI });
    await page.addInitScript((value) => Object.defineProperty(navigator, "maxTouchPoints", { value }), touchPoints);
    await page.goto(url);
    await consent();
    assert.deepEqual([sent("hit")[0].device, sent("session")[0].device], [device, device]);
  }
});

test("a very long landing URL and referrer are counted, with the UTM values intact", async () => {
  const { page, url, consent, sent, expectFigures } = await newScene();
  const query = `?ttclid=${"x".repeat(3_000)}&utm_source=tiktok&utm_campaign=summer%20sale&utm_term=${"%01".repeat(2_800)}`;
  await page.goto(url + query, { referer: `http://shop.test/${"y".repeat(2_000)}` });
  await consent();
  await expectFigures({ views: 1, sessions: 1 });
  for (const { utmSource, utmCampaign } of [sent("hit")[0], sent("session")[0]]) {
    assert.deepEqual([utmSource, utmCampaign], ["tiktok", "summer sale"]);
  }
});

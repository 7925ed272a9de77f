import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { test } from "node:test";
import { currentBucket, pageviewBody, stampFor, times } from "../support/beacons.ts";
import { waitFor } from "../support/index.ts";
import { startStage } from "./stage.ts";

const newScene = await startStage();

test("a click before any beacon is answered counts once, and the link does not wait for it", async () => {
  const { page, url, link, tap, context, shopUrl, untilSent, expectFigures } = await newScene();
  const held = Promise.withResolvers<void>();
  tap.onRequest = ({ path }) => path.startsWith("/api/") && held.promise;
  await page.goto(url);
  await page.getByRole("button", { name: "Allow" }).click();
  await link.click();
  await waitFor("the link's target", () => context.pages().some((tab) => tab.url() === shopUrl));
  held.resolve();
  await untilSent("hit", 2);
  await expectFigures({ views: 1, clicks: 1 });
});

test("a click while the pageview's reply is on its way joins the session, which is then no bounce", async () => {
  const { page, url, link, linkId, tap, sent, untilSent, expectFigures } = await newScene();
  const held = Promise.withResolvers<void>();
  tap.onReply = ({ path }) => path.endsWith("/pageview") && held.promise;
  await page.goto(url);
  await page.getByRole("button", { name: "Allow" }).click();
  const [{ sessionId }] = await untilSent("pageview");
  await link.click({ button: "middle" });
  assert.partialDeepStrictEqual((await untilSent("pageview", 2))[1], { sessionId, linkClicked: linkId });
  held.resolve();
  await expectFigures({ views: 1, clicks: 1, sessions: 1, bounceRate: 0 });
  assert.equal(sent("hit").length, 1);
});

test("after a pageview that was throttled, a click goes as a hit", async () => {
  const { page, url, link, lintel, address, consent, untilSent, expectFigures } = await newScene();
  await page.goto(url);
  // Other sessions use up the address's backstop.
  for (let round = 0; round < 10; round++) {
    await times(60, () => lintel.api.post("analytics/pageview", pageviewBody(randomUUID()), { address }));
  }
  await consent();
  await link.click({ button: "middle" });
  await untilSent("hit", 2);
  await expectFigures({ views: 1, anonymousViews: 1, clicks: 1 });
});

test("a click an hour after load counts once", async () => {
  const { page, url, link, lintel, creator, untilSent, expectFigures } = await newScene();
  await page.goto(url);
  // The edge keeps real time, so the page is given the stamp that it would have had an hour ago.
  const stamp = stampFor(lintel.stack.secrets.tracking, creator.bioPageId, currentBucket() - 12);
  const globals = { __TRACKING_TOKEN__: stamp.trackingToken, __TOKEN_BUCKET__: stamp.tokenBucket };
  await page.evaluate((values) => void Object.assign(window, values), globals);
  await link.click();
  assert.equal((await untilSent("hit", 2))[1].tokenBucket, stamp.tokenBucket);
  await expectFigures({ views: 1, clicks: 1 });
});

test("a middle click, a Ctrl-click and Enter count once each, and a right click not at all", async () => {
  const { page, url, link, linkId, consent, untilSent, beacons, expectFigures } = await newScene();
  await page.goto(url);
  await consent();
  await link.click({ button: "right" });
  await link.click({ button: "middle" });
  await link.click({ modifiers: ["ControlOrMeta"] });
  await link.press("Enter");
  await untilSent("pageview", 4);
  await expectFigures({ views: 1, clicks: 3, sessions: 1, bounceRate: 0 });
  assert.equal(beacons().filter(({ body }) => body.includes(linkId)).length, 3);
});

test("where sendBeacon is switched off, views and clicks still arrive", async () => {
  const { page, url, link, untilSent, expectFigures } = await newScene();
  await page.addInitScript(() => Object.defineProperty(navigator, "sendBeacon", { value: undefined }));
  await page.goto(url);
  await link.click();
  await untilSent("hit", 2);
  await expectFigures({ views: 1, clicks: 1 });
});

test("links work without script", async () => {
  const { page, url, link, bar, context, shopUrl } = await newScene({ javaScriptEnabled: false });
  await page.goto(url);
  assert.ok(await bar.isHidden());
  await link.click();
  await waitFor("the link's target", () => context.pages().some((tab) => tab.url() === shopUrl));
});

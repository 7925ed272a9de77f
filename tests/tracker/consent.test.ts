import assert from "node:assert/strict";
import { test } from "node:test";
import { sessionBody, times } from "../support/beacons.ts";
import { expectOk, waitFor } from "../support/index.ts";
import { blockStorage, startStage, storedKeys } from "./stage.ts";

const newScene = await startStage();

test("before consent a load is one anonymous view, and nothing is stored in the browser", async () => {
  const { page, url, bar, untilSent, expectFigures, context } = await newScene();
  await page.goto(url);
  await untilSent("hit");
  assert.ok(await bar.isVisible());
  await expectFigures({ views: 1, anonymousViews: 1, sessions: 0 });
  assert.deepEqual([await storedKeys(page), await context.cookies()], [[], []]);
});

test("a refusal is all that is stored, and is not asked about again", async () => {
  const { page, url, bar, untilSent, sent, expectFigures } = await newScene();
  await page.goto(url);
  await page.getByRole("button", { name: "No thanks" }).click();
  assert.ok(await bar.isHidden());
  await page.reload();
  await untilSent("hit", 2);
  assert.ok(await bar.isHidden());
  await expectFigures({ views: 2, anonymousViews: 2 });
  assert.deepEqual([await storedKeys(page), sent("session")], [["lintel-consent"], []]);
});

test("consent keeps the load one view; a reload joins its session, and a new tab is the same visitor", async () => {
  const { page, url, bar, context, consent, untilSent, expectFigures } = await newScene();
  await page.goto(url);
  await consent();
  await page.reload();
  await untilSent("pageview", 2);
  assert.ok(await bar.isHidden());
  await (await context.newPage()).goto(url);
  await untilSent("pageview", 3);
  await expectFigures({ views: 3, anonymousViews: 0, sessions: 2, visitors: 1, bounceRate: 0.5 });
});

test("Global Privacy Control hides the bar, and outweighs an earlier consent", async () => {
  const { page, url, bar, untilSent, sent, expectFigures } = await newScene();
  await page.addInitScript(() => Object.defineProperty(navigator, "globalPrivacyControl", { value: true }));
  await page.goto(url);
  assert.ok(await bar.isHidden());
  await page.evaluate(() => localStorage.setItem("lintel-consent", "granted"));
  await page.reload();
  await untilSent("hit", 2);
  await expectFigures({ views: 2, anonymousViews: 2 });
  assert.deepEqual(sent("session"), []);
});

test("with the prompt turned off there is no bar, and visits are anonymous", async () => {
  const { page, url, bar, creator, untilSent, expectFigures } = await newScene();
  expectOk(await creator.api.patch(`creators/${creator.creatorId}/bio`, { consentPrompt: false }));
  await page.goto(url);
  await untilSent("hit");
  assert.equal(await bar.count(), 0);
  await expectFigures({ views: 1, anonymousViews: 1 });
});

test("when its session is throttled, a visit still counts by its hits", async () => {
  const { page, url, link, lintel, address, beacons, untilSent, expectFigures } = await newScene();
  await times(10, () => lintel.api.post("analytics/session", sessionBody(), { address }));
  await page.goto(url);
  await page.getByRole("button", { name: "Allow" }).click();
  await untilSent("session");
  assert.equal(beacons().find(({ path }) => path.endsWith("/session"))?.status, 429);
  await link.click();
  await untilSent("hit", 2);
  await expectFigures({ views: 1, anonymousViews: 1, clicks: 1 });
});

test("when its session is dropped, a visit still counts by its hits", async () => {
  const { page, url, link, tap, untilSent, sent, expectFigures } = await newScene();
  tap.onRequest = (passing, response) => {
    if (!passing.path.endsWith("/session")) return;
    passing.status = 200;
    response.end(JSON.stringify({ success: true, data: { id: null } }));
  };
  await page.goto(url);
  await page.getByRole("button", { name: "Allow" }).click();
  await untilSent("session");
  await link.click();
  await untilSent("hit", 2);
  await expectFigures({ views: 1, clicks: 1 });
  assert.deepEqual(sent("pageview"), []);
});

test("consent works without a secure context, and with storage that throws", async () => {
  const { page, url, consent, expectFigures } = await newScene();
  await blockStorage(page);
  await page.goto(url.replace("127.0.0.1", "lintel.test"));
  assert.equal(await page.evaluate(() => "randomUUID" in crypto), false);
  await consent();
  await expectFigures({ views: 1, anonymousViews: 0, visitors: 1 });
});

test("#lintel-ignore silences this browser until #lintel-count", async () => {
  const { page, url, link, bar, untilSent, expectFigures } = await newScene();
  await page.goto(`${url}#lintel-ignore`);
  await page.goto(`${url}?again`);
  assert.ok(await bar.isHidden());
  await link.click({ button: "middle" });
  await page.goto(`${url}#lintel-count`);
  await untilSent("hit");
  await expectFigures({ views: 1, clicks: 0 });
  assert.deepEqual(await storedKeys(page), []);
});

test("#lintel-ignore and #lintel-count leave the address bar once read, and other fragments stay", async () => {
  const { page, url } = await newScene();
  const address = () => page.evaluate(() => location.href);
  await page.goto(`${url}?a=1#lintel-ignore`);
  assert.deepEqual([await address(), await storedKeys(page)], [`${url}?a=1`, ["lintel-ignore"]]);
  // As when it is typed, with no new load.
  await page.evaluate(() => location.assign("#lintel-count"));
  await waitFor("the fragment to go", async () => (await address()) === `${url}?a=1`);
  assert.deepEqual(await storedKeys(page), []);
  await page.goto(`${url}#lintel-ignored`);
  assert.equal(await address(), `${url}#lintel-ignored`);
});

test("with storage that throws, #lintel-ignore still silences that load after it has left the address bar", async () => {
  const { page, url, link, sent, untilSent, expectFigures } = await newScene();
  await blockStorage(page);
  await page.goto(`${url}#lintel-ignore`);
  await link.click({ button: "middle" });
  await page.goto(`${url}?again`);
  await untilSent("hit");
  await expectFigures({ views: 1, clicks: 0 });
  assert.equal(sent("hit").length, 1);
});

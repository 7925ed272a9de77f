import assert from "node:assert/strict";
import { test } from "node:test";
import type { Page, Route } from "playwright-core";
import { canvas } from "../support/images.ts";
import { expectOk, launchBrowser, startLintel } from "../support/index.ts";
import { answer, choose, dialog } from "./admin.ts";
import * as ui from "./tabs.ts";

const lintel = await startLintel();
const browser = await launchBrowser();
const admin = await lintel.admin();

const provokes = ["ERR_CONNECTION_RESET"];
const OFFLINE = "Check your connection";

type Mishap = (route: Route) => Promise<void>;

/** The server acts, and the browser never hears of it. */
const loseReply: Mishap = async (route) => {
  assert.ok((await route.fetch()).ok());
  await route.abort("connectionreset");
};

const loseRequest: Mishap = (route) => route.abort("connectionreset");

const refuse =
  (status: number, i18nKey: string, details?: object): Mishap =>
  (route) =>
    route.fulfill({ status, json: { success: false, error: { i18nKey, message: i18nKey, details } } });

/** The next POSTs to `url` meet these mishaps in turn, and later ones go through. Collects the keys of all. */
async function disturb(page: Page, url: string, ...mishaps: Mishap[]): Promise<string[]> {
  const keys: string[] = [];
  await page.route(url, (route) => {
    if (route.request().method() !== "POST") return route.continue();
    keys.push(route.request().headers()["idempotency-key"] ?? "");
    return mishaps.shift()?.(route) ?? route.continue();
  });
  return keys;
}

async function addLink(page: Page, url: string, outcome: string): Promise<void> {
  await ui.fill(page, { "Paste a link": url });
  await ui.press(page, "Add link");
  await ui.see(page, outcome);
}

const seeLinks = (page: Page, title: string, count: number) =>
  ui.eventually(`${count} of ${title}`, () => ui.button(page, `Edit ${title}`).count(), count);

test("a link whose reply is lost is added once, and the same link can then be added on purpose", async (t) => {
  const page = await ui.openTab(t, browser, lintel, { provokes });
  // As on plain http.
  await page.addInitScript("delete Crypto.prototype.randomUUID; delete Crypto.prototype.subtle");
  await ui.logIn(page, await lintel.creator());
  const keys = await disturb(page, "**/app/creators/*/links", loseReply);
  await addLink(page, "example.com/shop", OFFLINE);
  await ui.press(page, "Add link");
  await ui.see(page, "Link added");
  await seeLinks(page, "example.com/shop", 1);
  await addLink(page, "example.com/shop", "Link added");
  await seeLinks(page, "example.com/shop", 2);
  assert.equal(new Set(keys).size, 2);
});

test("a report whose reply is lost is filed once", async (t) => {
  const creator = await lintel.creator();
  const page = await ui.openTab(t, browser, lintel, { provokes });
  await ui.logIn(page, await lintel.user(), `/app/u/${creator.username}?do=report`);
  await disturb(page, "**/users/*/report", loseReply);
  await ui.fill(page, { "What is wrong?": "It uses my photo." });
  await ui.press(page, "Send report");
  await ui.see(page, OFFLINE);
  await ui.press(page, "Send report");
  await ui.see(page, "Your report has gone to the moderators.");
  assert.equal(expectOk(await admin.api.get("admin/social/reports")).total, 1);
});

test("a referral reward whose reply is lost is credited once, and an equal one can follow", async (t) => {
  const referrer = await lintel.user();
  const { code } = expectOk(await referrer.api.get("referral/link"));
  const payer = await lintel.user({ referralCode: code });
  const earnings = async () => Number(expectOk(await referrer.api.get("referral/dashboard")).totalEarnings);
  const page = await ui.openTab(t, browser, lintel, { provokes });
  await ui.logIn(page, admin, "/app/admin/referrals");
  await disturb(page, "**/admin/referrals/conversions", loseReply);
  async function fillIn() {
    await ui.press(page, "Record");
    await choose(dialog(page), { Payment: "Recurring payment" });
    await ui.fill(dialog(page), { "Who paid": payer.username, Reward: "7.50" });
  }

  await fillIn();
  await ui.press(dialog(page), "Record");
  await ui.see(dialog(page), OFFLINE);
  await answer(page, "Record");
  assert.equal(await earnings(), 7.5);
  await fillIn();
  await answer(page, "Record");
  assert.equal(await earnings(), 15);
});

test("a key outlasts all that is no answer, and neither an answer nor a change of content", async (t) => {
  const page = await ui.openTab(t, browser, lintel, { provokes: [...provokes, 400, 401, 409, 429, 502] });
  await ui.logIn(page, await lintel.creator());
  const keys = await disturb(
    page,
    "**/app/creators/*/links",
    refuse(502, "BAD_GATEWAY"),
    refuse(409, "IDEMPOTENCY_KEY_IN_USE"),
    refuse(429, "THROTTLE_LIMIT_EXCEEDED"),
    refuse(401, "error.guard.invalid_token"),
    refuse(400, "creator.links.content_flagged"),
    loseRequest,
  );
  await addLink(page, "example.com/one", "The service is not answering.");
  await addLink(page, "example.com/one", "still being done");
  await addLink(page, "example.com/one", "That was done too often.");
  await addLink(page, "example.com/one", "not allowed on this site");
  await addLink(page, "example.com/one", OFFLINE);
  await addLink(page, "example.com/two", "Link added");
  assert.deepEqual(
    keys.map((key) => keys.indexOf(key)),
    [0, 0, 0, 0, 0, 5, 6],
  );
});

test("a photo that is picked again keeps its key, although its form has a new boundary", async (t) => {
  const page = await ui.openTab(t, browser, lintel, { provokes });
  await ui.logIn(page, await lintel.creator(), "/app/design");
  const keys = await disturb(page, "**/uploads/image", loseRequest);
  const buffer = await canvas(64, 64).png().toBuffer();
  for (const outcome of [OFFLINE, "Photo saved"]) {
    await page.locator("[type=file]").setInputFiles({ name: "me.png", mimeType: "image/png", buffer });
    await ui.see(page, outcome);
  }
  assert.ok(keys[0]);
  assert.deepEqual(keys, [keys[0], keys[0]]);
});

test("a photo that a busy server refuses is kept for another try, and stored once", async (t) => {
  const creator = await lintel.creator();
  const page = await ui.openTab(t, browser, lintel, { provokes: [...provokes, 400, 503] });
  await ui.logIn(page, creator, "/app/design");
  await disturb(
    page,
    "**/uploads/image",
    refuse(400, "upload.too_many_pixels", { maxPixels: 12_000_000 }),
    refuse(503, "SERVICE_UNAVAILABLE", { retryAfter: 5 }),
  );
  await page.route("**/users/avatar", loseRequest, { times: 1 });
  const buffer = await canvas(64, 64).png().toBuffer();
  const pick = () => page.locator("[type=file]").setInputFiles({ name: "me.png", mimeType: "image/png", buffer });
  await pick();
  await ui.see(page, "at most 12,000,000 pixels");
  assert.equal(await ui.button(page, "Try again").count(), 0);
  await pick();
  for (const refusal of ["cannot take that just now. Try again in 5 seconds.", OFFLINE]) {
    await ui.see(page, refusal);
    await ui.press(page, "Try again");
  }
  await ui.see(page, "Photo saved");
  assert.equal(expectOk(await admin.api.get(`admin/users/${creator.id}/images`)).total, 1);
});

test("following again after unfollowing is not taken for the retry of a follow whose reply was lost", async (t) => {
  const creator = await lintel.creator();
  const page = await ui.openTab(t, browser, lintel, { provokes });
  await ui.logIn(page, await lintel.user(), `/app/people/${creator.id}`);
  await disturb(page, "**/users/*/follow", loseReply);
  const press = (action: string) => page.getByRole("button", { name: new RegExp(`^${action} `) }).click();
  await press("Follow");
  await ui.see(page, OFFLINE);
  // This reads the profile anew, which shows the follow.
  await press("Mute");
  await press("Unfollow");
  await press("Follow");
  await ui.see(page, "You now follow");
  assert.equal(expectOk(await creator.api.get("users/me")).followers, 1);
});

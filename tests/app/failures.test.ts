import assert from "node:assert/strict";
import { test } from "node:test";
import { expectOk, launchBrowser, startLintel } from "../support/index.ts";
import { audit } from "./audit.ts";
import * as ui from "./tabs.ts";

const SHOP = { title: "Shop", url: "https://example.com/shop" };
const rateLimits = { "POST /api/v1/app/creators/{creatorId}/links": { limit: 2, windowSeconds: 600 } };
const lintel = await startLintel({ settings: { rate_limits: rateLimits } });
const browser = await launchBrowser();

test("a lost connection and a rate limit keep what was typed, and the limit says when to retry", async (t) => {
  const page = await ui.openTab(t, browser, lintel, { provokes: [429, "ERR_INTERNET_DISCONNECTED"] });
  const creator = await lintel.creator();
  expectOk(await creator.api.post(`app/creators/${creator.creatorId}/links`, SHOP), 201);
  await ui.logIn(page, creator);
  await ui.fill(page, { "Paste a link": "example.com/one" });
  await page.context().setOffline(true);
  await ui.press(page, "Add link");
  await ui.see(page, "Check your connection");
  await page.context().setOffline(false);
  await ui.press(page, "Add link");
  await ui.button(page, "Edit example.com/one").waitFor();

  await ui.fill(page, { "Paste a link": "example.com/two" });
  await ui.press(page, "Add link");
  await ui.see(page, /Try again in (9|10) minutes/);
  assert.equal(await ui.field(page, "Paste a link").inputValue(), "example.com/two");

  await page.context().setOffline(true);
  await ui.follow(page, "Analytics");
  await ui.see(ui.card(page, "Sources"), "Check your connection");
  await audit(page, "dashboard-offline");
  await page.context().setOffline(false);
  await ui.press(ui.card(page, "Sources"), "Try again");
  await ui.see(ui.card(page, "Sources"), "No visits in this period.");
});

test("an ended login asks for a new one, and then carries on with what was typed", async (t) => {
  const creator = await lintel.creator();
  const page = await ui.openTab(t, browser, lintel, { provokes: [401] });
  await ui.logIn(page, creator);
  await ui.fill(page, { "Paste a link": "example.com/kept" });
  await creator.api.post("auth/sessions/revoke-all");
  await ui.press(page, "Add link");
  await ui.see(page, "Your login has ended.");
  await ui.submitLogin(page, creator);
  await ui.press(page, "Add link");
  await ui.button(page, "Edit example.com/kept").waitFor();
});

test("logging out in one tab locks the others, and an unknown address leads back to the start", async (t) => {
  const page = await ui.openTab(t, browser, lintel);
  await ui.logIn(page, await lintel.creator(), "/app/account");
  const other = await page.context().newPage();
  await other.goto("/app/");
  await ui.heading(other, "Links");
  await ui.press(page, "Log out");
  await ui.see(other, "Your login has ended.");
  await other.goto("/app/no-such-screen");
  await ui.heading(other, "Nothing here");
  await audit(other, "not-found");
  await ui.follow(other, "Go to the start");
  await ui.button(other, "Create my account").waitFor();
});

test("the access token is stored nowhere, and is renewed once, unnoticed, when it has expired", async (t) => {
  const page = await ui.openTab(t, browser, lintel, { provokes: [401] });
  const loggedIn = page.waitForResponse("**/auth/login");
  await ui.logIn(page, await lintel.creator());
  await ui.see(page, "No links yet.");
  const { accessToken } = (await (await loggedIn).json()).data;
  const stored = await page.evaluate(() =>
    JSON.stringify([{ ...localStorage }, { ...sessionStorage }, document.cookie]),
  );
  assert.ok(!stored.includes(accessToken));

  const requests = ui.recordRequests(page);
  await page.clock.setFixedTime(Date.now() + 3_600_000);
  await ui.follow(page, "Analytics");
  await ui.see(ui.card(page, "Top links"), "No clicks in this period.");
  await ui.see(page, "Share your page.");
  assert.equal(requests.filter((request) => request === "POST auth/renew").length, 1);
});

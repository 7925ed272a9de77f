import assert from "node:assert/strict";
import { test } from "node:test";
import { expectOk, launchBrowser, startLintel } from "../support/index.ts";
import { audit } from "./audit.ts";
import * as ui from "./tabs.ts";

const lintel = await startLintel();
const browser = await launchBrowser();

const pageStatus = async (username: string) => (await lintel.api.get(`bio/${username}`)).status;

test("the name, the username and the email are changed", async (t) => {
  const user = await lintel.creator();
  const page = await ui.openTab(t, browser, lintel);
  await ui.logIn(page, user, "/app/account");
  await ui.fill(page, { "Display name": "Ana R", Username: "ana.r" });
  await ui.press(page, "Save");
  await ui.see(page, "Saved");
  await ui.press(page, "Change username");
  await page.locator(`a[href$="/ana.r#lintel-ignore"]`).waitFor();
  assert.equal((await lintel.api.get("bio/ana.r")).data.displayName, "Ana R");

  await ui.press(page, "Change email");
  await ui.fill(page.locator("form"), { "New email": "moved@example.com", Password: user.password });
  await audit(page, "account");
  await ui.press(page, "Send confirmation link");
  await page.goto(await ui.mailedLink(lintel, "moved@example.com", /token=/));
  await ui.press(page, "Confirm my email");
  await ui.see(ui.card(page, "Email"), "moved@example.com");
});

test("an export downloads as a ZIP, here and from its mailed link on another device", async (t) => {
  const user = await lintel.creator();
  const page = await ui.openTab(t, browser, lintel);
  await ui.logIn(page, user, "/app/account/data");
  await ui.press(page, "Request export");
  const zip = await ui.download(page, () => ui.press(page, "Download export"));
  assert.equal(zip.subarray(0, 2).toString(), "PK");
  assert.ok(zip.includes("README.txt"));
  await audit(page, "data");

  const elsewhere = await ui.openTab(t, browser, lintel);
  await ui.logIn(elsewhere, user, await ui.mailedLink(lintel, user.email, /export is ready/));
  assert.deepEqual(await ui.download(elsewhere, () => ui.press(elsewhere, "Download export")), zip);
});

test("a deactivated account comes back through the link that a login mails", async (t) => {
  const user = await lintel.creator();
  const page = await ui.openTab(t, browser, lintel, { provokes: [401] });
  await ui.logIn(page, user, "/app/account/data");
  await ui.press(page, "Deactivate account");
  await page.getByLabel("Take my page offline").check();
  await ui.press(page, "Deactivate now");
  await ui.see(page, "Your account is deactivated.");
  assert.equal(await pageStatus(user.username), 404);

  await ui.submitLogin(page, user);
  await ui.see(page, "We have mailed you a link");
  await page.goto(await ui.mailedLink(lintel, user.email, /Reactivate your account/));
  await ui.button(page, "Reactivate my account").waitFor();
  await audit(page, "reactivate");
  await ui.press(page, "Reactivate my account");
  await ui.see(page, "Your account is active again.");
  assert.equal(await pageStatus(user.username), 200);
});

test("a paused account with no address is led from its password straight to the way back", async (t) => {
  const user = await lintel.creator();
  await lintel.sql("UPDATE users SET email = NULL WHERE id = $1", [user.id]);
  expectOk(await user.api.post("users/deactivate"));
  const page = await ui.openTab(t, browser, lintel, { provokes: [401] });
  await page.goto("/app/design");
  await ui.submitLogin(page, { ...user, email: user.username });
  await ui.press(page, "Reactivate my account");
  await ui.see(page, "Your account is active again.");
  assert.equal(await pageStatus(user.username), 200);
});

test("a deletion takes the password, and logging in offers to undo it", async (t) => {
  const user = await lintel.creator();
  const page = await ui.openTab(t, browser, lintel, { provokes: [400] });
  await ui.logIn(page, user, "/app/account/data");
  await ui.press(page, "Delete account");
  await page.getByLabel("Erase my page").check();
  await ui.fill(page, { Password: "Not mine 1" });
  await ui.press(page, "Delete my account");
  await ui.seeBeside(page, "Password", /not your password/);
  await audit(page, "delete");
  await ui.fill(page, { Password: user.password });
  await ui.press(page, "Delete my account");
  await ui.see(page, "scheduled for deletion");
  assert.equal(await pageStatus(user.username), 404);

  await page.goto(await ui.mailedLink(lintel, user.email, /will be deleted/));
  await ui.see(page, "It will be erased for good on");
  await ui.follow(page, "Back to login");
  await ui.submitLogin(page, user);
  await ui.heading(page, "Your account is being deleted");
  await page.reload();
  await ui.see(page, "It will be erased for good on");
  await audit(page, "pending-deletion");
  await ui.press(page, "Keep my account");
  await ui.see(page, "Your account is active again.");
  await ui.submitLogin(page, user);
  await ui.heading(page, "Links");
  assert.equal(await pageStatus(user.username), 200);
});

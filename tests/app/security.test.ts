import assert from "node:assert/strict";
import { test } from "node:test";
import { Clock } from "../auth/clock.ts";
import { enableTotp } from "../auth/second-factor.ts";
import { totpAt } from "../peers/oathtool.ts";
import { expectError, launchBrowser, newPassword, startLintel } from "../support/index.ts";
import { audit } from "./audit.ts";
import * as ui from "./tabs.ts";

const lintel = await startLintel();
const browser = await launchBrowser();
const clock = new Clock(lintel);

test("2FA is set up, passed by backup code, text and authenticator, and turned off", async (t) => {
  const user = await lintel.creator();
  const page = await ui.openTab(t, browser, lintel, { provokes: [401] });
  await ui.logIn(page, user, "/app/account/security");
  await ui.press(page, "Add a number");
  await ui.fill(page, { "Phone number": "+44 7700 900123" });
  await ui.press(page, "Text me a code");
  await ui.fill(page, { "Six-digit code": (await lintel.outbox.nextSms("+447700900123")).code });
  await ui.press(page, "Confirm number");
  await ui.button(page, "Change number").waitFor();

  await ui.press(page, "Set up");
  const secret = (await page.locator("code").textContent()) ?? "";
  await audit(page, "2fa-setup");
  await ui.fill(page, { "Six-digit code": totpAt(secret, Date.now()).replace(/.../, "$& ") });
  await ui.press(page, "Turn on");
  const [backupCode = "", ...rest] = `${await ui.download(page, () => ui.press(page, "Download"))}`.trim().split("\n");
  assert.equal(rest.length, 9);
  await audit(page, "2fa-codes");
  await ui.press(page, "I saved them, log in again");
  await ui.see(page, "Two-factor authentication is on.");

  async function logInWith(secondStep: () => Promise<void>) {
    await ui.submitLogin(page, user);
    await secondStep();
    await ui.press(page, "Continue");
    await ui.follow(page, "Account");
  }
  async function logOut() {
    await ui.press(page, "Log out");
    await ui.heading(page, "Welcome back");
  }
  await logInWith(async () => {
    await ui.press(page, "Use a backup code");
    await ui.fill(page, { "Backup code": "AAAA-AAAA" });
    await ui.press(page, "Continue");
    await ui.seeBeside(page, "Backup code", /wrong/);
    await audit(page, "second-factor");
    await ui.fill(page, { "Backup code": backupCode });
  });
  await logOut();
  await logInWith(async () => {
    await ui.press(page, "Text me a code");
    await ui.see(page, "that we texted");
    await ui.fill(page, { "Six-digit code": (await lintel.outbox.nextSms("+447700900123")).code });
  });
  await logOut();
  // A code works once, so this is the next one.
  await logInWith(() => ui.fill(page, { "Six-digit code": totpAt(secret, Date.now() + 30_000) }));

  await ui.follow(page, "Security");
  await clock.advance(60);
  await ui.press(page, "New backup codes");
  await ui.fill(page, { "Six-digit code": totpAt(secret, Date.now() + 60_000) });
  await ui.press(page, "Replace the codes");
  const renewed = `${await ui.download(page, () => ui.press(page, "Download"))}`.trim().split("\n");
  assert.equal(new Set([...renewed, ...rest]).size, 19);
  await ui.press(page, "I saved them");

  await ui.press(page, "Turn off");
  await ui.fill(ui.card(page, "Two-factor authentication"), { Password: user.password });
  await ui.press(page, "Turn off");
  await ui.see(page, "Two-factor authentication is off.");
  assert.ok((await lintel.login(user)).token);
});

test("a forgotten password is reset through the mailed link, which works once", async (t) => {
  const user = await lintel.creator();
  const page = await ui.openTab(t, browser, lintel, { provokes: [400, 401] });
  await page.goto("/app/login");
  await ui.submitLogin(page, { ...user, password: "Forgotten 1" });
  await ui.seeBeside(page, "Password", /is wrong/);
  await ui.follow(page, "Forgot your password?");
  await ui.heading(page, "Reset your password");
  await audit(page, "forgot-password");
  await ui.fill(page, { Email: user.email });
  await ui.press(page, "Send the link");

  const [link, password] = [await ui.mailedLink(lintel, user.email, /Reset your password/), newPassword()];
  for (const outcome of ["Your password is changed.", "expired or was used already"]) {
    await page.goto(link);
    await ui.fill(page, { "New password": password });
    await ui.press(page, "Set password");
    await ui.see(page, outcome);
  }
  await audit(page, "reset-password");
  await ui.logIn(page, { ...user, password });
});

test("another device is logged out from the list, and the password is changed", async (t) => {
  const user = await lintel.creator();
  const page = await ui.openTab(t, browser, lintel, { provokes: [401] });
  await ui.logIn(page, user, "/app/account/security");
  await ui.see(page, "This device");
  await audit(page, "security");
  await page.getByRole("button", { name: /^Log out \w+ on / }).click();
  await ui.eventually("one device", () => ui.card(page, "Devices").getByRole("listitem").count(), 1);
  expectError(await user.api.get("users/profile"), 401);

  const password = newPassword();
  await ui.press(page, "Change password");
  await ui.fill(page, { "Current password": "Not mine 1", "New password": password });
  await ui.press(page, "Change password");
  await ui.seeBeside(page, "Current password", /not your password/);
  await ui.fill(page, { "Current password": user.password });
  await ui.press(page, "Change password");
  await ui.see(page, "Password changed");
  assert.ok((await lintel.login({ ...user, password })).token);
});

test("an unconfirmed login can ask for a new link, and a suspended one can appeal", async (t) => {
  const account = await lintel.accounts.register();
  const first = await ui.mailedLink(lintel, account.email, /Confirm your email/);
  const page = await ui.openTab(t, browser, lintel, { provokes: [400, 401, 403] });
  await page.goto("/app/login");
  await ui.submitLogin(page, account);
  await ui.press(page, "No mail arrived?");
  await ui.press(page, "Send a new link");
  await lintel.accounts.verify(account.email);
  await page.goto(first);
  await ui.press(page, "Confirm my email");
  await ui.heading(page, "This link no longer works");
  await audit(page, "dead-link");

  await lintel.sql("UPDATE users SET sanction = 'SUSPENDED', sanction_reason = 'Spam' WHERE id = $1", [account.id]);
  await ui.follow(page, "Back to login");
  await ui.submitLogin(page, account);
  await ui.see(page, "The reason given: Spam");
  await ui.fill(page, { "Your appeal": "That was not me." });
  await audit(page, "appeal");
  await ui.press(page, "Send appeal");
  await ui.see(page, "Your appeal has been sent");
});

test("an account that is suspended during its second step is led to the appeal", async (t) => {
  const user = await lintel.user();
  const [backupCode = ""] = (await enableTotp(user, clock)).backupCodes;
  const page = await ui.openTab(t, browser, lintel, { provokes: [401] });
  await page.goto("/app/login");
  await ui.submitLogin(page, user);
  await ui.press(page, "Use a backup code");
  await lintel.sql("UPDATE users SET sanction = 'SUSPENDED' WHERE id = $1", [user.id]);
  await ui.fill(page, { "Backup code": backupCode });
  await ui.press(page, "Continue");
  await ui.fill(page, { "Your appeal": "Why?" });
  assert.equal(await page.getByText("The reason given").count(), 0);
  await ui.press(page, "Send appeal");
  await ui.see(page, "Your appeal has been sent");
});

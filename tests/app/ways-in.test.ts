import assert from "node:assert/strict";
import { test } from "node:test";
import type { Page } from "playwright-core";
import { newPhone, otherCode } from "../auth/checks.ts";
import { Clock } from "../auth/clock.ts";
import { addPhone, enableCodes, nextCode, resetByText, texter } from "../auth/codes.ts";
import { enableTotp } from "../auth/second-factor.ts";
import { setForTest } from "../auth/settings.ts";
import { pdf } from "../community/members.ts";
import { expectError, expectOk, launchBrowser, newPassword, startLintel } from "../support/index.ts";
import { audit } from "./audit.ts";
import * as ui from "./tabs.ts";

const TERMS_URL = "https://example.com/terms";

const lintel = await startLintel({ settings: { "auth.sms_login_enabled": true, "platform.terms_url": TERMS_URL } });
const browser = await launchBrowser();
const clock = new Clock(lintel);

async function enterCode(page: Page, sentTo: string, button: string) {
  await ui.fill(page, { "Six-digit code": await nextCode(lintel, sentTo) });
  await ui.press(page, button);
}

/** An account with a number and nothing else. */
async function signUpByText(): Promise<string> {
  const phoneNumber = newPhone();
  expectOk(await lintel.api.post("auth/otp/request", { phoneNumber }));
  const otpCode = await nextCode(lintel, phoneNumber);
  assert.ok((await lintel.api.post("auth/otp/verify", { phoneNumber, otpCode, fullName: "Tess" })).data.accessToken);
  return phoneNumber;
}

async function logInByText(page: Page, phone: string) {
  await ui.follow(page, "Continue with your phone");
  await ui.fill(page, { "Phone number": phone });
  await ui.press(page, "Text me a code");
  await enterCode(page, phone.replaceAll(" ", ""), "Continue");
}

test("the printed link makes the first admin, and an invited address signs up and confirms by code", async (t) => {
  const page = await ui.openTab(t, browser, lintel);
  const owner = { email: "owner@example.com", password: newPassword() };
  await page.goto((await lintel.cli(["admin", "setup-link"])).stdout.trim());
  await ui.fill(page, { Email: owner.email, Password: owner.password });
  await audit(page, "setup");
  await ui.press(page, "Create the admin account");
  await page.getByRole("navigation", { name: "Main" }).locator("[aria-current]", { hasText: "Admin" }).waitFor();

  await setForTest(t, lintel, "platform.allowlist_enabled", true);
  const { api } = await lintel.login(owner);
  expectOk(await api.post("admin/allowlist", { email: "invited@example.com", invite: false }), 201);
  const guest = await ui.openTab(t, browser, lintel, { provokes: [403] });
  await guest.goto("/app/signup");
  await ui.signUp(guest, "uninvited");
  await ui.seeBeside(guest, "Email", /not on the list/);
  await audit(guest, "signup-invited");
  const account = await ui.signUp(guest, "invited");
  await ui.press(guest, "Use a code instead");
  await ui.press(guest, "Mail me a code");
  await enterCode(guest, account.email, "Confirm my email");
  await ui.see(guest, "Your email is confirmed.");
  await ui.submitLogin(guest, account);
  await ui.heading(guest, "Welcome");
});

test("a visitor who signs up returns to the screen they came for, in the tab that the mail opens", async (t) => {
  const wanted = `/app/u/${(await lintel.creator()).username}?do=follow`;
  const page = await ui.openTab(t, browser, lintel);
  await page.goto(wanted);
  await ui.follow(page, "Create an account");
  const fan = await ui.signUp(page, "newfan");
  await ui.heading(page, "Check your email");

  const fromMail = await page.context().newPage();
  await fromMail.goto(await ui.mailedLink(lintel, fan.email, /Confirm your email/));
  await ui.press(fromMail, "Confirm my email");
  await ui.submitLogin(fromMail, fan);
  await fromMail.waitForURL(lintel.url + wanted);

  await ui.follow(fromMail, "Account");
  await ui.press(fromMail, "Log out");
  await ui.submitLogin(fromMail, fan);
  await ui.heading(fromMail, "Welcome");
});

test("a new device needs a mailed code once, until it is forgotten or every login is ended", async (t) => {
  const user = await lintel.creator();
  const byName = { email: user.username, password: user.password };
  await setForTest(t, lintel, "auth.new_device_check", true);
  const page = await ui.openTab(t, browser, lintel);
  await page.goto("/app/account/security");
  await ui.submitLogin(page, byName);
  await ui.heading(page, "Is this you?");
  await audit(page, "new-device");
  await enterCode(page, user.email, "Continue");
  await ui.press(page, "Log out");
  await ui.heading(page, "Welcome back");

  await ui.logIn(page, byName, "/app/account/security");
  const trusted = ui.card(page, "Trusted devices");
  await trusted.waitFor();
  await ui.press(page, "Log out everywhere");
  await audit(page, "trusted-devices");
  await trusted.getByRole("button", { name: /^Forget/ }).click();
  await trusted.waitFor({ state: "detached" });
  await ui.press(page, "Log out everywhere");
  await ui.see(page, "You are logged out on every device.");
  expectError(await user.api.get("users/profile"), 401);
  await ui.submitLogin(page, byName);
  await ui.heading(page, "Is this you?");
});

test("codes by mail and then by text are turned on, sent at login, and turned off", async (t) => {
  const user = await lintel.creator();
  const phone = await addPhone(lintel, user);
  const page = await ui.openTab(t, browser, lintel);
  await ui.logIn(page, user, "/app/account/security");
  await ui.press(page, "Use email");
  await enterCode(page, user.email, "Turn on");
  await ui.press(page, "I saved them");
  await ui.press(page, "Use texts");
  await ui.field(page, "Six-digit code").waitFor();
  await audit(page, "2fa-by-code");
  await enterCode(page, phone, "Turn on");
  await ui.press(page, "I saved them");
  await ui.press(page, "Log out");
  await ui.heading(page, "Welcome back");

  await page.goto("/app/account/security");
  await ui.submitLogin(page, user);
  await ui.see(page, "that we texted");
  await audit(page, "second-factor-texted");
  assert.equal(await ui.button(page, "Use the authenticator app").count(), 0);
  await enterCode(page, phone, "Continue");
  await ui.press(page, "Turn off");
  await ui.fill(ui.card(page, "Two-factor authentication"), { Password: user.password });
  await ui.press(page, "Turn off");
  await ui.see(page, "Two-factor authentication is off.");
  assert.ok((await lintel.login(user)).token);
});

test("a password is reset with a mailed code, and with a texted one", async (t) => {
  const user = await lintel.user();
  const phone = await addPhone(lintel, user);
  const page = await ui.openTab(t, browser, lintel);
  async function resetWith(code: string) {
    const password = newPassword();
    await ui.fill(page, { "Six-digit code": code, "New password": password });
    await ui.press(page, "Set password");
    await ui.see(page, "Your password is changed.");
    assert.ok((await lintel.login({ ...user, password })).token);
  }
  await page.goto("/app/forgot-password");
  await ui.fill(page, { Email: user.email });
  await ui.press(page, "Send the link");
  await ui.heading(page, "Check your email");
  await audit(page, "reset-by-code");
  await resetWith(await nextCode(lintel, user.email));

  await ui.follow(page, "Forgot your password?");
  await ui.press(page, "Get a code by text instead");
  await ui.fill(page, { "Phone number": phone });
  await ui.press(page, "Text me a code");
  await resetWith(await nextCode(lintel, phone));
});

test("a new number signs up with a long name and the terms, logs in with a code alone, and publishes", async (t) => {
  const page = await ui.openTab(t, browser, lintel, { provokes: [400] });
  const passCode = () => logInByText(page, "+44 7700 900456");
  const name = "Mina Okafor".padEnd(150, "o");
  await page.goto("/app/account");
  await passCode();
  await ui.fill(page, { "Your name": name });
  assert.equal(await page.getByRole("link", { name: "terms of service" }).getAttribute("href"), TERMS_URL);
  await audit(page, "sms-signup");
  await page.getByLabel("I accept").check();
  await ui.press(page, "Create my account");
  assert.equal(await ui.field(page, "Display name").inputValue(), name);
  await ui.press(page, "Log out");
  await passCode();
  await ui.fill(page, { Username: "mina" });
  await ui.press(page, "Publish my page");
  await ui.heading(page, "Links");
  assert.equal((await lintel.api.get("bio/mina")).data.displayName, name);
});

test("an account with no address is promised a text, pauses, and comes back by logging in", async (t) => {
  const phone = await signUpByText();
  const page = await ui.openTab(t, browser, lintel, { provokes: [401] });
  await page.goto("/app/account/verification");
  await logInByText(page, phone);
  await ui.field(page, "Document").setInputFiles({ name: "id.pdf", mimeType: "application/pdf", buffer: pdf() });
  await ui.press(page, "Send for review");
  await ui.see(page, "We will text you the decision.");

  await ui.follow(page, "Data");
  await ui.press(page, "Deactivate account");
  await page.getByLabel("Take my page offline").check();
  await ui.press(page, "Deactivate now");
  await ui.see(page, "To come back, log in again.");
  await logInByText(page, phone);
  await page.waitForURL(/\/app\/reactivate\?token=/);
  await ui.press(page, "Reactivate my account");
  await ui.see(page, "Your account is active again.");
  await logInByText(page, phone);
  await ui.heading(page, "Welcome");
});

test("an account with only a number and an authenticator comes back from a pause, and turns 2FA off by code", async (t) => {
  const user = await texter(lintel);
  const [first = "", second = "", third = ""] = (await enableTotp(user, clock)).backupCodes;
  await lintel.sql("UPDATE users SET deactivated = true WHERE id = $1", [user.id]);
  const page = await ui.openTab(t, browser, lintel, { provokes: [400, 401] });
  async function passBothSteps(backupCode: string) {
    await logInByText(page, user.phone);
    await ui.press(page, "Use a backup code");
    await ui.fill(page, { "Backup code": backupCode });
    await ui.press(page, "Continue");
  }
  await page.goto("/app/login");
  await passBothSteps(first);
  await ui.press(page, "Reactivate my account");
  await ui.see(page, "Your account is active again.");

  await page.goto("/app/account/security");
  await passBothSteps(second);
  const label = "Authenticator code or backup code";
  await ui.press(page, "Turn off");
  await ui.fill(page, { [label]: second });
  await ui.press(page, "Turn off");
  await ui.seeBeside(page, label, /used already/);
  await audit(page, "2fa-off-by-code");
  await ui.fill(page, { [label]: third });
  await ui.press(page, "Turn off");
  await ui.see(page, "Two-factor authentication is off.");
  await logInByText(page, user.phone);
  await ui.heading(page, "Welcome");
});

test("an account with no username or address is told to add one before texts become its second factor", async (t) => {
  const phone = await signUpByText();
  await resetByText(lintel, phone);
  const page = await ui.openTab(t, browser, lintel, { provokes: [400] });
  await page.goto("/app/account/security");
  await logInByText(page, phone);
  await ui.press(page, "Use texts");
  await ui.see(page, "you have neither. Add one under Account first.");
  await audit(page, "2fa-no-name");
});

test("an account made by text gets a password and an address, and only then can remove its number", async (t) => {
  const [phone, password, email] = [await signUpByText(), newPassword(), "tess@example.com"];
  const page = await ui.openTab(t, browser, lintel, { provokes: [409] });
  await page.goto("/app/account");
  await logInByText(page, phone);
  await ui.card(page, "Email").waitFor();
  await audit(page, "account-by-text");
  await ui.follow(page, "Set a password by text");
  await ui.see(ui.card(page, "Password"), "You log in with a texted code");
  const number = ui.card(page, "Phone");
  await ui.press(number, "Remove");
  await ui.press(number, "Remove the number");
  await ui.see(number, "your only way to log in");

  await ui.press(page, "Set a password by text");
  await ui.fill(page, { "Phone number": phone });
  await ui.press(page, "Text me a code");
  await ui.fill(page, { "New password": password });
  await audit(page, "password-by-text");
  await enterCode(page, phone, "Set password");
  await ui.see(page, "Your password is set.");
  await logInByText(page, phone);
  await ui.press(page, "Add an address");
  await ui.fill(page.locator("form"), { "New email": email, Password: password });
  await ui.press(page, "Send confirmation link");
  await page.goto(await ui.mailedLink(lintel, email, /token=/));
  await ui.press(page, "Confirm my email");
  await ui.see(ui.card(page, "Email"), email);

  await ui.follow(page, "Security");
  await ui.press(number, "Remove");
  await ui.press(number, "Remove the number");
  await ui.button(number, "Add a number").waitFor();
  const { api } = await lintel.login({ email, password });
  assert.equal(expectOk(await api.get("users/profile")).phoneMask, null);
});

test("a number stays while it is a second factor, and cannot be taken from an account that needs it", async (t) => {
  const [user, theirs] = [await lintel.user(), await signUpByText()];
  const own = await addPhone(lintel, user);
  await enableCodes(lintel, user, own);
  const page = await ui.openTab(t, browser, lintel, { provokes: [409] });
  await page.goto("/app/account/security");
  await ui.submitLogin(page, user);
  await enterCode(page, own, "Continue");
  const number = ui.card(page, "Phone");
  await ui.press(number, "Remove");
  await ui.press(number, "Remove the number");
  await ui.see(number, "Your login codes go to this number.");
  await ui.press(number, "Cancel");

  await ui.press(number, "Change number");
  await ui.fill(number, { "Phone number": theirs });
  await ui.press(number, "Text me a code");
  await enterCode(page, theirs, "Confirm number");
  await ui.see(number, "give it an email address first");
});

test("after a day's worth of wrong codes, the form says that a new one will not help", async (t) => {
  const { email } = await lintel.user();
  const page = await ui.openTab(t, browser, lintel, { provokes: [401] });
  await page.goto("/app/forgot-password");
  await ui.fill(page, { Email: email });
  await ui.press(page, "Send the link");
  await ui.fill(page, { "Six-digit code": otherCode(await nextCode(lintel, email)), "New password": newPassword() });
  const outcomes = { 5: "Start again to get a new one.", 10: "a new one will not help" };
  for (const [guesses, outcome] of Object.entries(outcomes)) {
    await lintel.sql("UPDATE challenges SET attempts = $2 WHERE target = $1", [email, guesses]);
    await ui.press(page, "Set password");
    await ui.see(page, outcome);
  }
});

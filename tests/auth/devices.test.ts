import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { test } from "node:test";
import { type Account, expectError, expectOk, newPassword, startLintel } from "../support/index.ts";
import { atOnce, DAY, expectLogin, expectOneWinner, HOUR, logIn, otherCode, refreshCookie } from "./checks.ts";
import { Clock } from "./clock.ts";
import { expectSecondStep, nextCode } from "./codes.ts";
import { enableTotp } from "./second-factor.ts";
import { setForTest } from "./settings.ts";

const lintel = await startLintel({ settings: { "auth.new_device_check": true, "auth.trusted_device_days": 7 } });
const { api } = lintel;
const clock = new Clock(lintel);
const [COOKIE, INVALID] = ["lintel_device", "auth.otp.verify.invalid"];

type Browser = Map<string, string>;
const logInOn = (cookies: Browser, { email, password }: Account) =>
  api.post("auth/login", { email, password }, { cookies });
const verify = (proof: object, cookies?: Browser) => api.post("auth/login/verify", proof, { cookies });

async function confirmed(): Promise<Account> {
  const account = await lintel.accounts.register();
  await lintel.accounts.verify(account.email);
  return account;
}

async function challenged(account: Account, browser: Browser = new Map()) {
  const token: string = expectOk(await logInOn(browser, account), 202).challengeToken;
  return { token, code: await nextCode(lintel, account.email) };
}

async function trust(account: Account, browser: Browser = new Map()) {
  return { browser, ...expectLogin(lintel, await verify(await challenged(account, browser), browser)) };
}

test("a new browser needs a mailed code once, and is then trusted", async () => {
  const [account, browser] = [await confirmed(), new Map()];
  const first = await logInOn(browser, account);
  const { challengeToken, sentTo, accessToken } = expectOk(first, 202);
  assert.deepEqual([accessToken, refreshCookie(first)], [undefined, undefined]);
  assert.ok(sentTo.includes("@") && sentTo !== account.email, sentTo);

  const second = await verify({ challengeToken, code: await nextCode(lintel, account.email) }, browser);
  expectLogin(lintel, second);
  const cookie = second.headers.getSetCookie().find((line) => line.startsWith(COOKIE)) ?? "";
  assert.match(cookie, /HttpOnly/);
  assert.match(cookie, new RegExp(`Max-Age=${7 * DAY}\\b`));
  expectLogin(lintel, await logInOn(browser, account));
  expectOk(await logInOn(new Map([[COOKIE, "made-up"]]), account), 202);
});

test("a wrong password mails no code", async () => {
  const account = await confirmed();
  expectError(await logIn(lintel, { ...account, password: newPassword() }), 401, "auth.login.invalid_credentials");
  assert.deepEqual(
    await lintel.sql("SELECT 1 FROM challenges WHERE user_id = $1 AND used_at IS NULL", [account.id]),
    [],
  );
});

test("trust is for one account, and accounts can share a browser", async () => {
  const [one, other] = [await confirmed(), await confirmed()];
  const { browser } = await trust(one);
  await trust(other, browser);
  for (const account of [one, other]) expectLogin(lintel, await logInOn(browser, account));
});

test("a code works once, for its own login, and not for long", async () => {
  const account = await confirmed();
  const proof = await challenged(account);
  expectError(await verify({ ...proof, token: randomUUID() }), 401, INVALID);
  expectError(await verify({ ...proof, code: otherCode(proof.code) }), 401, INVALID);
  expectError(await verify({ code: proof.code }), 400, "VALIDATION_FAILED");
  expectError(
    await api.post("auth/login/2fa", { tempToken: proof.token, ...proof }),
    401,
    "auth.2fa.challenge_expired",
  );
  expectOneWinner(await atOnce(3, () => verify(proof)), "auth.otp.verify.already_used");
  const late = await challenged(account);
  await clock.advance(HOUR);
  expectError(await verify(late), 401, "auth.otp.verify.expired");
});

test("wrong codes lock the account, and giving the password again buys no more", async () => {
  const account = await confirmed();
  for (const guesses of [3, 2]) {
    const { token, code } = await challenged(account);
    for (const reply of await atOnce(guesses, () => verify({ token, code: otherCode(code) }))) {
      expectError(reply, 401, INVALID);
    }
  }
  expectError(await logIn(lintel, account), 401, "auth.login.account_locked");
});

test("five guesses exhaust a code, however lenient the lockout", async (t) => {
  await setForTest(t, lintel, "auth.lockout_threshold", 50);
  const { token, code } = await challenged(await confirmed());
  await atOnce(5, () => verify({ token, code: otherCode(code) }));
  expectError(await verify({ token, code }), 401, "auth.otp.verify.attempts_exhausted");
});

test("devices are listed and forgotten by their owner alone, and trust runs out", async () => {
  const account = await confirmed();
  const [laptop, stranger] = [await trust(account), await trust(await confirmed())];
  const [device, ...others] = expectOk(await laptop.api.get("auth/devices"));
  assert.deepEqual(others, []);
  assert.deepEqual(Object.keys(device).sort(), ["createdAt", "device", "expiresAt", "id", "lastUsedAt"]);
  assert.match(device.device, /Chrome/);
  clock.expectIn(device.expiresAt, 7 * DAY);
  expectError(await stranger.api.delete(`auth/devices/${device.id}`), 404);
  assert.equal((await laptop.api.delete(`auth/devices/${device.id}`)).status, 204);

  await trust(account, laptop.browser);
  await clock.advance(7 * DAY + 1);
  const again = await trust(account, laptop.browser);
  assert.equal(expectOk(await again.api.get("auth/devices")).length, 1);
});

test("a new password and logout-all forget every device, and end a login that waits for its code", async () => {
  for (const path of ["auth/logout-all", "auth/change-password"]) {
    const account = await confirmed();
    const [trusted, waiting] = [await trust(account), await challenged(account)];
    const passwords = { currentPassword: account.password, newPassword: newPassword() };
    assert.equal((await trusted.api.post(path, passwords)).error, undefined);
    if (path.endsWith("password")) account.password = passwords.newPassword;
    expectError(await verify(waiting), 401);
    await challenged(account, trusted.browser);
  }
});

test("a second factor takes the place of the check, and a trusted browser does not skip it", async () => {
  const account = await confirmed();
  const trusted = await trust(account);
  const { backupCodes } = await enableTotp(trusted, clock);
  for (const browser of [trusted.browser, new Map()]) {
    const { tempToken } = expectSecondStep(await logInOn(browser, account));
    expectLogin(lintel, await api.post("auth/login/2fa", { tempToken, code: backupCodes.pop() }));
  }
});

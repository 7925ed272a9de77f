import assert from "node:assert/strict";
import { test } from "node:test";
import { expectError, expectOk, newPassword, startLintel, type User } from "../support/index.ts";

const lintel = await startLintel();
const LOCKED = "auth.login.account_locked";

type Cookies = Map<string, string>;
const logIn = ({ email, password }: User, cookies: Cookies) =>
  lintel.api.post("auth/login", { email, password }, { cookies });

async function guessFiveTimes(user: User, cookies: Cookies = new Map()): Promise<void> {
  for (let count = 0; count < 5; count++) {
    expectError(await logIn({ ...user, password: "a guess" }, cookies), 401, "auth.login.invalid_credentials");
  }
}

test("a stranger's guesses lock out strangers, and not a browser that has logged in, for any of its accounts", async () => {
  const [ana, ben, browser] = [await lintel.user(), await lintel.user(), new Map()];
  for (const user of [ana, ben]) {
    expectOk(await logIn(user, browser));
    expectOk(await lintel.api.post("auth/logout", {}, { cookies: browser }));
  }
  for (const user of [ana, ben]) {
    await guessFiveTimes(user);
    expectOk(await logIn(user, browser));
    expectError(await logIn(user, new Map()), 401, LOCKED);
  }
});

test("a known browser's own guesses lock it alone", async () => {
  const [ana, browser] = [await lintel.user(), new Map()];
  expectOk(await logIn(ana, browser));
  await guessFiveTimes(ana, browser);
  expectError(await logIn(ana, browser), 401, LOCKED);
  expectOk(await logIn(ana, new Map()));
});

test("a mark gives no guesses at another account, once altered, or after the password has changed", async () => {
  const [ana, ben, browser] = [await lintel.user(), await lintel.user(), new Map<string, string>()];
  expectOk(await logIn(ana, browser));
  const mark = browser.get("lintel_known") ?? "";
  assert.equal(mark.length, 64);
  for (const user of [ana, ben]) await guessFiveTimes(user);

  expectError(await logIn(ben, browser), 401, LOCKED);
  const altered = `${mark.startsWith("0") ? 1 : 0}${mark.slice(1)}`;
  expectError(await logIn(ana, new Map([["lintel_known", altered]])), 401, LOCKED);

  const password = newPassword();
  expectOk(await ana.api.post("auth/change-password", { currentPassword: ana.password, newPassword: password }));
  expectError(await logIn({ ...ana, password }, browser), 401, LOCKED);
  // The browser that is still logged in is marked anew.
  expectOk(await ana.api.post("auth/renew", {}));
  expectOk(await logIn({ ...ana, password }, ana.cookies));
});

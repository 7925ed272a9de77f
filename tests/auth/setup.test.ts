import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { test } from "node:test";
import { expectError, expectInvalid, expectOk, newPassword, startLintel } from "../support/index.ts";
import { atOnce, expectLogin, expectOneWinner, HOUR, logIn, newEmail } from "./checks.ts";

const lintel = await startLintel();
const INVALID = "auth.setup.invalid_token";

const setUp = (token: string, email = newEmail(), password = newPassword()) =>
  lintel.api.post("auth/setup", { token, email, password });

async function printed(): Promise<string> {
  const { code, stdout, stderr } = await lintel.cli(["admin", "setup-link"]);
  assert.equal(code, 0, stderr);
  return stdout;
}

const newToken = async () => new URL(await printed()).searchParams.get("token") ?? "";

// In order: there is no admin until the last test.
test("the command prints one link to the app", async () => {
  assert.match(await printed(), new RegExp(`^${lintel.url}/app/setup\\?token=[\\w-]+\\n$`));
});

test("a made-up token, or one from a mail, makes no admin", async () => {
  const { email } = await lintel.accounts.register();
  const mailed = (await lintel.outbox.nextMail(email)).token;
  for (const token of ["nonsense", randomUUID(), mailed]) expectError(await setUp(token), 400, INVALID);
});

test("a link lasts an hour", async () => {
  const token = await newToken();
  await lintel.advanceClock(HOUR + 1);
  expectError(await setUp(token), 400, INVALID);
  // The command keeps real time, so the origin has to return to it.
  await lintel.origin.restart();
});

test("the link outlasts mistakes, works on a closed site, and makes exactly one admin", async () => {
  const [{ email: taken }, password] = [await lintel.user(), newPassword()];
  await lintel.setSetting("platform.registration_enabled", false);
  await lintel.setSetting("platform.allowlist_enabled", true);
  const [earlier, token] = [await newToken(), await newToken()];
  expectInvalid(await setUp(token, "nobody", "short"), "email", "password");
  expectError(await setUp(token, taken), 409, "auth.register.email_exists");

  const replies = await atOnce(4, (index) => setUp(index % 2 ? token : earlier, newEmail(), password));
  const admin = expectLogin(lintel, expectOneWinner(replies, INVALID));
  const { email, emailVerified } = expectOk(await admin.api.get("auth/me"));
  assert.equal(emailVerified, true);
  assert.equal(expectOk(await admin.api.get("admin/users?role=admin")).total, 1);
  expectLogin(lintel, await logIn(lintel, { email, password }));

  for (const spent of [earlier, token]) expectError(await setUp(spent), 400, INVALID);
  assert.equal(await printed(), "");
});

import assert from "node:assert/strict";
import { test } from "node:test";
import { expectError, expectOk, freshAddress, startLintel, waitFor } from "../support/index.ts";
import { atOnce, DAY, expectAlive, logIn, newEmail, newPhone, tally, WRONG_PASSWORD } from "./checks.ts";
import { startSecondOrigin } from "./second-origin.ts";
import { setForTest } from "./settings.ts";

const lintel = await startLintel();
const second = await startSecondOrigin(lintel);
const { api, sql } = lintel;

const settings = (...args: string[]) => lintel.cli(["settings", ...args]);
const get = async (key: string) => (await settings("get", key)).stdout.trim();

test("a setting is listed at its default, set, and reset", async () => {
  const { stdout } = await settings("list");
  for (const [key, value] of Object.entries({
    "platform.registration_enabled": true,
    "auth.access_token_ttl_seconds": 900,
    "auth.salt_rounds": 10,
    "auth.lockout_threshold": 5,
    "auth.totp_window": 1,
    "auth.backup_code_count": 10,
    "auth.otp_max_attempts": 5,
  })) {
    assert.match(stdout, new RegExp(`^${key}\\W+${value}\\b`, "m"));
  }
  assert.equal((await settings("set", "auth.totp_window", "2")).code, 0);
  assert.equal(await get("auth.totp_window"), "2");
  assert.equal((await settings("reset", "auth.totp_window")).code, 0);
  assert.equal(await get("auth.totp_window"), "1");
});

test("a value of the wrong type or out of range is refused by name, and nothing is stored", async () => {
  for (const [key, value] of [
    ["no.such.key", "1"],
    ["platform.registration_enabled", "yes"],
    ["platform.name", ""],
    ["auth.salt_rounds", "9"],
    ["auth.lockout_threshold", "1.5"],
    ["auth.otp_ttl_minutes", "99999999999"],
    ["cors.allowed_origins", '["https://example.com/path"]'],
    ["rate_limits", '{"GET /nowhere": {"limit": 1, "windowSeconds": 60}}'],
    ["rate_limits", '{"POST /api/v1/auth/login": {"limit": 1, "windowSeconds": 0}}'],
    ["external.email.active_provider", "pigeon"],
    ["external.email.from", "nobody"],
    ["external.email.smtp.url", "http://localhost"],
    ["external.email.brevo.base_url", "not a url"],
    ["external.sms.allowed_countries", '["US"]'],
    ["external.oauth.apple.private_key", "not a key"],
  ] as const) {
    const { code, stderr } = await settings("set", key, value);
    assert.notEqual(code, 0, `${key} took ${value}`);
    assert.ok(stderr.includes(key), stderr);
  }
  assert.deepEqual(await sql("SELECT key FROM settings"), []);
  assert.notEqual((await settings("get", "no.such.key")).code, 0);
});

test("text that looks like a number stays text", async (t) => {
  await setForTest(t, lintel, "platform.terms_version", "2.10");
  const { id } = await lintel.accounts.register();
  const versions = await sql("SELECT 1 FROM consents WHERE user_id = $1 AND document_version = '2.10'", [id]);
  assert.equal(versions.length, 1);
});

test("a secret is read from standard input, and never shown", async () => {
  const key = "external.captcha.secret";
  const set = await lintel.cli(["settings", "set", key, "-"], { input: "very-hidden\n" });
  assert.equal(set.code, 0, set.stderr);
  assert.equal(await get(key), "(set)");
  const snapshot = await lintel.internal.get("/internal/snapshot");
  for (const text of [set.stdout, (await settings("list")).stdout, snapshot.text])
    assert.doesNotMatch(text, /very-hidden/);
});

test("a change reaches every origin and the edge by itself", async (t) => {
  t.after(() => lintel.resetSetting("platform.registration_enabled"));
  await settings("set", "platform.registration_enabled", "false");
  await settings("set", "cors.allowed_origins", '["https://friend.test"]');
  await settings("set", "rate_limits", '{"GET /api/v1/auth/oauth/providers": {"limit": 2, "windowSeconds": 60}}');
  const form = { password: WRONG_PASSWORD, acceptedTerms: true, acceptedPrivacy: true };
  for (const origin of [second.api, api]) {
    await waitFor("sign-up to close", async () =>
      expectError(await origin.post("auth/register", { ...form, email: newEmail() }), 403, "auth.register.closed"),
    );
  }
  await waitFor("the edge to follow", async () => {
    const options = { address: freshAddress(), headers: { origin: "https://friend.test" } };
    const replies = await atOnce(3, () => api.get("auth/oauth/providers", options));
    assert.deepEqual(tally(replies), { ok: 2, THROTTLE_LIMIT_EXCEEDED: 1 });
    return replies.every(({ headers }) => headers.get("access-control-allow-origin") === "https://friend.test");
  });
});

test("a login made at one origin is known, and revoked, at the other", async () => {
  const user = await lintel.accounts.user();
  expectOk(await second.api.get("auth/me", { token: user.token }));
  expectOk(await user.api.post("auth/logout"));
  expectError(await second.api.get("auth/me", { token: user.token }), 401, "error.guard.invalid_token");
});

test("a stored value that breaks its rule falls back to the default", async (t) => {
  await sql(`INSERT INTO settings VALUES ('auth.access_token_ttl_seconds', '"soon"'), ('from.a.later.version', '1')`);
  t.after(() => lintel.resetSetting("auth.access_token_ttl_seconds"));
  assert.equal((await lintel.internal.get("/internal/snapshot")).status, 200);
  assert.equal(expectOk(await logIn(lintel, await lintel.accounts.user())).expiresIn, 900);
});

test("the edge refuses a token past the operator's lifetime without asking the origin", async (t) => {
  const user = await lintel.accounts.user();
  await setForTest(t, lintel, "auth.access_token_ttl_seconds", 1);
  const { accessToken: token, expiresIn } = expectOk(await logIn(lintel, user));
  assert.equal(expiresIn, 1);
  await waitFor("the token to expire", async () => (await api.get("auth/me", { token })).status === 401);
  lintel.origin.freeze();
  const reply = await api.get("auth/me", { token }).finally(() => lintel.origin.thaw());
  expectError(reply, 401, "error.guard.invalid_token");
});

test("expired rows are cleared away, and live ones stay", async () => {
  const tables = ["logins", "refresh_tokens", "challenges", "lockouts", "sms_sends", "audit_log"];
  const counts = async () =>
    (await sql(`SELECT ${tables.map((name) => `(SELECT count(*)::int FROM ${name}) ${name}`)}`))[0];
  async function leaveTraces() {
    const user = await lintel.accounts.user();
    expectOk(await api.post("auth/send-otp", { phone: newPhone(), purpose: "verify-phone-fan" }));
    expectError(await logIn(lintel, { email: newEmail(), password: WRONG_PASSWORD }), 401);
    return user;
  }
  const user = await leaveTraces();
  assert.ok(Object.values(await counts()).every(Boolean));

  await sql("UPDATE audit_log SET created_at = created_at - interval '366 days' WHERE user_id IS NULL");
  await lintel.advanceClock(DAY);
  await waitFor("the clean-up", async () => (await sql("SELECT 1 FROM audit_log WHERE user_id IS NULL")).length === 0);
  assert.notEqual((await counts()).audit_log, 0);
  const { accessToken: token } = expectOk(await user.api.post("auth/refresh"));
  await expectAlive({ ...user, api: user.api.with({ token }) });

  await lintel.advanceClock(400 * DAY);
  await waitFor("every table to empty", async () => {
    assert.deepEqual(await counts(), Object.fromEntries(tables.map((name) => [name, 0])));
    return true;
  });
  expectOk(await logIn(lintel, user));
});

import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { test } from "node:test";
import { startOidc } from "../peers/oidc.ts";
import { startX } from "../peers/x.ts";
import {
  expectError,
  expectInvalid,
  expectNoContent,
  expectOk,
  type Login,
  newPassword,
  startLintel,
} from "../support/index.ts";
import {
  atOnce,
  countMails,
  expectAlive,
  expectAudit,
  expectLogin,
  expectOneWinner,
  logIn,
  newEmail,
  refreshCookie,
  WRONG_PASSWORD,
} from "./checks.ts";
import { Clock } from "./clock.ts";
import { enableCodes, logInByText, resetByText, texter, texterWithPassword } from "./codes.ts";
import { enableTotp } from "./second-factor.ts";
import { setForTest } from "./settings.ts";

const [google, x] = [await startOidc(), await startX()];
const lintel = await startLintel({ settings: { ...google.settings, ...x.settings } });
const { api, outbox, sql } = lintel;

const proof = async (claims = {}) => ({ provider: "google", idToken: await google.idToken(claims) });
const oauthLogin = (body: object) => api.post("auth/oauth/login", body);
const link = (user: Login, body: object) => user.api.post("auth/oauth/link", body);
const unlink = (user: Login, provider: string) => user.api.delete(`auth/oauth/unlink/${provider}`);

async function googleUser() {
  const claims = { sub: randomUUID(), email: newEmail() };
  const login = expectLogin(lintel, await oauthLogin(await proof(claims)));
  return { ...login, ...claims, id: expectOk(await login.api.get("auth/me")).id };
}

test("the list holds the providers that are on, and no secret", async () => {
  const reply = await api.get("auth/oauth/providers");
  const { providers } = expectOk(reply);
  assert.equal(providers.length, 2);
  assert.partialDeepStrictEqual(providers, [
    { platform: "google", clientId: google.clientId, redirectUri: google.redirectUri },
    { platform: "x", clientId: x.clientId, redirectUri: x.redirectUri },
  ]);
  for (const { clientSecret } of [google, x]) assert.ok(!reply.text.includes(clientSecret));
});

test("the first login makes a confirmed account without a password, and the next finds it", async () => {
  const referrer = await lintel.accounts.register();
  const [{ referral_code: referralCode }] = await sql("SELECT referral_code FROM users WHERE id = $1", [referrer.id]);
  const sub = randomUUID();
  const first = await oauthLogin({ ...(await proof({ sub, email: " New@Example.COM ", name: "Nia" })), referralCode });
  const { id, ...me } = expectOk(await expectLogin(lintel, first).api.get("auth/me"));
  assert.equal(first.data.isNewUser, true);
  assert.partialDeepStrictEqual(me, { email: "new@example.com", emailVerified: true, displayName: "Nia" });
  await expectAudit(lintel, first, "auth.oauth.register.success", id);
  const stored = `SELECT password_hash, referred_by, (SELECT count(*)::int FROM consents WHERE user_id = $1) AS consents
    FROM users JOIN attributions ON user_id = id WHERE id = $1`;
  assert.deepEqual(await sql(stored, [id]), [{ password_hash: null, referred_by: referrer.id, consents: 2 }]);
  expectError(
    await logIn(lintel, { email: me.email, password: WRONG_PASSWORD }),
    401,
    "auth.login.invalid_credentials",
  );

  const second = await oauthLogin(await proof({ sub, email: newEmail() }));
  assert.equal(second.data.isNewUser, false);
  await expectAudit(lintel, second, "auth.oauth.login.success", id);
  await expectAlive(expectLogin(lintel, second));
});

test("concurrent first logins make one account", async () => {
  for (const email of [newEmail(), undefined]) {
    const body = await proof({ email });
    const replies = await atOnce(4, () => oauthLogin(body));
    assert.deepEqual(replies.map((reply) => expectOk(reply).isNewUser).sort(), [false, false, false, true]);
  }
});

test("an address that has an account is not taken over, and the answer says how to get in", async () => {
  for (const [{ email }, details] of [
    [await lintel.user(), { hasPassword: true, hasOAuth: false }],
    [await lintel.accounts.register(), { hasPassword: true, hasOAuth: false }],
    [await googleUser(), { hasPassword: false, hasOAuth: true }],
  ] as const) {
    const reply = await oauthLogin(await proof({ email: email.toUpperCase() }));
    assert.deepEqual(expectError(reply, 409, "auth.oauth.email_exists").details, details);
  }
});

test("an address that the provider has not verified is not kept", async () => {
  const { email } = await lintel.user();
  const login = expectLogin(lintel, await oauthLogin(await proof({ email, email_verified: false })));
  assert.partialDeepStrictEqual(expectOk(await login.api.get("auth/me")), { email: null, emailVerified: false });
});

test("the kill switch and tombstones stop new accounts here too", async (t) => {
  const [known, erased] = [await googleUser(), newEmail()];
  await sql("INSERT INTO tombstones VALUES (sha256(convert_to($1, 'UTF8')))", [erased]);
  expectError(await oauthLogin(await proof({ email: erased })), 409, "auth.register.account_previously_deleted");
  await setForTest(t, lintel, "platform.registration_enabled", false);
  expectError(await oauthLogin(await proof()), 403, "auth.register.closed");
  expectOk(await oauthLogin(await proof({ sub: known.sub })));
});

test("a provider's login obeys suspension and deactivation", async () => {
  for (const [change, code] of [
    ["sanction = 'SUSPENDED'", "auth.login.account_suspended"],
    ["deactivated = true", "auth.login.account_deactivated"],
  ]) {
    const { id, sub } = await googleUser();
    await sql(`UPDATE users SET ${change} WHERE id = $1`, [id]);
    expectError(await oauthLogin(await proof({ sub })), 401, code);
  }
});

test("a provider's login asks for the second factor, which a code turns off, since there is no password", async () => {
  const user = await googleUser();
  const { backupCodes } = await enableTotp(user, new Clock(lintel));
  const first = await oauthLogin(await proof({ sub: user.sub }));
  const { requiresTwoFactor, tempToken, accessToken } = expectOk(first);
  assert.deepEqual([requiresTwoFactor, accessToken, refreshCookie(first)], [true, undefined, undefined]);
  const login = expectLogin(lintel, await api.post("auth/login/2fa", { tempToken, code: backupCodes[0] }));
  expectError(await login.api.post("auth/2fa/disable", { password: WRONG_PASSWORD }), 400, "auth.2fa.no_password");
  expectOk(await login.api.post("auth/2fa/disable", { code: backupCodes[1] }));
  expectLogin(lintel, await oauthLogin(await proof({ sub: user.sub })));
});

test("a provider lets a nameless account make texts its second factor, and then cannot be unlinked", async () => {
  const user = await texterWithPassword(lintel);
  expectOk(await link(user, await proof({ sub: randomUUID() })));
  await enableCodes(lintel, user, user.phone);
  expectError(await user.api.delete("auth/oauth/unlink/google"), 400, "auth.oauth.only_auth_method");
  expectOk(await user.api.patch("users/username", { username: "nameless_no_more" }));
  expectOk(await user.api.delete("auth/oauth/unlink/google"));
});

test("logging in and linking refuse the same bad requests", async () => {
  const user = await lintel.user();
  for (const call of [oauthLogin, (body: object) => link(user, body)]) {
    expectError(await call({ provider: "google" }), 400, "VALIDATION_FAILED");
    expectInvalid(await call({ provider: "x", code: "code" }), "codeVerifier");
    expectInvalid(await call({ provider: "google", idToken: "t".repeat(5001) }), "idToken");
    expectInvalid(
      await call({ provider: "x", code: "c".repeat(2001), codeVerifier: "v".repeat(257) }),
      "code",
      "codeVerifier",
    );
    expectError(await call({ provider: "github", idToken: "token" }), 400, "auth.oauth.provider_disabled");
    expectError(await call({ provider: "google", idToken: "token" }), 401, "auth.oauth.token_invalid");
  }
});

test("a provider that is switched off takes no login or link, and can still be unlinked", async (t) => {
  const [user, linked] = [await lintel.user(), await lintel.user()];
  expectOk(await link(linked, x.authorize()));
  await lintel.setSetting("external.oauth.x.enabled", false);
  t.after(() => lintel.setSetting("external.oauth.x.enabled", true));
  expectError(await oauthLogin(x.authorize()), 400, "auth.oauth.provider_disabled");
  expectError(await link(user, x.authorize()), 400, "auth.oauth.provider_disabled");
  assert.equal(expectOk(await api.get("auth/oauth/providers")).providers.length, 1);
  expectOk(await unlink(linked, "x"));
});

test("a linked provider logs in to the account until it is unlinked, and both changes are mailed", async () => {
  const user = await lintel.user();
  const body = await proof({ email: user.email });
  const linked = await link(user, body);
  assert.deepEqual(expectOk(linked), { message: "Provider linked successfully" });
  await expectAudit(lintel, linked, "auth.oauth.link.success", user.id);
  assert.match((await outbox.nextMail(user.email, /linked to/)).text, /Google/);
  assert.equal(expectOk(await expectLogin(lintel, await oauthLogin(body)).api.get("auth/me")).id, user.id);

  const unlinked = await unlink(user, "google");
  assert.deepEqual(expectOk(unlinked), { message: "Provider unlinked successfully" });
  await expectAudit(lintel, unlinked, "auth.oauth.unlink.success", user.id);
  assert.equal(await countMails(lintel, user.email, /Google.*unlinked from/), 1);
  expectError(await oauthLogin(body), 409, "auth.oauth.email_exists");
  expectError(await unlink(user, "google"), 400, "auth.oauth.not_linked");
  expectError(await unlink(user, "github"), 400, "auth.oauth.provider_disabled");
});

test("an account has one identity of each provider, and an identity one account", async () => {
  const owner = await googleUser();
  for (const sub of [owner.sub, randomUUID()]) {
    expectError(await link(owner, await proof({ sub })), 400, "auth.oauth.already_linked");
  }
  const [rivals, body] = [await atOnce(3, () => lintel.user()), await proof()];
  expectOneWinner(await Promise.all(rivals.map((user) => link(user, body))), "auth.oauth.linked_to_other_user");
  expectError(await link(await lintel.user(), await proof({ sub: owner.sub })), 409, "auth.oauth.linked_to_other_user");
});

test("the last way in cannot be unlinked, even by concurrent requests", async () => {
  const user = await googleUser();
  expectError(await unlink(user, "google"), 400, "auth.oauth.only_auth_method");
  expectOk(await link(user, x.authorize()));
  expectOneWinner(await Promise.all([unlink(user, "google"), unlink(user, "x")]), "auth.oauth.only_auth_method");
});

test("a provider lets an account with no address drop its number, and then stays, as a password alone opens nothing", async () => {
  const { phone } = await texter(lintel);
  await resetByText(lintel, phone);
  const user = expectLogin(lintel, await logInByText(lintel, phone));
  expectOk(await link(user, await proof()));
  expectNoContent(await user.api.delete("auth/phone"));
  expectError(await unlink(user, "google"), 400, "auth.oauth.only_auth_method");
});

test("an account without a password gets one by a reset, and may then unlink", async () => {
  const [user, password] = [await googleUser(), newPassword()];
  const change = await user.api.post("auth/change-password", { currentPassword: "none", newPassword: password });
  expectError(change, 401, "auth.change_password.invalid_current");
  expectOk(await api.post("auth/forgot-password", { email: user.email }));
  const { token } = await outbox.nextMail(user.email, /Reset your password/);
  expectOk(await api.post("auth/reset-password", { token, newPassword: password }));
  expectOk(await unlink(await lintel.login({ email: user.email, password }), "google"));
});

import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { test } from "node:test";
import { times } from "../support/beacons.ts";
import { BROWSER_UA, expectError, expectInvalid, expectOk, startLintel } from "../support/index.ts";
import { expectAudited, insertRow, rowCount } from "../support/rows.ts";
import { expectFields, ISO_TIME, tally } from "../support/values.ts";

const lintel = await startLintel();

test("a profile shows the account, its providers and whether it is a creator, and no secret", async () => {
  const { id, email, username, api } = await lintel.user({ displayName: "Ana", locale: "tr" });
  const profile = expectOk(await api.get("users/profile"));
  expectFields(profile, { id, email, username, displayName: "Ana", locale: "tr", bio: null, avatarUrl: null });
  expectFields(profile, { status: "ACTIVE", emailVerified: true, twoFactorEnabled: false });
  expectFields(profile, { isCreator: false, socialAccounts: [] });
  assert.match(profile.createdAt, ISO_TIME);
  assert.match(profile.lastLoginAt, ISO_TIME);
  assert.match(profile.referralCode, /^\w+$/);
  assert.doesNotMatch(JSON.stringify(profile), /argon2/);

  const connectedAt = "2026-01-15T10:00:00.123Z";
  const identity = { provider: "x", subject: "1", user_id: id, handle: "ana_x", created_at: connectedAt };
  await insertRow(lintel, "identities", identity);
  expectOk(await api.post("creators/upgrade"), 201);
  const socialAccounts = [{ platform: "X", platformUsername: "ana_x", connectedAt }];
  expectFields(expectOk(await api.get("users/profile")), { isCreator: true, socialAccounts });
});

test("a profile edit touches only the fields sent, and null clears one", async () => {
  const { id, email, username, api } = await lintel.user({ displayName: "Ana" });
  const edit = async (fields: object) => expectOk(await api.patch("users/profile", fields));
  const start = { id, email, username, locale: "en", displayName: "Ana", bio: null, avatarUrl: null };
  assert.deepEqual(await edit({}), start);
  assert.deepEqual(await edit({ email: "x@example.com", username: "other", id: randomUUID() }), start);

  const fields = { bio: "🎸".repeat(500), avatarUrl: "https://cdn.example.com/a.jpg" };
  assert.deepEqual(await edit(fields), { ...start, ...fields });
  assert.deepEqual(await edit({ displayName: null }), { ...start, ...fields, displayName: null });
  expectFields(expectOk(await api.get("users/profile")), { ...fields, displayName: null });
  await expectAudited(lintel, id, "user.profile.updated");
});

test("settings start from their defaults, in one row however many ask at once", async () => {
  const { id, api } = await lintel.user();
  const [first, ...others] = await times(6, async () => expectOk(await api.get("users/settings")));
  expectFields(first, { userId: id, locale: null, theme: null, digestMode: null });
  expectFields(first, { emailNotifications: true, pushNotifications: true, inAppNotifications: true });
  assert.match(first.createdAt, ISO_TIME);
  for (const other of others) assert.deepEqual(other, first);
  assert.deepEqual(expectOk(await api.patch("users/settings", {})), first);
});

test("a settings edit is sparse, works before any read, and mirrors the locale to the profile", async () => {
  const { id, api } = await lintel.user();
  const fields = { locale: "pt-BR", theme: "dark", pushNotifications: false, digestMode: "WEEKLY" };
  expectFields(expectOk(await api.patch("users/settings", fields)), { ...fields, emailNotifications: true });
  const edited = expectOk(await api.patch("users/settings", { theme: null, emailNotifications: false }));
  expectFields(edited, { ...fields, theme: null, emailNotifications: false, inAppNotifications: true });
  assert.deepEqual(expectOk(await api.get("users/settings")), edited);
  assert.equal(expectOk(await api.get("users/profile")).locale, "pt-BR");
  await expectAudited(lintel, id, "user.settings.updated");
});

test("an avatar's URL is kept as it was sent, and removing it twice is no error", async () => {
  const { id, api } = await lintel.user();
  const avatarUrl = "https://CDN.example.com/a%20b.webp?v=2";
  assert.deepEqual(expectOk(await api.patch("users/avatar", { avatarUrl })), { avatarUrl });
  assert.equal(expectOk(await api.get("users/profile")).avatarUrl, avatarUrl);
  for (const _ of [1, 2]) assert.deepEqual((await api.post("users/avatar/remove")).body, { success: true });
  assert.equal(expectOk(await api.get("users/profile")).avatarUrl, null);
  await expectAudited(lintel, id, "user.avatar.updated");
});

test("the intent is set once, even by requests that race, or by the sign-up", async () => {
  const { id, api } = await lintel.user();
  const intents = ["FAN", "CREATOR", "FAN", "CREATOR", "FAN", "CREATOR"];
  const replies = await Promise.all(intents.map((intent) => api.patch("users/intent", { intent })));
  assert.deepEqual(tally(replies), { 200: 1, "error.user.intent_already_set": 5 });
  const winner = intents[replies.findIndex(({ status }) => status === 200)];
  assert.equal(expectOk(await api.get("users/profile")).intent, winner);
  await expectAudited(lintel, id, "user.intent.set");

  const decided = await lintel.user({ intent: "fan" });
  expectError(await decided.api.patch("users/intent", { intent: "CREATOR" }), 400, "error.user.intent_already_set");
});

test("attribution is what the sign-up said, and the profile repeats it", async () => {
  const campaign = { utmSource: "google", utmMedium: "cpc", utmCampaign: "spring" };
  const landing = { firstReferrerUrl: "https://example.com/ref", firstLandingPage: "/landing" };
  const form = { email: "lale@example.com", password: "Aa1-long-enough", acceptedTerms: true, acceptedPrivacy: true };
  const signUp = { ...form, ...campaign, ...landing, utmTerm: "tools", utmContent: "banner" };
  expectOk(await lintel.api.post("auth/register", signUp, { headers: { "cf-ipcountry": "TR" } }), 201);
  await lintel.accounts.verify(form.email);
  const { api } = await lintel.login(form);

  const shared = { ...campaign, ...landing, registrationDevice: "desktop", registrationCountry: "TR" };
  const { createdAt, ...attribution } = expectOk(await api.get("users/attribution"));
  const nobody = { referredBy: null, referralCode: null, acquiredViaCreatorId: null };
  assert.deepEqual(attribution, { ...shared, ...nobody, utmTerm: "tools", utmContent: "banner" });
  expectFields(expectOk(await api.get("users/profile")), { ...shared, createdAt });
});

test("the consent log only grows, and keeps the address and browser without showing them", async () => {
  const [{ id, api }, other] = [await lintel.user(), await lintel.user()];
  const consent = { documentType: "cookies", documentVersion: "2.1" };
  const record = (accepted: boolean) => api.post("users/consent", { ...consent, accepted }, { address: "192.0.2.7" });
  const ids = [];
  for (const accepted of [true, true, false]) ids.push(expectOk(await record(accepted), 201).id);
  assert.equal(new Set(ids).size, 3);

  const log = expectOk(await api.get("users/consent"));
  assert.equal(log.length, 5, "three, and the two of the sign-up");
  assert.deepEqual(log[0], { ...consent, accepted: false, createdAt: log[0].createdAt });
  assert.match(log[0].createdAt, ISO_TIME);
  assert.equal(expectOk(await other.api.get("users/consent")).length, 2);
  const stored = await lintel.sql("SELECT ip_address, user_agent FROM consents WHERE id = $1", [ids[0]]);
  assert.deepEqual(stored, [{ ip_address: "192.0.2.7", user_agent: BROWSER_UA }]);
  await expectAudited(lintel, id, "user.consent.recorded");

  await times(100, () => api.post("users/consent", { documentType: "tos", documentVersion: "9", accepted: true }));
  const versions = expectOk(await api.get("users/consent")).map((row: typeof consent) => row.documentVersion);
  assert.deepEqual(versions, Array(100).fill("9"));
});

test("bad input names every failing field and changes nothing", async () => {
  const { id, api } = await lintel.user();
  const state = async () => [(await api.get("users/profile")).data, (await api.get("users/settings")).data];
  const before = await state();
  const cases: [method: string, path: string, bad: object, good?: object][] = [
    ["PATCH", "profile", { displayName: "x".repeat(101), bio: "x".repeat(501), avatarUrl: "not a url" }],
    ["PATCH", "profile", { avatarUrl: "javascript:alert(1)" }, { displayName: "Fine" }],
    ["PATCH", "profile", { displayName: 7, bio: "a\u0000b" }],
    ["PATCH", "settings", { locale: "x".repeat(11), theme: "x".repeat(21), digestMode: "HOURLY" }],
    ["PATCH", "settings", { emailNotifications: "yes", pushNotifications: 1, inAppNotifications: [] }, { theme: "a" }],
    ["PATCH", "avatar", { avatarUrl: undefined }],
    ["PATCH", "avatar", { avatarUrl: "not a url" }],
    ["PATCH", "avatar", { avatarUrl: "data:image/svg+xml,<svg/>" }],
    ["PATCH", "avatar", { avatarUrl: "https://example.com/".padEnd(2049, "a") }],
    ["PATCH", "intent", { intent: "ADMIN" }],
    ["PATCH", "intent", { intent: undefined }],
    ["POST", "consent", { documentType: undefined, documentVersion: undefined, accepted: undefined }],
    ["POST", "consent", { documentVersion: 2.1, accepted: "true" }, { documentType: "tos" }],
  ];
  for (const [method, path, bad, good] of cases) {
    expectInvalid(await api.send(method, `users/${path}`, { ...good, ...bad }), ...Object.keys(bad));
  }
  for (const body of ["{", "[]", '"text"', `{"a":${"[".repeat(40)}${"]".repeat(40)}}`]) {
    expectError(await api.patch("users/profile", body), 400, "VALIDATION_FAILED");
  }
  expectError(await api.patch("users/profile", { bio: "Fine", padding: "x".repeat(256 * 1024) }), 413);
  assert.deepEqual(await state(), before);
  assert.equal(await rowCount(lintel, "consents", id), 2);
});

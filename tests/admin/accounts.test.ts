// Who gets an account: the first admin, invited addresses, and reserved names.
import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { test } from "node:test";
import {
  expectError,
  expectInvalid,
  expectNoContent,
  expectOk,
  type Json,
  newPassword,
  startLintel,
} from "../support/index.ts";
import { expectFields, ISO_TIME } from "../support/values.ts";

const lintel = await startLintel();
const admin = await lintel.admin();
const { api } = admin;

const configure = async (settings: object) => expectOk(await api.patch("admin/settings", settings));
const invite = (email: string, fields: object = {}) => api.post("admin/allowlist", { email, ...fields });
const register = (email: string, username?: string) =>
  lintel.api.post("auth/register", {
    email,
    username,
    password: newPassword(),
    acceptedTerms: true,
    acceptedPrivacy: true,
  });

/** Returns the token of the link that the command printed, if any. */
async function createAdmin(email: string): Promise<string | undefined> {
  const { code, stdout, stderr } = await lintel.cli(["admin", "create", email]);
  assert.equal(code, 0, stderr);
  return new RegExp(`${lintel.url}/app/reset-password\\?token=(\\S+)`).exec(stdout)?.[1];
}

async function expectAdminByLink(email: string, token?: string): Promise<void> {
  const password = newPassword();
  const reset = () => lintel.api.post("auth/reset-password", { token, newPassword: password });
  expectOk(await reset());
  expectError(await reset(), 400);
  expectOk(await (await lintel.login({ email, password })).api.get("admin/settings"));
}

test("admin create promotes a verified account as it is, prints no link, and can be repeated", async () => {
  const user = await lintel.user();
  for (const email of [user.email.toUpperCase(), user.email]) assert.equal(await createAdmin(email), undefined);
  expectOk(await user.api.get("admin/settings"));
  await lintel.login(user);
  const { items } = expectOk(await api.get(`admin/audit?event=admin.&targetId=${user.id}`));
  expectFields(items[0], { actor: null, targetType: "user" });
});

test("admin create starts an account that is missing, even while sign-up is closed, with a one-time link", async (t) => {
  await configure({ "platform.registration_enabled": false, "platform.allowlist_enabled": true });
  t.after(() => configure({ "platform.registration_enabled": null, "platform.allowlist_enabled": null }));
  await expectAdminByLink("root@example.com", await createAdmin("root@example.com"));
});

test("admin create starts an unverified account afresh, so whoever made it keeps no way in", async () => {
  const { email, password } = await lintel.accounts.register();
  const confirmation = await lintel.outbox.nextMail(email, /token=/);
  const token = await createAdmin(email);
  expectError(await lintel.api.post("auth/verify-email", { token: confirmation.token }), 400);
  expectError(await lintel.api.post("auth/login", { email, password }), 401);
  await expectAdminByLink(email, token);
});

test("admin create refuses what is no address", async () => {
  const { code, stderr } = await lintel.cli(["admin", "create", "nonsense"]);
  assert.notEqual(code, 0);
  assert.match(stderr, /address/);
});

test("with the allowlist on, only an invited address signs up, which claims its entry", async (t) => {
  await configure({ "platform.allowlist_enabled": true });
  t.after(() => configure({ "platform.allowlist_enabled": null, "platform.registration_enabled": null }));
  assert.equal(expectOk(await lintel.api.get("public/platform")).allowlistEnabled, true);
  expectError(await register("ana@example.com"), 403, "auth.register.not_allowed");

  const entry = expectOk(await invite(" Ana@Example.com", { notes: "Singer" }), 201);
  expectFields(entry, { email: "ana@example.com", notes: "Singer", claimedBy: null, claimedAt: null });
  assert.equal(entry.addedBy.email, admin.email);
  await lintel.outbox.nextMail("ana@example.com", /\/app\/signup/);
  const { userId } = expectOk(await register("ANA@example.com"), 201);
  const [claimed] = expectOk(await api.get("admin/allowlist?search=ana@")).items;
  assert.equal(claimed.claimedBy.id, userId);
  assert.match(claimed.claimedAt, ISO_TIME);
  expectError(await api.delete(`admin/allowlist/${entry.id}`), 400, "admin.allowlist.claimed");

  const withdrawn = expectOk(await invite("ben@example.com"), 201);
  expectNoContent(await api.delete(`admin/allowlist/${withdrawn.id}`));
  expectError(await register("ben@example.com"), 403, "auth.register.not_allowed");

  expectOk(await invite("cleo@example.com"), 201);
  await configure({ "platform.registration_enabled": false });
  expectError(await register("cleo@example.com"), 403);
  await lintel.login(admin);
});

test("an invited address that signs up twice is told so, and can be invited again once its account has moved", async (t) => {
  await configure({ "platform.allowlist_enabled": true });
  t.after(() => configure({ "platform.allowlist_enabled": null }));
  const [email, newEmail] = ["dora@example.com", "dora@moved.example.com"];
  expectOk(await invite(email, { invite: false }), 201);
  const { api: own, password } = await lintel.accounts.user({ email });
  expectError(await register(email), 409, "auth.register.email_exists");
  expectError(await register(admin.email), 403, "auth.register.not_allowed");
  expectError(await invite(email), 409, "admin.allowlist.exists");

  expectOk(await own.post("users/change-email", { newEmail, password }));
  await lintel.accounts.verify(newEmail);
  expectError(await register(email), 403, "auth.register.not_allowed");
  expectFields(expectOk(await invite(email), 201), { claimedBy: null, claimedAt: null });
  await lintel.outbox.nextMail(email, /You are invited/);
  expectOk(await register(email), 201);
});

test("the allowlist holds an address once, mails it unless told not to, and is filtered and sorted", async () => {
  const [a, b, c] = ["a@list.example.com", "b@list.example.com", "c@list.example.com"] as const;
  for (const email of [b, c, a]) expectOk(await invite(email, { invite: email === a }), 201);
  await lintel.outbox.nextMail(a);
  assert.deepEqual(await lintel.outbox.mails(b), []);
  expectOk(await register(c), 201);
  for (const [query, wanted] of Object.entries({
    "status=all": [a, c, b],
    "status=pending": [a, b],
    "status=claimed": [c],
    "sortBy=email&sortOrder=asc": [a, b, c],
    "sortBy=addedAt&sortOrder=asc": [b, c, a],
    "sortBy=claimedAt&size=1": [c],
  })) {
    const { items } = expectOk(await api.get(`admin/allowlist?search=@LIST&${query}`));
    const emails = items.map(({ email }: Json) => email);
    assert.deepEqual(emails, wanted, query);
  }
  expectError(await invite(a.toUpperCase()), 409, "admin.allowlist.exists");
  expectInvalid(await invite("nonsense"), "email");
  expectInvalid(await api.get("admin/allowlist?status=lost&sortBy=id"), "status", "sortBy");
  expectError(await api.delete(`admin/allowlist/${randomUUID()}`), 404);
});

test("a reserved name cannot be taken until it is released, and a name in use cannot be reserved", async () => {
  const reserve = (username: string) => api.post("admin/reserved-names", { username });
  assert.deepEqual(expectOk(await reserve("acme"), 201), { username: "acme" });
  expectError(await reserve("acme"), 409, "admin.names.exists");
  expectError(await reserve(admin.username), 409, "admin.names.in_use");
  expectInvalid(await reserve("two words"), "username");
  expectFields(expectOk(await api.get("admin/reserved-names?search=CME")), { items: [{ username: "acme" }], total: 1 });

  assert.equal(expectOk(await lintel.api.get("users/check-username?username=acme")).available, false);
  expectError(await register("acme@example.com", "acme"), 409);
  expectNoContent(await api.delete("admin/reserved-names/acme"));
  expectError(await api.delete("admin/reserved-names/acme"), 404);
  expectOk(await register("acme@example.com", "acme"), 201);
});

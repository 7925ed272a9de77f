import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { test } from "node:test";
import { deny, expectForbidden, grant } from "../access/grants.ts";
import { allDelivered } from "../auth/checks.ts";
import { addPhone, logInByText, texter } from "../auth/codes.ts";
import { times } from "../support/beacons.ts";
import { expectError, expectInvalid, expectOk, type Json, startLintel, type User } from "../support/index.ts";
import { expectFields, ISO_TIME, tally } from "../support/values.ts";

const lintel = await startLintel();
const admin = await lintel.admin();
const moderator = await lintel.moderator();
const { api } = moderator;

const act = (user: { id: string }, action: string, body?: object) => api.post(`admin/users/${user.id}/${action}`, body);
const logIn = ({ email, password }: User) => lintel.api.post("auth/login", { email, password });
const decide = (id: string, status: string, note?: string) => api.patch(`admin/appeals/${id}`, { status, note });
const idsAt = async (path: string) => expectOk(await api.get(path)).items.map(({ id }: Json) => id);

async function expectLoggedOut(...logins: User[]): Promise<void> {
  for (const { api, cookies } of logins) {
    expectError(await api.get("users/profile"), 401, "error.guard.invalid_token");
    expectError(await lintel.api.post("auth/refresh", {}, { cookies }), 401);
  }
}

/** A new user who is banned and has appealed. */
async function appellant(type = "ban") {
  const user = await lintel.user();
  expectOk(await act(user, "ban", { reason: "Spam" }));
  const token = expectError(await logIn(user), 401).details.appealToken;
  const filed = await lintel.api.post("users/appeals", { type, reason: "It was not me", evidence: "Logs" }, { token });
  return { user, id: expectOk(filed, 201).id };
}

test("users are searched by address, name or whole id, filtered, sorted and paged", async () => {
  const zoe = await lintel.user({ email: "a@band.example.com", username: "zoe_b", displayName: "Zoë 100%" });
  const max = await lintel.user({ email: "c@band.example.com", username: "max" });
  const ida = await lintel.accounts.register({ email: "b@band.example.com", username: "ida" });
  expectOk(await act(max, "suspend"));
  const band = "search=@BAND.";
  for (const [query, users] of [
    [band, [ida, max, zoe]],
    ["search=%25", [zoe]],
    ["search=_", [zoe]],
    ["search=%5C", []],
    [`search=${zoe.id.toUpperCase()}`, [zoe]],
    [`search=${zoe.id.slice(0, -1)}`, []],
    ["search=-", []],
    [`${band}&isActive=false`, [max]],
    [`${band}&isActive=true`, [ida, zoe]],
    [`${band}&status=SUSPENDED`, [max]],
    [`${band}&role=user`, [ida, max, zoe]],
    ["role=moderator", [moderator]],
    ["role=wizard", []],
    [`${band}&sortBy=email&sortOrder=asc`, [zoe, ida, max]],
    [`${band}&sortBy=username&sortOrder=desc`, [zoe, max, ida]],
    [`${band}&sortBy=createdAt&sortOrder=asc`, [zoe, max, ida]],
    [`${band}&sortBy=updatedAt`, [max, ida, zoe]],
    [`${band}&sortBy=lastLoginAt`, [max, zoe, ida]],
    [`${band}&size=2&page=2`, [zoe]],
  ] as const) {
    const wanted = users.map(({ id }) => id);
    assert.deepEqual(await idsAt(`admin/users?${query}`), wanted, query);
  }
  expectFields(expectOk(await api.get(`admin/users?${band}&page=9`)), { items: [], total: 3, page: 9, size: 20 });
  const bad = "sortBy=password_hash&sortOrder=up&isActive=maybe&status=GONE";
  expectInvalid(await api.get(`admin/users?${bad}`), "sortBy", "sortOrder", "isActive", "status");
});

test("staff see a user's standing and no secret, and can rename them", async () => {
  const { id, email, username, creatorId } = await lintel.creator({ displayName: "Rude Word" });
  const reply = await api.get(`admin/users/${id}`);
  const standing = { emailVerified: true, status: "ACTIVE", isActive: true, twoFactorEnabled: false, identities: [] };
  expectFields(expectOk(reply), { id, email, username, creatorId, ...standing });
  assert.match(reply.data.lastLoginAt, ISO_TIME);
  assert.doesNotMatch(reply.text, /argon2|hash|secret/i);

  assert.match((await lintel.api.get(`/${username}`)).text, /Rude Word/);
  const rename = (displayName: unknown) => api.patch(`admin/users/${id}`, { displayName });
  expectFields(expectOk(await rename("Kind Word")), { displayName: "Kind Word", isActive: true });
  assert.match((await lintel.api.get(`/${username}`)).text, /Kind Word/);
  assert.equal(expectOk(await rename(null)).displayName, null);
  expectInvalid(await rename(7), "displayName");
  expectInvalid(await api.patch(`admin/users/${id}`, { profileType: "wizard" }), "profileType");
});

test("a user who does not exist is not found, and nobody sanctions themselves", async () => {
  const ghost = { id: randomUUID() };
  const replies = await Promise.all([
    api.get(`admin/users/${ghost.id}`),
    api.patch(`admin/users/${ghost.id}`, {}),
    ...["suspend", "ban", "reinstate", "logout-all"].map((action) => act(ghost, action)),
  ]);
  assert.deepEqual(tally(replies), { "error.user.not_found": 6 });
  expectInvalid(await api.get("admin/users/7"), "id");
  for (const action of ["suspend", "ban"]) expectError(await act(moderator, action), 400, "admin.self");
  expectError(await api.patch(`admin/users/${moderator.id}`, { isActive: false }), 400, "admin.self");
});

for (const [action, status] of Object.entries({ suspend: "SUSPENDED", ban: "BANNED" })) {
  test(`to ${action} ends logins, hides the page and mails the reason; reinstating lets the user back`, async () => {
    const user = await lintel.creator();
    const pageStatus = async () => (await lintel.api.get(`/${user.username}`)).status;
    assert.equal(await pageStatus(), 200);
    expectError(await act(user, "reinstate"), 409, "admin.users.not_sanctioned");

    const sanctioned = expectOk(await act(user, action, { reason: "Sold fakes" }));
    expectFields(sanctioned, { status, isActive: false, sanctionReason: "Sold fakes" });
    assert.equal(await pageStatus(), 404);
    await expectLoggedOut(user);
    const { details } = expectError(await logIn(user), 401, "auth.login.account_suspended");
    expectFields(details, { status, reason: "Sold fakes" });
    assert.doesNotMatch((await logIn({ ...user, password: "Not-the-passw0rd" })).text, /Sold fakes/);
    await lintel.outbox.nextMail(user.email, /Sold fakes/);

    expectFields(expectOk(await act(user, "reinstate")), { status: "ACTIVE", isActive: true, sanctionReason: null });
    assert.equal(await pageStatus(), 200);
    await expectLoggedOut(user);
    expectOk(await logIn(user));
  });
}

test("isActive suspends and reinstates, never softens a ban, and leaves the user's own pause alone", async () => {
  const user = await lintel.user();
  const set = async (isActive: boolean) => expectOk(await api.patch(`admin/users/${user.id}`, { isActive })).status;
  expectOk(await user.api.post("users/deactivate"));
  assert.deepEqual([await set(true), await set(false), await set(true)], ["DEACTIVATED", "SUSPENDED", "DEACTIVATED"]);
  expectOk(await act(user, "ban"));
  assert.equal(await set(false), "BANNED");
});

test("logging a user out ends all their logins, and lets them log in again", async () => {
  const user = await lintel.user();
  const elsewhere = await lintel.login(user);
  assert.equal(expectOk(await act(user, "logout-all")).status, "ACTIVE");
  await expectLoggedOut(user, elsewhere);
  expectOk(await logIn(user));
});

test("appeals queue oldest first; granting one lifts the ban, dismissing one does not, and both are mailed", async () => {
  const [first, second] = [await appellant(), await appellant()];
  const { items } = expectOk(await api.get("admin/appeals?status=PENDING"));
  const filed = {
    type: "ban",
    reason: "It was not me",
    evidence: "Logs",
    userStatus: "BANNED",
    sanctionReason: "Spam",
  };
  expectFields(items[0], { id: first.id, ...filed, decidedAt: null });
  assert.equal(items[0].user.email, first.user.email);

  expectFields(expectOk(await decide(first.id, "REVIEWING")), { status: "REVIEWING", decidedAt: null });
  assert.deepEqual(await idsAt("admin/appeals?status=PENDING"), [second.id]);
  assert.deepEqual(await idsAt("admin/appeals?status=OPEN"), [first.id, second.id]);
  expectError(await logIn(first.user), 401);

  const granted = expectOk(await decide(first.id, "RESOLVED", "Our mistake"));
  expectFields(granted, { status: "RESOLVED", userStatus: "ACTIVE", note: "Our mistake" });
  assert.match(granted.decidedAt, ISO_TIME);
  expectOk(await logIn(first.user));
  await lintel.outbox.nextMail(first.user.email, /Our mistake/);

  const racing = await times(3, () => decide(second.id, "DISMISSED", "It was you"));
  assert.deepEqual(tally(racing), { 200: 1, "admin.appeals.decided": 2 });
  expectError(await decide(second.id, "RESOLVED"), 409, "admin.appeals.decided");
  expectError(await logIn(second.user), 401);
  await lintel.outbox.nextMail(second.user.email, /It was you/);
  assert.deepEqual(await idsAt("admin/appeals?status=OPEN"), []);
});

test("reinstating a user settles their open appeal, so that it cannot lift a later ban", async () => {
  const { user, id } = await appellant();
  expectOk(await act(user, "reinstate"));
  expectOk(await act(user, "ban"));
  expectError(await decide(id, "RESOLVED"), 409, "admin.appeals.decided");
});

test("granting an appeal against something else lifts no ban", async () => {
  const { id } = await appellant("content_removal");
  expectInvalid(await decide(id, "PENDING"), "status");
  assert.equal(expectOk(await decide(id, "RESOLVED")).userStatus, "BANNED");
  expectError(await decide(randomUUID(), "RESOLVED"), 404);
});

test("nobody decides their own appeal, or lets back in someone who holds more than they do", async () => {
  const own = expectOk(await api.post("users/appeals", { type: "fraud_flag", reason: "Honest" }), 201);
  expectError(await decide(own.id, "RESOLVED"), 400, "admin.self");

  const { user, id } = await appellant();
  expectOk(await admin.api.put(`admin/users/${user.id}/roles`, { roleNames: ["admin"] }));
  expectError(await act(user, "reinstate"), 403, "access.outranked");
  expectError(await decide(id, "RESOLVED"), 403, "access.outranked");
  expectError(await logIn(user), 401);
});

test("an appeal is no way round a denial of users:write, though a reviewer need not hold that", async () => {
  const [{ user, id }, reviewer] = [await appellant(), await lintel.user()];
  await deny(admin, "users:write", { subjectUserId: moderator.id, objectId: user.id });
  expectForbidden(await decide(id, "RESOLVED"), "users:write");
  expectFields(expectOk(await decide(id, "REVIEWING")), { status: "REVIEWING", userStatus: "BANNED" });
  await grant(admin, "appeals:review", { subjectUserId: reviewer.id });
  assert.equal(expectOk(await reviewer.api.patch(`admin/appeals/${id}`, { status: "RESOLVED" })).userStatus, "ACTIVE");
});

test("with no address, a sanction, an appeal's outcome and a reinstatement are texted, and a login gives the reason", async () => {
  const user = await texter(lintel);
  const nextText = async () => (await lintel.outbox.nextSms(user.phone)).text;
  expectOk(await act(user, "ban", { reason: "Sold fakes" }));
  assert.equal(await nextText(), `Lintel: Your account is banned. ${lintel.url}/app/login`);
  const { details } = expectError(await logInByText(lintel, user.phone), 401, "auth.login.account_suspended");
  assert.equal(details.reason, "Sold fakes");

  const appellant = lintel.api.with({ token: details.appealToken });
  const { id } = expectOk(await appellant.post("users/appeals", { type: "ban", reason: "It was not me" }), 201);
  expectOk(await decide(id, "DISMISSED", "It was you"));
  assert.equal(await nextText(), "Lintel: Your appeal was dismissed.");
  expectOk(await act(user, "reinstate"));
  assert.equal(await nextText(), `Lintel: Your account is reinstated. ${lintel.url}/app/login`);
});

test("an account with an address is not texted about a sanction", async () => {
  const user = await lintel.user();
  const phone = await addPhone(lintel, user);
  for (const action of ["suspend", "reinstate"]) expectOk(await act(user, action));
  await allDelivered(lintel);
  assert.equal(lintel.outbox.texts(phone).length, 1, "its code alone");
});

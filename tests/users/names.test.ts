import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { test } from "node:test";
import { expectError, expectInvalid, expectOk, startLintel, type User } from "../support/index.ts";
import { expectAudited, insertRow } from "../support/rows.ts";
import { DAY, expectFields, HOUR, tally } from "../support/values.ts";

const RAISED = { limit: 100, windowSeconds: HOUR };
const lintel = await startLintel({
  settings: { rate_limits: { "PATCH /api/v1/users/username": RAISED, "POST /api/v1/users/change-email": RAISED } },
});
const holder = await lintel.user({ username: "taken" });

const rename = (user: User, username: unknown) => user.api.patch("users/username", { username });
const changeEmail = ({ api, password }: User, newEmail: string) =>
  api.post("users/change-email", { newEmail, password });
const confirm = (token: string) => lintel.api.post("auth/verify-email", { token });
const emailOf = async (user: User) => expectOk(await user.api.get("users/profile")).email;

async function isAvailable(name: string): Promise<boolean> {
  return expectOk(await lintel.api.get(`users/check-username?username=${encodeURIComponent(name)}`)).available;
}

async function linkFor(user: User, newEmail: string): Promise<string> {
  expectOk(await changeEmail(user, newEmail));
  return (await lintel.outbox.nextMail(newEmail, /token=/)).token;
}

test("a username is available when it is well formed, free and not reserved; asking never fails", async () => {
  for (const name of ["free", " Free.Name_1-x ", "abc", "x".repeat(30)]) assert.ok(await isAvailable(name), name);
  const reserved = ["admin", "api", "app", "docs", "embed", "media", "ref", "health", "sitemap.xml", "llms.txt"];
  const malformed = ["", "ab", "x".repeat(31), "a b c", "añá", "a/b", "ab\u0000c"];
  for (const name of ["taken", " TAKEN ", ...reserved, ...malformed])
    assert.equal(await isAvailable(name), false, name);
  for (const query of ["", "?username=%C0%C0%C0", "?username[]=abc"]) {
    assert.deepEqual(expectOk(await lintel.api.get(`users/check-username${query}`)), { available: false });
  }
});

test("a refused username says why, and changes nothing", async () => {
  const user = await lintel.user();
  for (const name of ["ab", "x".repeat(31)]) {
    const { details } = expectError(await rename(user, name), 400, "error.user.username_length");
    assert.deepEqual(details, { minLen: 3, maxLen: 30 });
  }
  for (const name of ["a b c", "añá", "a/b"]) expectError(await rename(user, name), 400, "error.user.username_format");
  expectError(await rename(user, user.username.toUpperCase()), 400, "error.user.username_same");
  for (const name of ["Taken", "admin", "embed"])
    expectError(await rename(user, name), 409, "error.user.username_taken");
  expectInvalid(await rename(user, 12345), "username");
  assert.equal(expectOk(await user.api.get("users/profile")).username, user.username);
  expectOk(await rename(user, "no-cooldown-yet"));
});

test("the operator's bounds on length apply to both checking and changing", async (t) => {
  t.after(() => lintel.resetSetting("site.username_min_length"));
  await lintel.setSetting("site.username_min_length", 2);
  const user = await lintel.user();
  assert.ok(await isAvailable("jo"));
  assert.equal(expectError(await rename(user, "j"), 400, "error.user.username_length").details.minLen, 2);
  expectOk(await rename(user, "jo"));
});

test("of users who race for a name one gets it, and of one user's racing changes one is made", async () => {
  const users = [await lintel.user(), await lintel.user(), await lintel.user()];
  const claims = await Promise.all(users.map((user) => rename(user, "wanted")));
  assert.deepEqual(tally(claims), { 200: 1, "error.user.username_taken": 2 });

  const hasty = await lintel.user();
  const changes = await Promise.all(["one", "two", "three", "four"].map((name) => rename(hasty, `hasty-${name}`)));
  assert.deepEqual(tally(changes), { 200: 1, "error.user.username_cooldown": 3 });
});

test("a new username moves the page at once", async () => {
  const creator = await lintel.creator();
  assert.equal((await lintel.api.get(`/${creator.username}`)).status, 200);
  expectOk(await rename(creator, "moved"));
  assert.equal((await lintel.api.get("/moved")).status, 200);
  expectError(await lintel.api.get(`bio/${creator.username}`), 404);
  assert.ok(await isAvailable(creator.username));
});

test("an address changes only when the link mailed to the new one is used, and the old one is told", async () => {
  const user = await lintel.user();
  assert.match(expectOk(await changeEmail(user, " New@Example.COM ")).message, /\w/);
  const { token, links } = await lintel.outbox.nextMail("new@example.com", /token=/);
  for (const link of links) await lintel.api.get(link.slice(lintel.url.length));
  assert.equal(await emailOf(user), user.email);

  expectOk(await confirm(token));
  expectFields(expectOk(await user.api.get("users/profile")), { email: "new@example.com", emailVerified: true });
  await lintel.outbox.nextMail(user.email, /email address was changed/);
  await lintel.login({ ...user, email: "new@example.com" });
  expectError(await lintel.api.post("auth/login", { email: user.email, password: user.password }), 401);
  await expectAudited(lintel, user.id, "user.email_change.requested");
});

test("a newer request voids the older link, and a used link cannot bring its address back", async () => {
  const user = await lintel.user();
  const [older, newer] = [await linkFor(user, "older@example.com"), await linkFor(user, "newer@example.com")];
  expectError(await confirm(older), 400, "auth.verify_email.invalid_token");
  expectOk(await confirm(newer));
  expectOk(await confirm(await linkFor(user, "newest@example.com")));
  await confirm(newer);
  assert.equal(await emailOf(user), "newest@example.com");
});

test("a reset link mailed to the old address dies with it", async () => {
  const user = await lintel.user();
  expectOk(await lintel.api.post("auth/forgot-password", { email: user.email }));
  const { token } = await lintel.outbox.nextMail(user.email, /Reset your password/);
  expectOk(await confirm(await linkFor(user, "safe@example.com")));
  const reply = await lintel.api.post("auth/reset-password", { token, newPassword: "Aa1-someone-else" });
  expectError(reply, 400, "auth.reset_password.invalid_token");
});

test("an address that someone else took before the link was used stays theirs", async () => {
  const user = await lintel.user();
  const token = await linkFor(user, "contested@example.com");
  await lintel.user({ email: "contested@example.com" });
  expectError(await confirm(token), 409, "user.change_email.email_taken");
  assert.equal(await emailOf(user), user.email);
});

test("a refused change of address says why, and makes no link", async () => {
  const user = await lintel.user();
  await insertRow(lintel, "tombstones", { email_sha256: createHash("sha256").update("erased@example.com").digest() });
  const cases: [newEmail: string, status: number, code: string][] = [
    [` ${user.email.toUpperCase()} `, 400, "email_same"],
    ["ana@mailinator.com", 400, "email_invalid"],
    [holder.email.toUpperCase(), 409, "email_taken"],
    ["Erased@example.com", 409, "email_previously_deleted"],
  ];
  for (const [newEmail, status, code] of cases) {
    expectError(await changeEmail(user, newEmail), status, `user.change_email.${code}`);
  }
  expectInvalid(await changeEmail({ ...user, password: "short" }, "no-at-sign"), "newEmail", "password");
  expectInvalid(await changeEmail(user, "a@example.com\r\nBcc: b@example.com"), "newEmail");
  const guess = { ...user, password: "Aa1-a-wrong-guess" };
  expectError(await changeEmail(guess, holder.email), 400, "user.change_email.password_incorrect");
  await lintel.sql("UPDATE users SET password_hash = NULL WHERE id = $1", [user.id]);
  expectError(await changeEmail(user, "free@example.com"), 400, "user.change_email.password_required");
  assert.deepEqual(await lintel.sql("SELECT 1 FROM challenges WHERE user_id = $1 AND used_at IS NULL", [user.id]), []);
});

test("the link to a new address lasts a day", async () => {
  const token = await linkFor(await lintel.user(), "late@example.com");
  await lintel.advanceClock(DAY + 60);
  expectError(await confirm(token), 400, "auth.verify_email.invalid_token");
});

test("a first username needs no wait, each change waits 30 days, and all are on record", async () => {
  let user = await lintel.user({ username: undefined });
  const daysLeft = async () => expectError(await rename(user, "second"), 400, "error.user.username_cooldown").details;
  expectOk(await rename(user, " First "));
  assert.deepEqual(await daysLeft(), { daysLeft: 30 });
  await lintel.advanceClock(29 * DAY + HOUR);
  user = await lintel.login(user);
  assert.deepEqual(await daysLeft(), { daysLeft: 1 });
  await lintel.advanceClock(DAY);
  expectOk(await rename(await lintel.login(user), "second"));

  const history = "SELECT old_username, new_username FROM username_history WHERE user_id = $1 ORDER BY changed_at";
  assert.deepEqual((await lintel.sql(history, [user.id])).map(Object.values), [
    [null, "first"],
    ["first", "second"],
  ]);
  await expectAudited(lintel, user.id, "user.username.changed");
});

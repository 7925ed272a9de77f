// Asking for a deletion and calling it off, and the list of tables that the export and the purge go by.
import assert from "node:assert/strict";
import { test } from "node:test";
import { expectError, expectInvalid, expectOk, type Json, startLintel, type User, waitFor } from "../support/index.ts";
import { expectAudited } from "../support/rows.ts";
import { DAY, expectSecondsApart, tally } from "../support/values.ts";
import { finishedExport } from "./exports.ts";
import { nameOf, tablesAboutUsers } from "./schema.ts";

const lintel = await startLintel();

const deleteWithPassword = ({ api, password }: User) => api.post("users/delete", { password });
const standingOf = async (user: User): Promise<string[]> => {
  const rows = await lintel.sql(
    `SELECT users.status AS account, request.status AS deletion FROM users
     LEFT JOIN privacy_requests request ON user_id = users.id AND kind = 'DELETION' WHERE users.id = $1`,
    [user.id],
  );
  return rows.flatMap(Object.values);
};

async function uncoveredTables(): Promise<string[]> {
  const inventory: Json[] = JSON.parse((await lintel.cli(["privacy", "inventory"])).stdout);
  const covered = inventory.filter(({ exported, erased }) => exported || erased).map(nameOf);
  return (await tablesAboutUsers(lintel)).map(nameOf).filter((name) => !covered.includes(name));
}

test("every table that refers to a user, directly or through others, is exported or purged", async () => {
  assert.deepEqual(await uncoveredTables(), [], "declare these in their feature's tables.rs");
});

test("that check notices a new table, however it leads to a user", async () => {
  await lintel.sql(`CREATE TABLE notes (id uuid PRIMARY KEY, author uuid REFERENCES users);
    CREATE TABLE stars (note uuid REFERENCES notes); CREATE TABLE loose (reviewer_user_id uuid);
    CREATE TABLE unrelated (coupon uuid REFERENCES coupons)`);
  await lintel.analyticsSql("CREATE TABLE scrolls (pageview_id uuid)");
  assert.deepEqual((await uncoveredTables()).sort(), ["analytics.scrolls", "main.loose", "main.notes", "main.stars"]);
});

test("asking for deletion hides the account at once, ends its logins and names the day", async () => {
  const creator = await lintel.creator();
  const elsewhere = await lintel.login(creator);
  assert.equal((await lintel.api.get(`/${creator.username}`)).status, 200);
  const { status, gracePeriodEnds } = expectOk(await creator.api.post("gdpr/delete"));
  assert.equal(status, "PENDING");
  expectSecondsApart(new Date(), gracePeriodEnds, 30 * DAY);

  assert.deepEqual(await standingOf(creator), ["DEACTIVATED", "PENDING"]);
  assert.equal((await lintel.api.get(`/${creator.username}`)).status, 404);
  expectError(await elsewhere.api.get("users/profile"), 401, "error.guard.invalid_token");
  expectError(await creator.api.post("auth/refresh", {}), 401);
  expectError(await deleteWithPassword(creator), 409, "error.user.deletion_scheduled");
  await expectAudited(lintel, creator.id, "gdpr.deletion.requested");
});

test("the older route needs the password, and shares one request with the newer", async () => {
  const [user, passwordless] = [await lintel.user(), await lintel.user()];
  expectInvalid(await deleteWithPassword({ ...passwordless, password: "short" }), "password");
  await lintel.sql("UPDATE users SET password_hash = NULL WHERE id = $1", [passwordless.id]);
  expectError(await deleteWithPassword(passwordless), 400, "error.user.password_required");
  expectError(await deleteWithPassword({ ...user, password: "Aa1-wrong-guess" }), 400, "error.user.password_incorrect");
  assert.deepEqual(await standingOf(user), ["ACTIVE", null]);

  const racing = await Promise.all([deleteWithPassword(user), deleteWithPassword(user)]);
  assert.deepEqual(tally(racing), { 200: 1, "error.user.deletion_scheduled": 1 });
  expectSecondsApart(new Date(), racing.find(({ status }) => status === 200)?.data.scheduledAt, 30 * DAY);
  expectError(await user.api.post("gdpr/delete"), 409, "error.gdpr.deletion_already_pending");
  assert.deepEqual(await standingOf(user), ["DEACTIVATED", "PENDING"]);
});

test("a login during the grace period can read itself, export and cancel, and nothing else", async () => {
  const creator = await lintel.creator();
  expectOk(await creator.api.post("gdpr/delete"));
  const narrow = await lintel.login(creator);
  expectOk(await narrow.api.get("auth/me"));
  await finishedExport(narrow);
  for (const path of ["users/profile", "creators/me"]) expectError(await narrow.api.get(path), 401);

  assert.deepEqual((await narrow.api.delete("gdpr/delete")).body, { success: true });
  assert.deepEqual(await standingOf(creator), ["ACTIVE", "CANCELLED"]);
  assert.equal((await lintel.api.get(`/${creator.username}`)).status, 200);
  expectError(await creator.api.post("auth/refresh", {}), 401);
  expectError(await (await lintel.login(creator)).api.delete("gdpr/delete"), 404, "error.gdpr.no_pending_deletion");
  await expectAudited(lintel, creator.id, "gdpr.deletion.cancelled");
});

test("a purge that has begun cannot be called off", async () => {
  const user = await lintel.user();
  const { id } = expectOk(await user.api.post("gdpr/delete"));
  await lintel.sql("UPDATE privacy_requests SET status = 'PROCESSING' WHERE id = $1", [id]);
  expectError(await user.api.delete("gdpr/delete"), 404, "error.gdpr.no_pending_deletion");
  assert.notEqual((await user.api.post("users/reactivate", {})).status, 200);
  assert.deepEqual(await standingOf(user), ["DEACTIVATED", "PROCESSING"]);
});

test("the purge waits out the grace period, and spares whoever came back", async () => {
  const [byMail, byToken, leaving] = [await lintel.user(), await lintel.user(), await lintel.user()];
  for (const { api } of [byMail, byToken, leaving]) expectOk(await api.post("gdpr/delete"));
  expectOk(await byToken.api.delete("gdpr/delete"));
  const { token } = await lintel.outbox.nextMail(byMail.email, /will be deleted/);
  const tooLate = { token: (await lintel.outbox.nextMail(leaving.email, /will be deleted/)).token };

  await lintel.advanceClock(29 * DAY);
  expectOk(await lintel.api.post("users/reactivate", { token }));
  // A second request has a grace period of its own.
  expectOk(await deleteWithPassword(await lintel.login(byToken)));
  assert.deepEqual(await standingOf(leaving), ["DEACTIVATED", "PENDING"]);

  await lintel.advanceClock(2 * DAY);
  await waitFor("the purge", async () => (await standingOf(leaving)).length === 0);
  expectError(await lintel.api.post("users/reactivate", tooLate), 404, "error.user.not_found");
  assert.deepEqual(await standingOf(byMail), ["ACTIVE", "CANCELLED"]);
  assert.deepEqual(new Set(await standingOf(byToken)), new Set(["DEACTIVATED", "CANCELLED", "PENDING"]));
});

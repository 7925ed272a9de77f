import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { test } from "node:test";
import { times } from "../support/beacons.ts";
import { expectError, expectInvalid, expectOk, startLintel, type User, waitFor } from "../support/index.ts";
import { expectAudited } from "../support/rows.ts";
import { DAY, expectFields, ISO_TIME, tally } from "../support/values.ts";

const lintel = await startLintel({
  settings: { rate_limits: { "POST /api/v1/users/appeals": { limit: 100, windowSeconds: 60 } } },
});

const APPEAL = { type: "ban", reason: "It was not me." };

const block = (user: User, id: string) => user.api.post(`users/block/${id}`);
const unblock = (user: User, id: string) => user.api.delete(`users/block/${id}`);
const blocked = async (user: User) => expectOk(await user.api.get("users/blocked"));
const logIn = ({ email, password }: User) => lintel.api.post("auth/login", { email, password });
const sanction = (user: User, kind: string) =>
  lintel.sql("UPDATE users SET sanction = $2 WHERE id = $1", [user.id, kind]);
const statusOf = async (user: User) =>
  (await lintel.sql("SELECT status FROM users WHERE id = $1", [user.id]))[0].status;

async function deactivateAndGetLink(user: User): Promise<string> {
  expectOk(await user.api.post("users/deactivate"));
  expectError(await logIn(user), 401, "auth.login.account_deactivated");
  return (await lintel.outbox.nextMail(user.email, /Reactivate your account/)).token;
}

test("a block goes one way, and only its owner can lift it", async () => {
  const [ana, ben, cleo] = [await lintel.user(), await lintel.user({ displayName: "Ben" }), await lintel.user()];
  assert.deepEqual((await block(ana, ben.id)).body, { success: true });
  const { items, total } = await blocked(ana);
  const { blockedAt } = items[0];
  assert.deepEqual(items, [{ id: ben.id, username: ben.username, displayName: "Ben", blockedAt }]);
  assert.match(blockedAt, ISO_TIME);
  assert.equal(total, 1);
  expectFields(await blocked(ben), { items: [], total: 0 });

  expectError(await unblock(ben, ana.id), 404, "user.block.not_blocked");
  expectError(await unblock(cleo, ben.id), 404, "user.block.not_blocked");
  expectOk(await block(ben, ana.id));
  expectOk(await unblock(ana, ben.id));
  expectError(await unblock(ana, ben.id), 404, "user.block.not_blocked");
  assert.deepEqual([(await blocked(ana)).total, (await blocked(ben)).total], [0, 1]);
  await expectAudited(lintel, ana.id, "user.blocked", "user.unblocked");
});

test("blocking back does not show who it was that blocked first", async () => {
  const [ana, ben] = [await lintel.user({ displayName: "Ana" }), await lintel.user({ displayName: "Ben" })];
  expectOk(await block(ana, ben.id));
  expectOk(await block(ben, ana.id));
  expectFields((await blocked(ana)).items[0], { id: ben.id, username: ben.username, displayName: "Ben" });
  expectFields((await blocked(ben)).items[0], { id: ana.id, username: null, displayName: null });
  expectOk(await unblock(ana, ben.id));
  expectFields((await blocked(ben)).items[0], { username: ana.username, displayName: "Ana" });
});

test("nobody blocks themselves, a user who does not exist, or anyone twice", async () => {
  const [ana, ben] = [await lintel.user(), await lintel.user()];
  expectError(await block(ana, ana.id.toUpperCase()), 400, "user.block.self");
  expectError(await block(ana, randomUUID()), 404, "error.user.not_found");
  assert.deepEqual(tally(await times(4, () => block(ana, ben.id))), { 200: 1, "user.block.already_blocked": 3 });
  expectError(await block(ana, ben.id), 409, "user.block.already_blocked");
});

test("the list of blocks holds the latest 50, and counts all", async () => {
  const user = await lintel.user();
  await lintel.sql(
    `WITH pests AS (
       INSERT INTO users (id, username, referral_code, created_at)
       SELECT gen_random_uuid(), 'pest' || n, 'pest' || n, now() - n * interval '1 hour' FROM generate_series(1, 53) n
       RETURNING id, created_at)
     INSERT INTO blocks (user_id, blocked_id, created_at) SELECT $1, id, created_at FROM pests`,
    [user.id],
  );
  const { items, total } = await blocked(user);
  assert.deepEqual([total, items.length, items[0].username, items[49].username], [53, 50, "pest1", "pest50"]);
});

test("an appeal is stored whole, and a user has one open at a time", async () => {
  const { id, api } = await lintel.user();
  const appeal = (fields: object = {}) => api.post("users/appeals", { ...APPEAL, ...fields });
  const tooLong = "x".repeat(5001);
  const bad = { type: "whim", reason: tooLong, banId: "7", evidence: tooLong };
  expectInvalid(await appeal(bad), ...Object.keys(bad));
  expectInvalid(await api.post("users/appeals", {}), "type", "reason");

  const [banId, evidence] = [randomUUID(), "é".repeat(5000)];
  const filed = expectOk(await appeal({ banId, evidence }), 201);
  assert.equal(filed.status, "PENDING");
  assert.match(filed.createdAt, ISO_TIME);
  const [row] = await lintel.sql("SELECT * FROM appeals WHERE id = $1", [filed.id]);
  expectFields(row, { user_id: id, kind: "ban", reason: APPEAL.reason, ban_id: banId, evidence });

  for (const status of ["PENDING", "REVIEWING"]) {
    await lintel.sql("UPDATE appeals SET status = $2 WHERE id = $1", [filed.id, status]);
    expectError(await appeal(), 400, "error.trust_safety.appeal_already_pending");
  }
  await lintel.sql("UPDATE appeals SET status = 'DISMISSED' WHERE id = $1", [filed.id]);
  const racing = await times(4, () => appeal({ type: "fraud_flag" }));
  assert.deepEqual(tally(racing), { 201: 1, "error.trust_safety.appeal_already_pending": 3 });
});

for (const kind of ["SUSPENDED", "BANNED"]) {
  test(`a ${kind.toLowerCase()} user can appeal, and cannot lift the sanction`, async () => {
    const user = await lintel.user();
    await sanction(user, kind);
    expectError(await user.api.patch("users/profile", { bio: "Back" }), 403, "error.guard.account_suspended");
    expectError(await user.api.post("users/deactivate"), 400, "error.user.account_not_active");
    expectError(await user.api.post("users/reactivate", {}), 400, "error.user.account_not_deactivated");
    expectOk(await user.api.post("users/appeals", APPEAL), 201);

    await lintel.sql("UPDATE appeals SET status = 'RESOLVED' WHERE user_id = $1", [user.id]);
    const narrow = lintel.api.with({ token: expectError(await logIn(user), 401).details.appealToken });
    expectOk(await narrow.post("users/appeals", APPEAL), 201);
    expectError(await narrow.get("users/profile"), 401, "error.guard.invalid_token");
    expectError(await narrow.post("users/reactivate", {}), 401, "error.guard.invalid_token");
    assert.equal(await statusOf(user), kind);
  });
}

test("deactivating hides the page and ends every login but the caller's access token; reactivating undoes the first", async () => {
  const creator = await lintel.creator();
  const elsewhere = await lintel.login(creator);
  const pageStatus = async () => (await lintel.api.get(`/${creator.username}`)).status;
  assert.equal(await pageStatus(), 200);
  expectError(await creator.api.post("users/reactivate", {}), 400, "error.user.account_not_deactivated");

  assert.deepEqual((await creator.api.post("users/deactivate")).body, { success: true });
  assert.equal(await pageStatus(), 404);
  assert.equal(expectOk(await creator.api.get("users/profile")).status, "DEACTIVATED");
  expectError(await elsewhere.api.get("users/profile"), 401, "error.guard.invalid_token");
  expectError(await elsewhere.api.post("users/reactivate", {}), 401, "error.guard.invalid_token");
  expectError(await creator.api.post("users/deactivate"), 400, "error.user.account_not_active");
  expectError(await creator.api.delete("gdpr/delete"), 404, "error.gdpr.no_pending_deletion");

  assert.deepEqual((await creator.api.post("users/reactivate", {})).body, { success: true });
  await waitFor("the page to return", async () => (await pageStatus()) === 200);
  for (const { cookies } of [creator, elsewhere])
    expectError(await lintel.api.post("auth/refresh", {}, { cookies }), 401);
  expectOk(await logIn(creator));
  await expectAudited(lintel, creator.id, "user.deactivated", "user.reactivated");
});

test("a mailed token reactivates once; the header beats the body, and both beat a bearer token", async () => {
  const [user, bystander] = [await lintel.user(), await lintel.user()];
  const token = await deactivateAndGetLink(user);
  const reactivate = (inBody: string, inHeader?: string) =>
    bystander.api.post("users/reactivate", { token: inBody }, { headers: { "x-reactivate-token": inHeader } });
  expectError(await reactivate("malformed"), 400, "auth.reactivate.invalid_token");
  expectError(await reactivate(token, randomUUID()), 400, "auth.reactivate.invalid_token");
  assert.equal(await statusOf(user), "DEACTIVATED");
  expectOk(await reactivate("ignored", token));

  const second = await deactivateAndGetLink(await lintel.login(user));
  expectError(await reactivate(token), 400, "auth.reactivate.invalid_token");
  expectOk(await lintel.api.post("users/reactivate", { token: second }));
  assert.equal(await statusOf(user), "ACTIVE");
});

test("the biore_session cookie stands in for the bearer header, but not from another site", async () => {
  const user = await lintel.user();
  expectOk(await user.api.post("users/deactivate"));
  const browser = lintel.api.with({ cookies: new Map([["biore_session", user.token]]) });
  expectError(await browser.post("users/reactivate", {}, { headers: { origin: "https://elsewhere.example" } }), 403);
  expectOk(await browser.post("users/reactivate", {}));
  assert.equal(await statusOf(user), "ACTIVE");
});

test("a mailed token does not lift a later suspension, and expires after 30 days", async () => {
  const [suspended, slow] = [await lintel.user(), await lintel.user()];
  const [token, late] = [await deactivateAndGetLink(suspended), await deactivateAndGetLink(slow)];
  await sanction(suspended, "SUSPENDED");
  expectError(await lintel.api.post("users/reactivate", { token }), 400, "error.user.account_not_deactivated");
  await lintel.advanceClock(31 * DAY);
  expectError(await lintel.api.post("users/reactivate", { token: late }), 400, "auth.reactivate.invalid_token");
  assert.deepEqual([await statusOf(suspended), await statusOf(slow)], ["SUSPENDED", "DEACTIVATED"]);
});

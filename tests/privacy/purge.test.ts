import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import pg from "pg";
import { me, pdf } from "../community/members.ts";
import { acknowledged, currentBucket, drained, dropCounts, stampFor, visit } from "../support/beacons.ts";
import { analyticsDatabaseOf } from "../support/databases.ts";
import { filesHolding } from "../support/files.ts";
import { download, storedFiles, uploadImage } from "../support/images.ts";
import { expectError, expectOk, newPassword, overview, startLintel, waitFor } from "../support/index.ts";
import { expectFields } from "../support/values.ts";
import { finishedExport } from "./exports.ts";
import { type Life, liveALife } from "./life.ts";
import { allTables, nameOf, tablesAboutUsers, tablesHolding } from "./schema.ts";
import { adminOf } from "./society.ts";

// With no grace the clock need not move, and a restarted origin agrees with the one before it.
const lintel = await startLintel({ settings: { "gdpr.delete_grace_days": 0 } });
const tables = await allTables(lintel);

/** Every id and text that leads to this user or their page. */
async function tracesOf(life: Life): Promise<string[]> {
  const logins = await lintel.sql("SELECT id FROM logins WHERE user_id = $1", [life.id]);
  const visits = await lintel.analyticsSql(
    `WITH visits AS (SELECT id FROM sessions WHERE page_id = $1)
     TABLE visits UNION SELECT id FROM pageviews WHERE session_id IN (TABLE visits)`,
    [life.bioPageId],
  );
  const firstUsername = life.email.split("@")[0] ?? "";
  const ids = [life.id, life.creatorId, life.bioPageId, ...life.linkIds, ...[...logins, ...visits].map(({ id }) => id)];
  return [life.mark, firstUsername, ...ids];
}

async function filesOf({ id }: { id: string }): Promise<string[]> {
  return (await lintel.sql("SELECT key FROM files WHERE user_id = $1", [id])).map(({ key }) => key).sort();
}

function waitForPurge(requestId: string) {
  return waitFor("the purge", async () => {
    const [request] = await lintel.sql("SELECT * FROM privacy_requests WHERE id = $1", [requestId]);
    return request.status === "COMPLETED" && request;
  });
}

test("the purge leaves no row, file or page of the user, only a tombstone, and harms nobody else", async (t) => {
  const life = await liveALife(lintel);
  const { friend, username } = life;
  const friendsImage = await uploadImage(friend);
  const friendsFiles = await filesOf(friend);
  const { downloadUrl } = await finishedExport(life);
  const traces = await tracesOf(life);
  const aboutUsers = (await tablesAboutUsers(lintel)).map(nameOf).sort();
  assert.deepEqual(await tablesHolding(lintel, tables, traces), aboutUsers, "give the user a row in each, in life.ts");
  const delegations = () => lintel.sql("SELECT id FROM delegations");
  assert.equal((await delegations()).length, 2);
  for (const path of [`/${username}`, `/embed/${username}`]) assert.equal((await lintel.api.get(path)).status, 200);

  const request = await waitForPurge(expectOk(await life.api.post("gdpr/delete")).id);

  await t.test("no table of either database holds a trace", async () => {
    assert.deepEqual(await tablesHolding(lintel, tables, traces), []);
    assert.equal(request.user_id, null);
  });

  await t.test("a beacon that comes after it is dropped, and counted as such", async () => {
    const stamp = stampFor(lintel.stack.secrets.tracking, life.bioPageId, currentBucket());
    await acknowledged(lintel.api, "hit", stamp);
    await visit(lintel.api, stamp);
    await drained(lintel);
    assert.deepEqual(await tablesHolding(lintel, tables, traces), []);
    assert.equal((await dropCounts(lintel)).page_erased, 3);
  });

  await t.test("their image, their document and their export are gone", async () => {
    assert.equal((await download(lintel, life.imageUrl)).status, 404);
    assert.notEqual((await download(lintel, downloadUrl)).status, 200);
    assert.deepEqual(storedFiles(lintel), friendsFiles);
    assert.deepEqual(filesHolding(join(lintel.dataDir, "files"), [pdf(life.mark)]), []);
    assert.equal((await download(lintel, friendsImage)).status, 200);
  });

  await t.test("the friend keeps their account and their count of the visit, and the coupon its use", async () => {
    expectFields(expectOk(await friend.api.get("users/attribution")), { referredBy: null });
    expectFields(await overview(friend), { views: 1, sessions: 1 });
    assert.deepEqual(await lintel.sql("SELECT user_id FROM coupon_uses"), [{ user_id: null }]);
  });

  await t.test("no block or delegation of theirs is left, given or received", async () => {
    assert.equal(expectOk(await life.rival.api.get("users/blocked")).total, 0);
    assert.deepEqual(await delegations(), []);
  });

  await t.test("what they decided as staff stands, and the friend keeps their group and their share link", async () => {
    const admin = await adminOf(lintel);
    expectFields(await me(friend), { verificationStatus: "verified" });
    expectFields(await me(admin), { followers: 0, following: 0 });
    const [report, ...others] = expectOk(await admin.api.get("admin/social/reports?status=dismissed")).items;
    assert.deepEqual([report.reviewedBy, others], [null, []]);
    expectFields(expectOk(await admin.api.get("admin/settings/history")).items[0], { changedBy: null });
    expectFields(expectOk(await friend.api.get("groups")).items[0], { groupName: "A shared studio", members: 1 });
    const [share] = expectOk(await friend.api.get(`creators/${friend.creatorId}/shares`));
    expectFields(share, { peopleOption: "specificEmails", allowedEmails: [] });
  });

  await t.test("the account cannot be used, nor its address registered again", async () => {
    expectError(await life.api.get("users/profile"), 404, "error.user.not_found");
    const { email, password } = life;
    expectError(await lintel.api.post("auth/login", { email, password }), 401, "auth.login.invalid_credentials");
    const form = { email: email.toUpperCase(), password: newPassword(), acceptedTerms: true, acceptedPrivacy: true };
    expectError(await lintel.api.post("auth/register", form), 409, "auth.register.account_previously_deleted");
  });

  await t.test("a beacon that arrives late does not tie a visit to the user again", async () => {
    await life.api.patch(`analytics/session/${life.sessionId}/identify`);
    await drained(lintel);
    assert.deepEqual(await tablesHolding(lintel, tables, [life.id]), []);
  });

  await t.test("the edge has no copy of the page to fall back on", async (t) => {
    t.after(() => lintel.origin.start());
    await lintel.origin.kill();
    await lintel.edge.restart();
    for (const path of [`/${username}`, `/embed/${username}`]) {
      assert.ok(!(await lintel.api.get(path)).text.includes(`${life.mark} page`), path);
    }
    assert.equal((await lintel.api.get(`/${friend.username}`)).status, 200);
  });
});

test("the note on a report about the user goes from the audit log too, and the review stays on record", async () => {
  const [user, admin] = [await lintel.user(), await adminOf(lintel)];
  const report = { targetType: "user", targetId: user.id, reason: "Sends spam" };
  const { id } = expectOk(await (await lintel.user()).api.post(`users/${user.id}/report`, report), 201);
  const decision = { status: "actioned", actionTaken: `Warned ${user.username}` };
  expectOk(await admin.api.patch(`admin/social/reports/${id}/review`, decision));
  await waitForPurge(expectOk(await user.api.post("gdpr/delete")).id);
  assert.deepEqual(await tablesHolding(lintel, tables, [user.username]), []);
  assert.equal(expectOk(await admin.api.get(`admin/audit?event=admin.report&actorId=${admin.id}`)).items.length, 1);
});

for (const [table, databaseUrl] of [
  ["identifications", analyticsDatabaseOf(lintel.databaseUrl)],
  ["files", lintel.databaseUrl],
  ["tombstones", lintel.databaseUrl],
]) {
  test(`a purge whose origin is killed while it writes to ${table} is finished by the next`, async () => {
    const life = await liveALife(lintel);
    const [traces, ownFiles] = [await tracesOf(life), await filesOf(life)];
    const othersFiles = storedFiles(lintel).filter((key) => !ownFiles.includes(key));
    assert.equal(ownFiles.length, 3, "an image, and a document as uploaded and as submitted");

    const obstacle = new pg.Client({ connectionString: databaseUrl });
    await obstacle.connect();
    let requestId: string;
    try {
      await obstacle.query(`BEGIN; LOCK TABLE ${table} IN SHARE MODE`);
      requestId = expectOk(await life.api.post("gdpr/delete")).id;
      const waiting = `SELECT pid FROM pg_locks WHERE relation = '${table}'::regclass AND NOT granted
                       AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`;
      await waitFor("the purge to reach the lock", async () => (await obstacle.query(waiting)).rowCount);
      await lintel.origin.kill();
      // Otherwise the dead origin's statement would still run once the lock is free.
      await obstacle.query(`SELECT pg_terminate_backend(pid, 10000) FROM (${waiting}) AS waiting`);
    } finally {
      await obstacle.end();
    }
    assert.notDeepEqual(await tablesHolding(lintel, tables, traces), []);

    await lintel.origin.start();
    await waitForPurge(requestId);
    assert.deepEqual(await tablesHolding(lintel, tables, traces), []);
    assert.deepEqual(storedFiles(lintel), othersFiles);
    const tombstone = "SELECT 1 FROM tombstones WHERE email_sha256 = sha256(convert_to($1, 'UTF8'))";
    assert.equal((await lintel.sql(tombstone, [life.email])).length, 1);
  });
}

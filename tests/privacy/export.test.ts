import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { test } from "node:test";
import { pdf } from "../community/members.ts";
import { download, storedFiles } from "../support/images.ts";
import { addLink, expectError, expectOk, type Json, startLintel, type User, waitFor } from "../support/index.ts";
import { expectAudited, insertRow } from "../support/rows.ts";
import { DAY, expectFields, expectSecondsApart, ISO_TIME, inSeconds } from "../support/values.ts";
import { finishedExport, unzip, waitForExport } from "./exports.ts";
import { liveALife } from "./life.ts";
import { adminOf } from "./society.ts";

const lintel = await startLintel();

/** A request that no job will ever move on. */
async function stalledRequest(user: User, kind: string, status: string): Promise<string> {
  const [id, times] = [randomUUID(), { scheduled_at: inSeconds(999 * DAY), created_at: inSeconds(0) }];
  await insertRow(lintel, "privacy_requests", { id, user_id: user.id, kind, status, ...times });
  return id;
}

test("an export is a ZIP of what both databases and storage hold about the user, and of nobody else", async () => {
  const life = await liveALife(lintel);
  const { mark, friend } = life;
  const files = await unzip(lintel, (await finishedExport(life)).downloadUrl);
  const textOf = (folder: string) =>
    [...files].flatMap(([name, bytes]) => (name.startsWith(folder) ? bytes.toString() : [])).join("\n");

  assert.match(textOf("README.txt"), /\w/);
  for (const [name, bytes] of files) if (name.endsWith(".json")) assert.ok(JSON.parse(bytes.toString()), name);
  for (const line of textOf("analytics/").split("\n").filter(Boolean)) assert.ok(JSON.parse(line));
  const written = [
    "name",
    "profile",
    "consent",
    "appeal",
    "event",
    "page",
    "link",
    "deleted link",
    "handle",
    "campaign",
    ...["group", "share", "device", "card", "city", "interest", "rejection", "report"],
  ];
  for (const text of [life.email, ...written.map((what) => `${mark} ${what}`)]) {
    assert.ok(textOf("account/").includes(text), text);
  }
  assert.ok(textOf("account/allowlist.").includes(life.email));
  assert.ok(!textOf("").includes(`${mark} invitation`), "only staff see the notes on an invitation");
  assert.ok(textOf("analytics/").includes(life.sessionId));
  const uploads = [...files].filter(([name]) => name.startsWith("files/")).map(([, bytes]) => bytes);
  assert.deepEqual(
    uploads.sort(Buffer.compare),
    [pdf(mark), (await download(lintel, life.imageUrl)).bytes].sort(Buffer.compare),
  );

  for (const secret of [friend.email, "$argon2", life.token, ...life.cookies.values()]) {
    assert.ok(!textOf("").includes(secret), secret);
  }
  const admin = await adminOf(lintel);
  for (const secret of [admin.email, `${mark} accusation`, "A report between others"]) {
    assert.ok(!textOf("").includes(secret), secret);
  }
  const rowsOf = (table: string) => JSON.parse(textOf(`account/${table}.`));
  assert.deepEqual(
    rowsOf("mutes").map(({ user_id }: Json) => user_id),
    [life.id],
    "who muted them is not theirs to know",
  );
  assert.ok(!textOf("account/verifications.").includes(admin.id), "nor is who reviewed them");
  assert.deepEqual(
    rowsOf("follows").map(({ followed_id }: Json) => followed_id),
    [admin.id],
  );
  assert.doesNotMatch(textOf("account/"), /"(sealed_\w+|\w+_hash)":/);

  const inventory = JSON.parse((await lintel.cli(["privacy", "inventory"])).stdout);
  for (const { database, table } of inventory.filter((entry: { exported: boolean }) => entry.exported)) {
    assert.match(textOf(`${database === "main" ? "account" : database}/${table}.`), /\{/, `${table} is not in the ZIP`);
  }

  const second = await unzip(lintel, (await finishedExport(life)).downloadUrl);
  assert.deepEqual([...second.keys()], [...files.keys()], "an export holds the one before it");
});

test("a reporter's export has their report and its outcome, but not what staff did about it", async () => {
  const [user, reported, admin] = [await lintel.user(), await lintel.user(), await adminOf(lintel)];
  const report = { targetType: "user", targetId: reported.id, reason: "Sends spam" };
  const { id } = expectOk(await user.api.post(`users/${reported.id}/report`, report), 201);
  expectOk(
    await admin.api.patch(`admin/social/reports/${id}/review`, { status: "actioned", actionTaken: "Final warning" }),
  );
  const files = await unzip(lintel, (await finishedExport(user)).downloadUrl);
  const [row] = JSON.parse(String(files.get("account/abuse_reports.json")));
  expectFields(row, { id, reason: "Sends spam", status: "actioned", action_taken: undefined });
  assert.doesNotMatch([...files.values()].join(), /Final warning/);
});

test("a reporter's export does not give them what the reported user, page or link said", async () => {
  const [user, reported] = [await lintel.user(), await lintel.creator({ displayName: "Hidden name" })];
  const link = await addLink(reported, { title: "Hidden title", url: "https://example.com/hidden", active: false });
  for (const [targetType, targetId] of Object.entries({ user: reported.id, page: reported.bioPageId, link })) {
    expectOk(await user.api.post(`users/${reported.id}/report`, { targetType, targetId, reason: "Spam" }), 201);
  }
  const reports = String(
    (await unzip(lintel, (await finishedExport(user)).downloadUrl)).get("account/abuse_reports.json"),
  );
  assert.equal(JSON.parse(reports).length, 3);
  assert.doesNotMatch(reports, /hidden|target_title|target_url/i);
});

test("a request is pending, then completed and announced by mail, by either route", async () => {
  const user = await lintel.user();
  const { id, status, createdAt } = expectOk(await user.api.post("gdpr/export"));
  assert.equal(status, "PENDING");
  const done = await waitForExport(user, id);
  expectFields(done, { id, createdAt });
  assert.match(done.completedAt, ISO_TIME);
  assert.doesNotMatch((await lintel.outbox.nextMail(user.email, /export is ready/)).text, /signature=/);

  const legacy = expectOk(await user.api.post("users/export"));
  assert.deepEqual(Object.keys(legacy), ["requestId"]);
  await waitForExport(user, legacy.requestId);
  expectOk(await user.api.get(`gdpr/export/${legacy.requestId}/download`));
  await expectAudited(lintel, user.id, "gdpr.export.requested");
});

test("one export runs at a time, though the older route minds only a pending one", async () => {
  const user = await lintel.user();
  const id = await stalledRequest(user, "EXPORT", "PENDING");
  expectFields(expectOk(await user.api.get(`gdpr/export/${id}/status`)), { status: "PENDING", completedAt: null });
  expectError(await user.api.post("gdpr/export"), 409, "error.gdpr.export_already_pending");
  expectError(await user.api.post("users/export"), 409, "error.user.export_in_progress");
  await lintel.sql("UPDATE privacy_requests SET status = 'PROCESSING' WHERE id = $1", [id]);
  expectError(await user.api.post("gdpr/export"), 409, "error.gdpr.export_already_pending");
  expectOk(await user.api.post("users/export"));
});

test("only its owner learns of an export, and only a finished one has a link", async () => {
  const [user, other] = [await lintel.user(), await lintel.user()];
  const { id } = await finishedExport(user);
  for (const part of ["status", "download"]) {
    expectError(await other.api.get(`gdpr/export/${id}/${part}`), 403, "error.gdpr.not_owner");
    expectError(await user.api.get(`gdpr/export/${randomUUID()}/${part}`), 404, "error.gdpr.request_not_found");
  }
  const linkTo = async (kind: string, status: string) =>
    other.api.get(`gdpr/export/${await stalledRequest(other, kind, status)}/download`);
  expectError(await linkTo("DELETION", "CANCELLED"), 400, "error.gdpr.not_export");
  expectError(await linkTo("EXPORT", "COMPLETED"), 404, "error.gdpr.export_file_missing");
  for (const status of ["PENDING", "PROCESSING", "FAILED", "CANCELLED"]) {
    expectError(await linkTo("EXPORT", status), 404, "error.gdpr.export_not_ready");
  }
});

test("the link needs no login, and works only exactly as it was signed", async () => {
  const [mine, theirs] = [await finishedExport(await lintel.user()), await finishedExport(await lintel.user())];
  const { headers } = await download(lintel, mine.downloadUrl);
  assert.equal(headers.get("content-type"), "application/zip");
  assert.match(headers.get("content-disposition") ?? "", /^attachment; filename="[\w-]+\.zip"$/);
  assert.match(headers.get("cache-control") ?? "", /no-store/);

  for (const changed of [
    mine.downloadUrl.replace(mine.id, theirs.id),
    mine.downloadUrl.replace(/expires=(\d+)/, (_, time) => `expires=${Number(time) + 1}`),
    mine.downloadUrl.slice(0, -1),
    mine.downloadUrl.replace(/\?.*/, ""),
  ]) {
    assert.equal((await download(lintel, changed)).status, 403, changed);
  }
  const [{ file_key: key }] = await lintel.sql("SELECT file_key FROM privacy_requests WHERE id = $1", [mine.id]);
  for (const name of [key.split("/").pop(), encodeURIComponent(key), encodeURIComponent(`../${key}`)]) {
    assert.equal((await lintel.api.get(`/media/${name}`)).status, 404, name);
  }
});

test("after a day the link is refused and the archive is deleted", async () => {
  const user = await lintel.user();
  const { id, downloadUrl, expiresAt } = await finishedExport(user);
  expectSecondsApart(new Date(), expiresAt, DAY);
  const archives = () => storedFiles(lintel).filter((key) => key.endsWith(".zip"));
  assert.notDeepEqual(archives(), []);

  await lintel.advanceClock(DAY + 60);
  assert.equal((await download(lintel, downloadUrl)).status, 403);
  const { api } = await lintel.login(user);
  expectError(await api.get(`gdpr/export/${id}/download`), 404, "error.gdpr.export_file_missing");
  await waitFor("the archives to go", () => archives().length === 0);
});

import assert from "node:assert/strict";
import { test } from "node:test";
import sharp from "sharp";
import { finishedExport, unzip } from "../privacy/exports.ts";
import { canvas, download, imageForm, storedFiles, uploadImage } from "../support/images.ts";
import { expectError, expectOk, startLintel, waitFor } from "../support/index.ts";
import { rowCount } from "../support/rows.ts";
import { HOUR } from "../support/values.ts";
import { startBucket } from "./moto.ts";

const bucket = await startBucket("lintel");
const lintel = await startLintel({
  settings: { ...bucket.settings, "external.storage.active_provider": "s3", "gdpr.delete_grace_days": 0 },
});

const useProvider = (name: string) => lintel.setSetting("external.storage.active_provider", name);

test("an upload goes to the bucket alone, is served from our own address, and leaves with the avatar", async () => {
  const user = await lintel.user();
  const avatarUrl = await uploadImage(user);
  assert.equal((await bucket.keys()).length, 1);
  assert.deepEqual(storedFiles(lintel), []);
  assert.equal((await sharp((await download(lintel, avatarUrl)).bytes).metadata()).width, 8);

  expectOk(await user.api.patch("users/avatar", { avatarUrl }));
  expectOk(await user.api.post("users/avatar/remove"));
  await waitFor("the object to go", async () => (await bucket.keys()).length === 0);
  assert.equal((await download(lintel, avatarUrl)).status, 404);
});

test("files from before a change of provider are still served, exported and purged", async () => {
  const user = await lintel.user();
  await useProvider("local");
  const older = await uploadImage(user);
  await useProvider("s3");
  for (const url of [older, await uploadImage(user)]) assert.equal((await download(lintel, url)).status, 200);

  const files = await unzip(lintel, (await finishedExport(user)).downloadUrl);
  assert.equal([...files.keys()].filter((name) => name.startsWith("files/")).length, 2);
  assert.deepEqual([storedFiles(lintel).length, (await bucket.keys()).length], [1, 2]);

  expectOk(await user.api.post("gdpr/delete"));
  await waitFor(
    "the purge",
    async () => (await lintel.sql("SELECT 1 FROM users WHERE id = $1", [user.id])).length === 0,
  );
  assert.deepEqual([storedFiles(lintel), await bucket.keys()], [[], []]);
});

test("while the bucket's name is wrong an upload fails cleanly, and a purge waits rather than forget a file", async () => {
  const [uploader, leaver] = [await lintel.user(), await lintel.user()];
  await uploadImage(leaver);
  await lintel.setSetting("external.storage.s3.bucket", "mistyped");
  const reply = await uploader.api.post("uploads/image", imageForm(await canvas(8, 8).png().toBuffer()));
  expectError(reply, 503);
  assert.doesNotMatch(reply.text + lintel.logs.text(), /test-secret-key|X-Amz-Signature/);

  expectOk(await leaver.api.post("gdpr/delete"));
  const isGone = async () => (await lintel.sql("SELECT 1 FROM users WHERE id = $1", [leaver.id])).length === 0;
  const hasFailed = async () => (await lintel.sql("SELECT 1 FROM jobs WHERE kind = 'purge' AND attempts > 0")).length;
  await waitFor("the purge's first try", async () => (await hasFailed()) || isGone());
  await lintel.setSetting("external.storage.s3.bucket", "lintel");
  await lintel.advanceClock(HOUR);
  await waitFor("the purge", isGone);
  assert.deepEqual(await bucket.keys(), []);
  await waitFor("the failed upload to be forgotten", async () => (await rowCount(lintel, "files", uploader.id)) === 0);
});

test("an export that can never be stored ends as failed, and does not block the next", async () => {
  const user = await lintel.user();
  await lintel.setSetting("external.storage.s3.bucket", "mistyped");
  const { id } = expectOk(await user.api.post("gdpr/export"));
  const failed = await waitFor("the export to be given up", async () => {
    // Skips the back-off, and all but the last attempt.
    await lintel.sql("UPDATE jobs SET run_at = now(), attempts = 9 WHERE kind = 'build_export' AND dead_at IS NULL");
    const request = expectOk(await user.api.get(`gdpr/export/${id}/status`));
    return request.status === "FAILED" && request;
  });
  assert.ok(failed.completedAt);
  await lintel.setSetting("external.storage.s3.bucket", "lintel");
  await finishedExport(user);
});

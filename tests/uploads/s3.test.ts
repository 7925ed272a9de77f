import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { type TestContext, test } from "node:test";
import sharp from "sharp";
import { READ_ONLY_KEY, SECRET_KEY, startBucket } from "../peers/s3.ts";
import { finishedExport, unzip } from "../privacy/exports.ts";
import { canvas, download, imageForm, storedFiles, uploadImage } from "../support/images.ts";
import { expectError, expectOk, startLintel, waitFor } from "../support/index.ts";
import { insertRow, rowCount } from "../support/rows.ts";
import { Tap } from "../support/tap.ts";
import { HOUR } from "../support/values.ts";

const SECRETS = /secret(\+|%2B)key|X-Amz-Signature/i;

const bucket = await startBucket("lintel");
const lintel = await startLintel({
  settings: { ...bucket.settings, "external.storage.active_provider": "s3", "gdpr.delete_grace_days": 0 },
});

const useProvider = (name: string) => lintel.setSetting("external.storage.active_provider", name);

async function setDuring(t: TestContext, name: string, value: string): Promise<void> {
  const key = `external.storage.s3.${name}`;
  t.after(() => lintel.setSetting(key, bucket.settings[key]));
  await lintel.setSetting(key, value);
}

test("an upload goes to the bucket alone, is served from our own address, and leaves with the avatar", async () => {
  const user = await lintel.user();
  const avatarUrl = await uploadImage(user);
  assert.equal((await bucket.keys()).length, 1);
  assert.deepEqual(storedFiles(lintel), []);
  assert.equal((await sharp((await download(lintel, avatarUrl)).bytes).metadata()).width, 8);

  expectOk(await user.api.patch("users/avatar", { avatarUrl }));
  expectOk(await user.api.post("users/avatar/remove"));
  await waitFor("the object to go", async () => (await bucket.keys()).length === 0);
  // The edge may keep its copy for some seconds more.
  assert.equal((await lintel.internal.get(new URL(avatarUrl).pathname)).status, 404);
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
  assert.doesNotMatch(reply.text + lintel.logs.text(), SECRETS);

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

test("a key with characters that a signature must escape is read and deleted", async () => {
  const user = await lintel.user();
  const keys = ["media/a b+c=d,e;f@g$h.png", "media/100%25 (sure)!*~.png", "media/ação 猫/?#.png"];
  for (const key of keys) {
    await bucket.put(key, Buffer.from(key));
    await insertRow(lintel, "files", { key, user_id: user.id, provider: "s3", created_at: lintel.now() });
  }
  const exported = [...(await unzip(lintel, (await finishedExport(user)).downloadUrl)).values()].map(String);
  for (const key of keys) assert.ok(exported.includes(key), key);
  expectOk(await user.api.post("gdpr/delete"));
  await waitFor("the purge", async () => (await rowCount(lintel, "files", user.id)) === 0);
  assert.deepEqual(await bucket.keys(), []);
});

test("a picture that was never uploaded is 404, and the bucket is not asked", async (t) => {
  // To a key that may not list, AWS answers 403 for a missing object, which would pass for an outage.
  const tap = await Tap.start(bucket.endpoint);
  await setDuring(t, "endpoint", tap.url);
  const known = new URL(await uploadImage(await lintel.user())).pathname;
  assert.equal((await lintel.api.get(`/media/${randomUUID()}.png`)).status, 404);
  assert.equal((await lintel.api.get(known)).status, 200);
  const reads = tap.passed.filter(({ method }) => method !== "PUT" && method !== "DELETE");
  assert.deepEqual(new Set(reads.map(({ path }) => path.split("?")[0])), new Set([`/lintel${known}`]));
});

for (const [mistake, name, value, cause] of [
  ["a wrong secret", "secret_key", `${SECRET_KEY}x`, /SignatureDoesNotMatch.*signature we calculated does not match/],
  ["a key that may not write", "access_key", READ_ONLY_KEY, /AccessDenied.*Access Denied/],
  ["an unknown key", "access_key", "mistyped", /InvalidAccessKeyId.*does not exist/],
] as const) {
  test(`${mistake} is explained to the operator in S3's words, and not to an uploader`, async (t) => {
    const [admin, user] = [await lintel.admin(), await lintel.user()];
    await setDuring(t, name, value);
    const upload = await user.api.post("uploads/image", imageForm(await canvas(8, 8).png().toBuffer()));
    expectError(upload, 503);
    assert.doesNotMatch(upload.text, /Signature|Denied|AccessKey|S3/);

    const trial = await admin.api.post("admin/providers/test", { kind: "storage" });
    assert.match(expectError(trial, 502, "admin.providers.failed").message, cause);
    const { stdout } = await lintel.cli(["doctor"]);
    assert.match(/^FAIL +storage: .*/m.exec(stdout)?.[0] ?? stdout, cause);
    assert.doesNotMatch(trial.text + stdout + lintel.logs.text(), SECRETS);
  });
}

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

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { strFromU8, unzipSync } from "fflate";
import pg from "pg";
import { download, storedFiles, uploadImage } from "../support/images.ts";
import { expectOk, startLintel, waitFor } from "../support/index.ts";

test("an avatar that is replaced during a backup is in the backup, and is deleted afterwards", async (t) => {
  const lintel = await startLintel();
  const user = await lintel.user();
  const setAvatar = async () => {
    const avatarUrl = await uploadImage(user);
    expectOk(await user.api.patch("users/avatar", { avatarUrl }));
    return { url: avatarUrl, key: new URL(avatarUrl).pathname.slice(1) };
  };
  const old = await setAvatar();

  // The backup takes its snapshot, and then waits at this table.
  const blocker = new pg.Client(lintel.databaseUrl);
  await blocker.connect();
  t.after(() => blocker.end());
  await blocker.query("BEGIN; LOCK announcements");
  const file = join(lintel.dataDir, "backup.zip");
  const backup = lintel.cli(["backup", file]);
  const waiting = "SELECT 1 FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'";
  await waitFor("the backup to wait", async () => (await lintel.sql(waiting)).length > 0);
  const fresh = await setAvatar();
  await waitFor("the old avatar to go", async () => (await download(lintel, old.url)).status === 404);
  await blocker.end();

  const { code, stdout, stderr } = await backup;
  assert.equal(code, 0, stderr);
  assert.doesNotMatch(stdout + stderr, /missing/);
  const entries = unzipSync(readFileSync(file));
  assert.ok(strFromU8(entries["main/users.copy"] ?? new Uint8Array()).includes(old.url));
  assert.ok(entries[`files/${old.key}`]?.length);

  await lintel.advanceClock(60);
  await waitFor("the old file to be deleted", () => storedFiles(lintel).join() === fresh.key);
});

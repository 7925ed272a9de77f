import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import * as fs from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import sharp from "sharp";
import { Accounts } from "../../tools/client/accounts.ts";
import { Outbox } from "../../tools/client/outbox.ts";
import { needsMounts, operatorOnSmallDisk } from "../shipping/small-disk.ts";
import { dropDatabases, freshSharedDatabase } from "../support/databases.ts";
import { imageForm } from "../support/images.ts";
import { Api, expectError, expectOk } from "../support/index.ts";

test("on a full disk", { skip: needsMounts }, async (t) => {
  const { lintel, port, disk, fill, free } = await operatorOnSmallDisk();
  const [data, api, DATABASE_URL] = [join(disk, "data"), new Api(`http://localhost:${port}`), freshSharedDatabase()];
  assert.ok(DATABASE_URL, "the database must be on another disk, so run this with scripts/test");
  lintel.env.DATABASE_URL = DATABASE_URL;
  t.after(() => lintel.stop().then(() => dropDatabases(DATABASE_URL)));
  await lintel.start("up");
  const user = await new Accounts(api, new Outbox(data)).user();
  const noise = sharp(randomBytes(700 * 700 * 4), { raw: { width: 700, height: 700, channels: 4 } });
  const image = await noise.png().toBuffer();
  const files = () => fs.globSync("**/*.*", { cwd: join(data, "files") });
  const asked = await user.api.post("users/me/verify/upload", { documentType: "id_card" });
  const { pathname, search } = new URL(expectOk(asked).uploadUrl);
  const putDocument = () => api.put(pathname + search, Buffer.concat([Buffer.from("%PDF-"), image]));
  // Room for the edge's counts, and for half a file.
  fill(1 << 20);

  await t.test("an upload is refused, and leaves nothing", async () => {
    for (const reply of [await user.api.post("uploads/image", imageForm(image)), await putDocument()]) {
      assert.match(expectError(reply, 503).message, /disk is full/);
    }
    assert.deepEqual(files(), []);
  });

  await t.test("doctor warns while there is little room, and fails when there is none", async () => {
    assert.match((await lintel.run(["doctor"])).stdout, /warn +disk: only [01] MB are free/);
    fill();
    assert.match((await lintel.run(["doctor"])).stdout, /FAIL +storage: .*No space left/);
  });

  await t.test("a backup fails, and leaves no file", async () => {
    const { code, stderr } = await lintel.run(["backup", join(lintel.env.LINTEL_DATA ?? "", "backup.zip")]);
    assert.deepEqual([code, fs.globSync("backup*", { cwd: data })], [1, []]);
    assert.match(stderr, /No space left/);
  });

  await t.test("with room again, the same uploads work", async () => {
    free();
    expectOk(await user.api.post("uploads/image", imageForm(image)), 201);
    expectOk(await putDocument());
    assert.equal(files().length, 2);
  });
});

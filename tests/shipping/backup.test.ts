import assert from "node:assert/strict";
import * as fs from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import pg from "pg";
import type { Env } from "../../launcher/shell.ts";
import { signal } from "../../launcher/stack/processes.ts";
import { startBucket } from "../peers/s3.ts";
import { acknowledged, sessionBody } from "../support/beacons.ts";
import { storedFiles, uploadImage } from "../support/images.ts";
import { expectOk, type Json, type Lintel, startLintel, waitFor } from "../support/index.ts";
import { blankLintel, createDatabases, serve } from "./blank.ts";
import { expectWhole, populate } from "./witness.ts";

const bucket = await startBucket("lintel");
const source = await startLintel({ settings: bucket.settings });
const { creator, witness } = await populate(source);
await source.setSetting("external.storage.active_provider", "s3");
const { pathname: imageInS3 } = new URL(await uploadImage(creator));
const file = join(source.dataDir, "backup.zip");

const TABLES = "SELECT tablename FROM pg_tables WHERE schemaname = 'public' ORDER BY 1";

async function succeed(lintel: Lintel, ...args: string[]): Promise<string> {
  const { code, stdout, stderr } = await lintel.cli(args);
  assert.equal(code, 0, stderr);
  return stdout;
}

async function refuse(lintel: Lintel, args: string[], reason: RegExp, env: Env = {}): Promise<void> {
  const { code, stderr } = await lintel.cli(args, { env });
  assert.equal(code, 1, `${args.join(" ")}: ${stderr}`);
  assert.match(stderr, reason);
}

test("a backup is made while visits arrive, for its owner's eyes, with the keys, and over no other file", async () => {
  let isDone = false;
  const backup = succeed(source, "backup", file).finally(() => {
    isDone = true;
  });
  while (!isDone) await acknowledged(source.api, "session", sessionBody());
  await backup;
  assert.equal(fs.statSync(file).mode & 0o777, 0o600);
  const lines = Object.entries(witness.keys).map(([name, value]) => `${name}=${value}\n`);
  assert.equal(await succeed(source, "keys", "from-backup", file), lines.join(""));

  const before = fs.readFileSync(file);
  await refuse(source, ["backup", file], /exists already/);
  assert.deepEqual(fs.readFileSync(file), before);
});

test("a damaged or wrong file leaves the target empty, and the right one then restores everything", async () => {
  const target = await blankLintel(witness.keys);
  await createDatabases(target);
  const bytes = fs.readFileSync(file);
  const entries = unzipSync(bytes);
  const manifest = JSON.parse(strFromU8(entries["manifest.json"] ?? new Uint8Array()));
  const withManifest = (change: Json) => ({ "manifest.json": strToU8(JSON.stringify({ ...manifest, ...change })) });
  const { "analytics/hits.copy": _hits, ...withoutHits } = entries;
  const flipped = Buffer.from(zipSync(entries, { level: 0 }));
  flipped.write("X", flipped.indexOf("ana@example.com"));
  const cases: [Uint8Array, RegExp][] = [
    [bytes.subarray(0, bytes.length / 2), /damaged/],
    [flipped, /damaged/],
    [new Uint8Array(), /no Lintel backup/],
    [zipSync({ "README.txt": strToU8("somebody's export") }), /no Lintel backup/],
    [zipSync(withoutHits), /lacks "hits"/],
    [zipSync({ ...entries, "files/../../outside": strToU8("x") }), /outside its folder/],
    [zipSync({ ...entries, ...withManifest({ format: 99 }) }), /newer release/],
    [zipSync({ ...entries, ...withManifest({ analytics: { ...manifest.analytics, migration: 9999 } }) }), /newer/],
  ];
  const bad = join(source.dataDir, "bad.zip");
  for (const [content, reason] of cases) {
    fs.writeFileSync(bad, content);
    await refuse(target, ["restore", bad], reason);
  }
  await refuse(target, ["restore", `${bad}.missing`], /cannot be read/);
  await refuse(target, ["restore", file], /keys from-backup/, { LINTEL_HASH_SECRET: "x".repeat(32) });
  assert.deepEqual([await target.sql(TABLES), await target.analyticsSql(TABLES), storedFiles(target)], [[], [], []]);

  const { host, pathname } = new URL(target.databaseUrl);
  assert.equal((await succeed(target, "restore", file)).split(" UTC ")[1], `into ${host}${pathname}.\n`);
  await serve(target);
  await expectWhole(target, witness);
  // With the bucket out of reach, so that only the backup's copy can answer.
  await target.setSetting("external.storage.s3.bucket", "another");
  assert.deepEqual((await target.api.get(imageInS3)).bytes, (await source.api.get(imageInS3)).bytes);
});

test("a restore refuses a database that holds anything, and changes neither", async () => {
  await refuse(source, ["restore", file], /main database is not empty/);
  expectOk(await creator.api.get("auth/me"));

  const target = await blankLintel(witness.keys);
  await createDatabases(target);
  await target.analyticsSql("CREATE TABLE theirs AS SELECT 1 AS kept");
  await refuse(target, ["restore", file], /analytics database is not empty/);
  assert.deepEqual([await target.sql(TABLES), await target.analyticsSql("TABLE theirs")], [[], [{ kept: 1 }]]);
});

test("with --keep-s3 a file is still read from its bucket", async () => {
  const target = await blankLintel(witness.keys);
  await succeed(target, "restore", "--keep-s3", file);
  await target.stack.startOrigin();
  fs.rmSync(join(target.dataDir, "files"), { recursive: true });
  const { status, bytes } = await target.internal.get(imageInS3);
  assert.deepEqual([status, bytes], [200, (await source.api.get(imageInS3)).bytes]);
});

test("a backup refuses a database that is missing, was never started or is newer, and changes none", async () => {
  const [blank, backup] = [await blankLintel(witness.keys), ["backup", join(source.dataDir, "refused.zip")]];
  await refuse(blank, backup, /\(DATABASE_URL\).*does not exist/);
  await refuse(source, backup, /\(ANALYTICS_DATABASE_URL\).*does not exist/, {
    ANALYTICS_DATABASE_URL: blank.databaseUrl,
  });
  // This would fail if either had been made.
  await createDatabases(blank);
  await refuse(blank, backup, /\(DATABASE_URL\).*never been started/);
  assert.deepEqual([await blank.sql(TABLES), await blank.analyticsSql(TABLES)], [[], []]);

  await source.sql("INSERT INTO _sqlx_migrations VALUES (9999, 'from the future', now(), true, '', 0)");
  await refuse(source, backup, /\(DATABASE_URL\).*newer release/);
  await source.sql("DELETE FROM _sqlx_migrations WHERE version = 9999");
  assert.ok(!fs.existsSync(join(source.dataDir, "refused.zip")));
});

test("a backup fails without the folder of local uploads, and warns of a single file that is missing", async () => {
  const [LINTEL_DATA, partial] = [join(source.dataDir, "elsewhere"), join(source.dataDir, "lacking.zip")];
  await refuse(source, ["backup", partial], /uploads are not in .*elsewhere.*LINTEL_DATA/, { LINTEL_DATA });
  assert.ok(!fs.existsSync(partial));

  fs.mkdirSync(join(LINTEL_DATA, "files"), { recursive: true });
  const { code, stdout, stderr } = await source.cli(["backup", partial], { env: { LINTEL_DATA } });
  assert.equal(code, 0, stderr);
  assert.match(stdout, /both databases, 1 uploaded file/);
  const warnings = (stdout + stderr).split("\n").filter((line) => line.includes("an upload is missing"));
  assert.deepEqual(
    warnings.map((line) => line.includes(witness.image.path.slice(1))),
    [true],
  );
});

test("a backup that is stopped by a signal fails, and leaves no file", async () => {
  const written = () => fs.readdirSync(source.dataDir).filter((name) => name.startsWith("stopped"));
  const obstacle = new pg.Client(source.databaseUrl);
  await obstacle.connect();
  try {
    await obstacle.query("BEGIN; LOCK TABLE users");
    for (const name of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
      const refused = refuse(source, ["backup", join(source.dataDir, "stopped.zip")], /interrupted/);
      const pid = await waitFor("the partial file", () => /\.(\d+)\.partial$/.exec(written()[0] ?? "")?.[1]);
      signal(Number(pid), name);
      await refused;
      assert.deepEqual(written(), [], name);
    }
  } finally {
    await obstacle.end();
  }
});

test("a backup that cannot read an upload fails, and leaves no file", async () => {
  await source.setSetting("external.storage.s3.bucket", "another");
  await refuse(source, ["backup", join(source.dataDir, "broken.zip")], /reading media\//);
  const left = fs.readdirSync(source.dataDir).filter((name) => name.startsWith("broken"));
  assert.deepEqual(left, []);
});

// The launcher's reading and writing of SQLite's format, held against SQLite itself.
import assert from "node:assert/strict";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { type TestContext, test } from "node:test";
import { damagedFolder, mendObjectFiles, objectsFolder } from "../../launcher/stack/object-files.ts";
import { makeScratchFolder, removeScratchFolder } from "../../tools/scratch.ts";
import { overwrite } from "./damage.ts";

/** Of one event each, in every size from a few bytes to several pages. */
function rowsOf(count: number, from = 0): string[] {
  return Array.from({ length: count }, (_, n) => JSON.stringify({ id: from + n, é: "x".repeat((n * 997) % 13_000) }));
}

/** A shard's files as a killed workerd leaves them: `settled` rows in the file, and `logged` ones only in its log. */
function shard(t: TestContext, settled: string[], logged: string[] = [], lastly = "") {
  const dataDir = makeScratchFolder();
  t.after(() => removeScratchFolder(dataDir));
  const [live, file] = [join(dataDir, "live"), join(objectsFolder(dataDir), "lintel-Shard/a.sqlite")];
  const db = new DatabaseSync(live);
  db.exec(`PRAGMA journal_mode = WAL; PRAGMA synchronous = OFF; PRAGMA wal_autocheckpoint = 0; PRAGMA cache_size = 10;
    CREATE TABLE spool (position INTEGER PRIMARY KEY, events TEXT NOT NULL); CREATE TABLE other (key TEXT PRIMARY KEY)`);
  const insert = db.prepare("INSERT INTO spool (events) VALUES (?)");
  for (const row of settled) insert.run(row);
  db.exec("PRAGMA wal_checkpoint(TRUNCATE)");
  for (const row of logged) insert.run(row);
  db.exec(lastly);
  fs.mkdirSync(dirname(file), { recursive: true });
  for (const part of ["", "-wal", "-shm"]) fs.copyFileSync(live + part, file + part);
  db.close();

  const mend = (): string => {
    const log = t.mock.method(console, "error", () => {});
    mendObjectFiles(dataDir);
    log.mock.restore();
    return log.mock.calls.map((call) => call.arguments[0]).join("\n");
  };
  return { dataDir, file, mend };
}

function spoolOf(file: string): unknown[] {
  const db = new DatabaseSync(file);
  try {
    assert.equal(db.prepare("PRAGMA integrity_check").get()?.integrity_check, "ok");
    const rows = db.prepare("SELECT position, events FROM spool").all();
    let bytes = 0;
    for (const { position, events } of rows) {
      bytes += Buffer.byteLength(String(events));
      assert.equal(position, bytes);
    }
    return rows.map(({ events }) => events);
  } finally {
    db.close();
  }
}

function contents(folder: string): Buffer[] {
  return fs.readdirSync(folder).map((name) => fs.readFileSync(join(folder, name)));
}

test("files that SQLite can open are left exactly as they are", (t) => {
  const cases: Record<string, (file: string) => void> = {
    "a sound one": () => {},
    "a lost head that the log holds": (file) => overwrite(file, 0, 4096),
    "a last frame that was torn before the index knew of it": (file) => {
      fs.truncateSync(`${file}-wal`, fs.statSync(`${file}-wal`).size - 1000);
      fs.rmSync(`${file}-shm`);
    },
    "damage that the Worker deals with": (file) => overwrite(file, 8 * 4096, 4096),
  };
  for (const [name, change] of Object.entries(cases)) {
    const { dataDir, file, mend } = shard(t, rowsOf(20), rowsOf(20));
    change(file);
    fs.writeFileSync(join(dirname(file), "new.sqlite"), "");
    const before = contents(dirname(file));
    assert.equal(mend(), "", name);
    assert.deepEqual([contents(dirname(file)), fs.existsSync(damagedFolder(dataDir))], [before, false], name);
    const db = new DatabaseSync(file);
    assert.equal(db.prepare("SELECT * FROM sqlite_schema").all().length, 3, name);
    db.close();
  }
});

test("a spool of any size is saved whole from a lost header or schema, and the old files are kept", (t) => {
  const cases = [
    [0, 0, 100],
    [1, 0, 4096],
    [30, 100, 3996],
    [1500, 0, 4096],
  ] as const;
  for (const [count, offset, length] of cases) {
    const { dataDir, file, mend } = shard(t, rowsOf(count));
    overwrite(file, offset, length);
    assert.throws(() => new DatabaseSync(file, { readOnly: true }).exec("SELECT * FROM sqlite_schema"));
    const before = contents(dirname(file));
    assert.match(mend(), new RegExp(`^lintel: .* cannot be used .* Events saved: ${count}, which is all\\.$`));
    assert.deepEqual(contents(damagedFolder(dataDir)), before);
    assert.equal(mend(), "");
    assert.deepEqual(spoolOf(file), rowsOf(count));
  }
});

test("what the log has committed counts, and what it has not does not", (t) => {
  const [settled, logged] = [['{"id":1}', '{"id":2}'], ['{"id":3},{"id":4}']];
  const unfinished = "BEGIN; DELETE FROM spool; INSERT INTO other VALUES (zeroblob(200000))";
  const { file, mend } = shard(t, settled, logged, `DELETE FROM spool WHERE position = 1; ${unfinished}`);
  overwrite(file, 0, 4096);
  assert.match(mend(), /Events saved: 3, which is all/);
  assert.deepEqual(spoolOf(file), [settled[1], ...logged]);
});

test("a bad frame in the log loses none of the rows that later frames hold, with or without the index", (t) => {
  for (const [offset, hasIndex] of [
    [0, true],
    [0, false],
    [5 * 4096, true],
    [5 * 4096, false],
  ] as const) {
    const rows = Array.from({ length: 30 }, (_, number) => `{"number":${number}}`);
    const { file, mend } = shard(t, [], rows);
    overwrite(`${file}-wal`, offset, 4096);
    if (!hasIndex) fs.rmSync(`${file}-shm`);
    assert.match(mend(), /its log is damaged/);
    assert.deepEqual(spoolOf(file), rows);
  }
});

test("an emptied file's log is read before SQLite would delete it", (t) => {
  const { file, mend } = shard(t, [], rowsOf(20));
  fs.truncateSync(file);
  assert.match(mend(), /Events saved: 20, which is all/);
  assert.deepEqual(spoolOf(file), rowsOf(20));
});

test("with more than the head damaged, the rest is saved and the loss is told", (t) => {
  const rows = rowsOf(200);
  const { file, mend } = shard(t, rows);
  for (const page of [40, 41, 42, 90]) overwrite(file, page * 4096, 4096);
  fs.truncateSync(file, fs.statSync(file).size - 10_000);
  const told = Number(/cut short.* Events saved: (\d+), and others may be lost/.exec(mend())?.[1]);
  const saved = spoolOf(file);
  assert.ok(told > 180 && told < 200, `${told} saved`);
  assert.deepEqual([saved.length, saved], [told, rows.filter((row) => saved.includes(row))]);
});

test("a spool that cannot be saved now stays in place for the next start", (t) => {
  const { dataDir, file, mend } = shard(t, rowsOf(5));
  overwrite(file, 0, 100);
  fs.writeFileSync(damagedFolder(dataDir), "not a folder");
  assert.match(mend(), /waits for the edge's next start/);
  fs.rmSync(damagedFolder(dataDir));
  assert.match(mend(), /Events saved: 5, which is all/);
});

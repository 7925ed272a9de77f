import assert from "node:assert/strict";
import * as fs from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { Accounts } from "../../tools/client/accounts.ts";
import { Outbox } from "../../tools/client/outbox.ts";
import { makeScratchFolder, removeScratchFolder } from "../../tools/scratch.ts";
import { acknowledged } from "../support/beacons.ts";
import { runCommand } from "../support/command.ts";
import { Api, loadPage, waitFor, waitForOverview } from "../support/index.ts";
import { needsMounts, operatorOnSmallDisk } from "./small-disk.ts";

const SAYS_FULL = /disk is full.*Free some space/;

function filesIn(folder: string): string[] {
  const entries = fs.readdirSync(folder, { recursive: true, withFileTypes: true });
  return entries.filter((entry) => entry.isFile()).map(({ name }) => name);
}

test("a write that fails halfway leaves the old file, and no draft", async (t) => {
  const folder = makeScratchFolder();
  t.after(() => removeScratchFolder(folder));
  const file = join(folder, "secrets.json");
  fs.writeFileSync(file, "good");
  const write = `import { writePrivately } from "${import.meta.resolve("../../launcher/stack/write.ts")}";
    writePrivately(process.argv[1], "x".repeat(100_000));`;
  const args = ["-c", 'ulimit -f 8; exec "$@"', "sh", process.execPath, "--input-type=module", "-e", write, file];
  assert.match((await runCommand("sh", args, { env: { NODE_COMPILE_CACHE: undefined } })).stderr, /EFBIG/);
  assert.deepEqual([filesIn(folder), fs.readFileSync(file, "utf8")], [["secrets.json"], "good"]);
});

test("on a full disk", { skip: needsMounts }, async (t) => {
  const { lintel, port, disk, fill, free } = await operatorOnSmallDisk();
  const [data, api] = [join(disk, "data"), new Api(`http://localhost:${port}`)];

  await t.test("a first start says so, and leaves no half of its secrets or its database", async () => {
    const cases: [number, string[]][] = [
      [0, []],
      [4 << 20, ["secrets.json"]],
    ];
    for (const [bytesLeft, files] of cases) {
      fill(bytesLeft);
      const { code, stderr } = await lintel.run(["up"]);
      assert.equal(code, 1);
      assert.match(stderr, SAYS_FULL);
      assert.doesNotMatch(stderr, /LINTEL_DATA|DATABASE_URL|^\s+at /m);
      assert.deepEqual(filesIn(data), files);
      free();
    }
  });

  await lintel.start("up");
  const creator = await new Accounts(api, new Outbox(data)).creator();
  await loadPage(api, creator.username);
  await lintel.stop();
  // A start would delete it, and so gain a block.
  fs.rmSync(join(data, "run/origin-env.json"));
  const runFiles = filesIn(join(data, "run"));

  await t.test("a start that must change a file says so, and keeps the old one", async () => {
    const config = () => fs.readFileSync(join(data, "run/worker/config.capnp"), "utf8");
    const before = config();
    fill();
    const { code, stderr } = await lintel.run(["up"], { LINTEL_LOG_REQUESTS: "all" });
    assert.equal(code, 1);
    assert.match(stderr, /disk is full, so .*config\.capnp cannot be written/);
    assert.deepEqual([config(), filesIn(join(data, "run"))], [before, runFiles]);
  });

  await t.test("a restart serves stored pages, and comes up whole once there is room", async () => {
    const whole = lintel.start("up");
    await waitFor("the cause", () => /postgres did not start.*The disk is full/s.test(lintel.output));
    const stamp = await loadPage(api, creator.username);
    assert.match((await lintel.run(["doctor"])).stderr, SAYS_FULL);
    assert.equal(fs.statfsSync(disk).bavail, 0);

    free();
    await whole;
    await acknowledged(api, "hit", stamp);
    await waitForOverview(creator, { views: 1 });
    await lintel.read(["settings", "set", "bio.max_links", "7"]);
    assert.equal(await lintel.stop(), 0);
  });
});

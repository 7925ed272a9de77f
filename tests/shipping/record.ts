// Stores what this build writes, for later ones to open. Its keys and password guard nothing else.
//   FIXTURE=NAME scripts/test tests/shipping/record.ts
import assert from "node:assert/strict";
import * as fs from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { storedFiles } from "../support/images.ts";
import { expectOk, type Json, startLintel, waitFor, waitForOverview } from "../support/index.ts";
import { Tap } from "../support/tap.ts";
import { dump } from "./dump.ts";
import { FIXTURES } from "./fixtures.ts";
import { browse, populate, readReports } from "./witness.ts";

const folder = join(FIXTURES, process.env.FIXTURE ?? assert.fail("set FIXTURE to the name of a new folder"));
const write = (name: string, text: string) => fs.writeFileSync(join(folder, name), text, { flag: "wx" });
const writeJson = (name: string, value: unknown) => write(name, `${JSON.stringify(value, null, 2)}\n`);
fs.mkdirSync(folder, { recursive: true });

const tap = await Tap.start();
const lintel = await startLintel({
  beforeEdge({ stack }) {
    tap.target = stack.originUrl;
    stack.edgeVars.LINTEL_ORIGIN_URL = tap.url;
  },
});
const { creator, witness } = await populate(lintel);
writeJson("witness.json", witness);

test("a backup", async () => {
  const { code, stderr } = await lintel.cli(["backup", join(folder, "backup.zip")]);
  assert.equal(code, 0, stderr);
});

test("both databases and the uploads, and a batch that they do not hold yet", async () => {
  write("main.sql", await dump(lintel.sql, "main"));
  write("analytics.sql", await dump(lintel.analyticsSql, "analytics"));
  const content = (key: string) => fs.readFileSync(join(lintel.dataDir, "files", key), "base64");
  writeJson("files.json", Object.fromEntries(storedFiles(lintel).map((key) => [key, content(key)])));

  tap.passed.length = 0;
  await browse(lintel, creator, witness.linkId);
  expectOk(await lintel.api.post("analytics/hit", { bioPageId: creator.bioPageId, trackingToken: "wrong" }));
  const batches = (): Json[] =>
    tap.passed.filter(({ path }) => /batches/.test(path)).map(({ body }) => JSON.parse(body));
  const events = () => batches().flatMap((batch) => batch.events);
  await waitFor("the count of drops", () => events().some(({ type }) => type === "drops"));
  await waitForOverview(creator, { views: 4, clicks: 2, sessions: 2, avgDuration: 42.5 });
  writeJson("batch.json", { version: batches()[0].version, events: events() });
  writeJson("reports-after-batch.json", await readReports(creator.api, witness));
});

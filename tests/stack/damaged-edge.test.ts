// The head of every file of the real edge is damaged while it is down.
import assert from "node:assert/strict";
import { globSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { test } from "node:test";
import { damagedFolder, objectsFolder } from "../../launcher/stack/object-files.ts";
import { acknowledged, drained, times } from "../support/beacons.ts";
import { expectOk, loadPage, startLintel, waitForOverview } from "../support/index.ts";
import { overwrite } from "./damage.ts";

const VIEWS = 40;

const lintel = await startLintel();

for (const length of [100, 4096]) {
  test(`with the first ${length} bytes of each file lost, pages and logins work and every view counts`, async (t) => {
    const creator = await lintel.creator();
    const stamp = await loadPage(lintel.api, creator.username);
    await lintel.origin.stop();
    await times(VIEWS, () => acknowledged(lintel.api, "hit", stamp));
    await lintel.edge.stop();

    const files = globSync(join(objectsFolder(lintel.dataDir), "*/*.sqlite"));
    for (const file of files) {
      const db = new DatabaseSync(file);
      db.exec("PRAGMA wal_checkpoint(TRUNCATE)");
      db.close();
      overwrite(file, 0, length);
    }
    const log = t.mock.method(console, "error", () => {});
    await lintel.origin.start();
    await lintel.edge.start();

    const lines = log.mock.calls.map((call) => String(call.arguments[0]));
    assert.equal(lines.length, files.length, lines.join("\n"));
    assert.ok(lines.some((line) => /lintel-Store.* is deleted/.test(line)));
    const shards = lines.filter((line) => line.endsWith("which is all."));
    const saved = shards.reduce((sum, line) => sum + Number(/saved: (\d+)/.exec(line)?.[1]), 0);
    assert.ok(saved >= VIEWS, lines.join("\n"));
    const kept = readdirSync(damagedFolder(lintel.dataDir));
    for (const line of shards) assert.ok(kept.some((name) => line.includes(name)));

    await loadPage(lintel.api, creator.username);
    expectOk(await creator.api.get("auth/me"));
    await drained(lintel);
    await waitForOverview(creator, { views: VIEWS });
  });
}

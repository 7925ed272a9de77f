// Stored backups, restored as an operator does it: through the launcher, into an empty folder.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { secretsFile } from "../../launcher/stack/secrets.ts";
import { Accounts } from "../../tools/client/accounts.ts";
import { Outbox } from "../../tools/client/outbox.ts";
import { Api } from "../support/index.ts";
import { FIXTURES, fixtureJson, fixturesWith } from "./fixtures.ts";
import { operator } from "./operator.ts";
import { expectWhole } from "./witness.ts";

const names = fixturesWith("backup.zip");
const backupOf = (name = "") => join(FIXTURES, name, "backup.zip");
assert.notDeepEqual(names, []);

for (const name of names) {
  test(`the backup that ${name} wrote brings its own keys to an empty folder, and opens whole`, async () => {
    const { lintel, dataDir, port } = await operator({ LINTEL_MX_CHECK: "false" });
    assert.match((await lintel.run(["restore", import.meta.filename])).stderr, /no Lintel backup/);
    assert.ok(!existsSync(dataDir));

    await lintel.read(["restore", backupOf(name)]);
    await lintel.start("up", { LINTEL_CLIENT_IP_HEADER: "cf-connecting-ip" });
    const api = new Api(`http://localhost:${port}`);
    const accounts = new Accounts(api, new Outbox(dataDir));
    await expectWhole({ api, accounts, cli: (args) => lintel.run(args) }, fixtureJson(name, "witness.json"));
    assert.match((await lintel.run(["restore", backupOf(name)])).stderr, /is running in .*empty folder/);
  });
}

test("a restore into a folder that has data is refused, and its keys stay", async () => {
  const { lintel, dataDir } = await operator();
  await lintel.read(["settings", "set", "external.captcha.secret", "mine"]);
  const secrets = readFileSync(secretsFile(dataDir), "utf8");
  const { code, stderr } = await lintel.run(["restore", backupOf(names[0])]);
  assert.equal(code, 1);
  assert.match(stderr, /not empty/);
  assert.equal(readFileSync(secretsFile(dataDir), "utf8"), secrets);
  assert.equal(await lintel.read(["settings", "get", "external.captcha.secret"]), "(set)\n");
});

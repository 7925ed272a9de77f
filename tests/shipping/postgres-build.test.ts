import assert from "node:assert/strict";
import * as fs from "node:fs";
import { delimiter, join } from "node:path";
import { test } from "node:test";
import { pathFolders } from "../../launcher/shell.ts";
import { runFile } from "../../launcher/stack/data-folder.ts";
import { npmInstallation, POSTGRES_MAJOR, systemInstallation } from "../../launcher/stack/postgres-build.ts";
import { majorVersion, unprivilegedAccount } from "../../launcher/stack/postgres-user.ts";
import { hasProcfs } from "../../launcher/stack/processes.ts";
import { makeScratchFolder, removeScratchFolder } from "../../tools/scratch.ts";
import { operator } from "./operator.ts";

const account = unprivilegedAccount();
const [system, npm] = [systemInstallation(account), await npmInstallation(account)];
const pathWithout = pathFolders()
  .filter((folder) => !fs.existsSync(join(folder, "postgres")))
  .join(delimiter);
const canSwitch = hasProcfs && system !== undefined && !system.startsWith("/usr/lib/postgresql/");

test("the npm package's PostgreSQL has the major version that is looked for on the machine", () => {
  assert.equal(majorVersion(npm, account), POSTGRES_MAJOR);
});

test("a PostgreSQL of another major version, or one with no initdb, is passed over", (t) => {
  const [folder, { PATH }] = [makeScratchFolder(), process.env];
  t.after(() => {
    process.env.PATH = PATH;
    removeScratchFolder(folder);
  });
  const install = (name: string, major: number, programs: string[]) => {
    const bin = join(folder, name, "bin");
    fs.mkdirSync(bin, { recursive: true });
    const script = `#!/bin/sh\necho "postgres (PostgreSQL) ${major}.2 (Debian ${major}.2-1)"\n`;
    for (const program of programs) fs.writeFileSync(join(bin, program), script, { mode: 0o700 });
    return bin;
  };
  process.env.PATH = [
    install("older", POSTGRES_MAJOR - 1, ["postgres", "initdb"]),
    install("newer", POSTGRES_MAJOR + 1, ["postgres", "initdb"]),
    install("partial", POSTGRES_MAJOR, ["postgres"]),
    install("right", POSTGRES_MAJOR, ["postgres", "initdb"]),
  ].join(delimiter);
  assert.equal(systemInstallation(), fs.realpathSync(join(folder, "right")));
});

for (const builds of [
  [npm, system],
  [system, npm],
]) {
  const name = `a folder made by ${builds[0] === npm ? "npm's" : "the machine's"} PostgreSQL opens with the other`;
  test(name, { skip: !canSwitch && `needs PostgreSQL ${POSTGRES_MAJOR} on the PATH` }, async () => {
    const { lintel, dataDir } = await operator();
    for (const [place, build = ""] of builds.entries()) {
      await lintel.start("up", build === npm ? { PATH: pathWithout } : {});
      const pid = Number.parseInt(fs.readFileSync(runFile(dataDir, "postgres.pid"), "utf8"), 10);
      assert.equal(fs.readFileSync(`/proc/${pid}/cmdline`, "utf8").split("\0")[0], join(build, "bin/postgres"));
      if (place === 0) await lintel.read(["settings", "set", "bio.max_links", "7"]);
      else assert.equal(await lintel.read(["settings", "get", "bio.max_links"]), "7\n");
      await lintel.stop();
    }
  });
}

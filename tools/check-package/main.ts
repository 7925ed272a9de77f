// Installs the package as a stranger would, outside the checkout, and uses it with no Rust at hand.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { main, say } from "../../launcher/shell.ts";
import { onInterrupt } from "../../launcher/stack/interrupt.ts";
import { isFree, reservePort } from "../../launcher/stack/ports.ts";
import { readArguments } from "../arguments.ts";
import { Accounts } from "../client/accounts.ts";
import { Api } from "../client/api.ts";
import { expectOk } from "../client/expect.ts";
import { Launcher } from "../client/launcher.ts";
import { Outbox } from "../client/outbox.ts";
import { makeTarball } from "../package/tarball.ts";
import { makeScratchFolder, removeScratchFolder } from "../scratch.ts";
import { install } from "./install.ts";
import { checkForgeryChangedNothing, loadApp, makeFirstAdmin, report, visitAndReport } from "./journey.ts";
import { listeningPorts } from "./sockets.ts";

const USAGE = `scripts/check-package [TARBALL | GIT_URL]
  Without either, it packages a debug build of this checkout. A git URL starts with git+, and is built by npm.`;

async function useInstallation(lintel: Launcher): Promise<void> {
  const port = await reservePort();
  const api = new Api(`http://localhost:${port}`);
  const accounts = new Accounts(api, new Outbox(join(lintel.cwd, ".data")));
  lintel.env.LINTEL_PORT = String(port);

  say("the help, the default data folder, and lintel up");
  const inside = new Launcher(lintel.file, join(lintel.cwd, "node_modules/lintel"), lintel.env);
  assert.match((await inside.run(["doctor"])).stderr, /installed\/\.data holds no Lintel/);
  assert.match(await lintel.read(["--help"]), /^ +up +Run/m);
  assert.ok(!existsSync(join(lintel.cwd, ".data")));
  await lintel.start("up");
  assert.ok(lintel.output.includes(`Lintel is running at ${api.url}`), lintel.output);

  say("the first admin, the app, and a visit through to its report");
  const admin = await makeFirstAdmin(api, accounts, lintel.output);
  await loadApp(api);
  const creator = await visitAndReport(api, accounts);

  say("forged headers, and public ports");
  await checkForgeryChangedNothing(api, creator);
  const { open, loopback } = listeningPorts(lintel.pid);
  assert.deepEqual(open, [port]);
  assert.ok(loopback.length >= 2, "the ports of the origin and of PostgreSQL were not seen");

  say("lintel doctor, and a backup while serving");
  assert.match(await lintel.read(["doctor"]), /^ok/m);
  await lintel.read(["backup", "backup.zip"]);
  const links = await report(creator, "links");
  assert.equal(await lintel.stop(), 0);
  assert.ok(await isFree(port));

  say("a restore into an empty folder");
  lintel.env.LINTEL_DATA = "restored";
  await lintel.read(["restore", "backup.zip"]);
  await lintel.start("up");
  assert.doesNotMatch(lintel.output, /app\/setup/);
  expectOk(await (await accounts.login(admin)).api.get("admin/users"));
  // With the login from before the backup.
  assert.deepEqual(await report(creator, "links"), links);
}

await main(async () => {
  const [given] = readArguments(USAGE, {}, 1).positionals;
  const scratch = makeScratchFolder();
  let lintel: Launcher | undefined;
  const cleanUp = async () => {
    await lintel?.stop();
    removeScratchFolder(scratch);
  };
  onInterrupt(cleanUp);
  try {
    const source = given ?? join(scratch, await makeTarball("debug", scratch));
    lintel = install(source.startsWith("git+") ? source : resolve(source), scratch);
    await useInstallation(lintel);
    say(`the package works (${Math.round(process.uptime())} s)`);
  } catch (error) {
    console.error(lintel?.output ?? "");
    throw error;
  } finally {
    await cleanUp();
  }
});

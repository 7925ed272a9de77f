import { chmodSync, mkdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { after } from "node:test";
import { PACKAGE_LAYOUT } from "../../launcher/installation.ts";
import type { Env } from "../../launcher/shell.ts";
import { reservePort } from "../../launcher/stack/ports.ts";
import { builtPrograms } from "../../tools/checkout.ts";
import { Launcher } from "../../tools/client/launcher.ts";
import { bundleLauncher } from "../../tools/package/dist.ts";
import { type Profile, root } from "../../tools/paths.ts";
import { makeScratchFolder, removeScratchFolder } from "../../tools/scratch.ts";

/** `scripts/lintel` with a port and a data folder of its own, which does not exist yet. */
export async function operator(
  env: Env = {},
  file = join(root, "scripts/lintel"),
): Promise<{ lintel: Launcher; dataDir: string; port: number }> {
  const [folder, port] = [makeScratchFolder(), await reservePort()];
  const dataDir = join(folder, "lintel data");
  const own = { LINTEL_DATA: dataDir, LINTEL_PORT: String(port), LINTEL_HOST: "127.0.0.1", LINTEL_SKIP_BUILD: "1" };
  const { PATH, CARGO_TARGET_DIR, LINTEL_WORKER, LINTEL_WEB_DIST } = process.env;
  const lintel = new Launcher(file, folder, { PATH, CARGO_TARGET_DIR, LINTEL_WORKER, LINTEL_WEB_DIST, ...own, ...env });
  after(async () => {
    await lintel.stop();
    removeScratchFolder(folder);
  });
  return { lintel, dataDir, port };
}

/** The same with the package's launcher, bundled beside links to this checkout's build. */
export async function packagedOperator(profile: Profile = "debug"): ReturnType<typeof operator> {
  const folder = makeScratchFolder();
  const { binary, launcher, worker } = PACKAGE_LAYOUT;
  const built = builtPrograms(profile);
  const links = { [binary]: built.binary, [worker]: built.worker, node_modules: join(root, "node_modules") };
  for (const [path, target] of Object.entries(links)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    symlinkSync(target, join(folder, path));
  }
  await bundleLauncher(folder);
  chmodSync(join(folder, launcher), 0o700);
  const packaged = await operator({}, join(folder, launcher));
  after(() => removeScratchFolder(folder));
  return packaged;
}

// Test peers from conda-forge, which has what Debian lacks. Each is installed when it is first needed.
import { randomBytes } from "node:crypto";
import * as fs from "node:fs";
import { join } from "node:path";
import { output, Remedy, say } from "../../launcher/shell.ts";
import { toolCache } from "../paths.ts";
import { run } from "../run.ts";

export const CONDA_PINS = {
  // 4.18 holds up writes for 15 s after it starts.
  seaweedfs: "seaweedfs=4.09",
  oldestPostgres: "postgresql=14",
  tooOldPostgres: "postgresql=13",
};

/** Under root another user runs PostgreSQL, and cannot enter root's home. */
const cache = process.getuid?.() === 0 && !process.env.LINTEL_TOOL_CACHE ? "/var/cache/lintel" : toolCache;

/** An environment cannot be moved, so it gets a link once it is whole. Installs may be interrupted, or concurrent. */
function install(pin: string, link: string): void {
  if (output("micromamba", ["--version"]) === undefined) {
    throw new Remedy(`The test suite needs ${pin} from conda-forge. Install micromamba, then run this again.`);
  }
  say(`installing ${pin} from conda-forge`);
  fs.mkdirSync(cache, { recursive: true });
  const folder = `${link}.${randomBytes(4).toString("hex")}`;
  try {
    const source = ["--override-channels", "--channel", "conda-forge"];
    run("micromamba", ["create", "--quiet", "--yes", "--prefix", folder, ...source, pin]);
    fs.symlinkSync(folder, link);
  } catch (error) {
    fs.rmSync(folder, { recursive: true, force: true });
    if (!fs.existsSync(link)) throw error;
  }
}

/** The folder that holds this package's programs. */
export function condaPrograms(pin: string): string {
  const link = join(cache, pin.replace("=", "-"));
  if (!fs.existsSync(link)) install(pin, link);
  return join(link, "bin");
}

import { createInterface } from "node:readline/promises";
import { output, Remedy, say } from "../../launcher/shell.ts";
import { run } from "../run.ts";

function isInstalled(name: string): boolean {
  return output("dpkg-query", ["--show", `--showformat=\${db:Status-Status}`, name]) === "installed";
}

async function userAgrees(question: string): Promise<boolean> {
  if (!process.stdin.isTTY) return false;
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const answer = await terminal.question(`${question} [y/N] `);
  terminal.close();
  return /^y(es)?$/i.test(answer.trim());
}

/** Installs the Debian packages that are missing. Anyone but root is asked first. */
export async function installPackages(names: string[], purpose: string): Promise<void> {
  const missing = names.filter((name) => !isInstalled(name));
  if (missing.length === 0) return;
  const list = missing.join(" ");
  if (output("apt-get", ["--version"]) === undefined) {
    throw new Remedy(`${purpose} needs ${list}. Install that with your package manager, then run this again.`);
  }
  const isRoot = process.getuid?.() === 0;
  if (!isRoot && !(await userAgrees(`${purpose} needs ${list}. Install with sudo apt-get?`))) {
    throw new Remedy(`${purpose} needs ${list}. Run \`sudo apt-get install ${list}\`, then run this again.`);
  }
  say(`installing ${list} with apt-get`);
  const env = { DEBIAN_FRONTEND: "noninteractive" };
  for (const args of [["update"], ["install", "--yes", "--no-install-recommends", ...missing]]) {
    // apt-get fails where it could wait for another, and CI installs while it builds.
    const inTurn = ["/var/lib/apt", ...(isRoot ? [] : ["sudo"]), "apt-get", "-qq", ...args];
    run("flock", inTurn, { env });
  }
}

import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathFolders } from "../launcher/shell.ts";
import { installPackages } from "./build/apt.ts";

const MACOS_CHROME = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";

export function findOnPath(...names: string[]): string | undefined {
  // Debian puts servers there, and only root has it on the PATH.
  const folders = [...pathFolders(), "/usr/sbin"];
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

/** Chromium without its windows and tabs. It is optional, and takes half the processor time. */
export const HEADLESS_SHELL = "chromium-headless-shell";

export function findChromium(): string | undefined {
  return findOnPath("chromium", "chromium-browser", "google-chrome") ?? [MACOS_CHROME].find((path) => existsSync(path));
}

/** Installs those that cannot be found. Each is named as its Debian package is. */
export async function requirePrograms(names: string[], purpose: string): Promise<void> {
  const missing = names.filter((name) => !(name === "chromium" ? findChromium() : findOnPath(name)));
  if (missing.length > 0) await installPackages(missing, purpose);
}

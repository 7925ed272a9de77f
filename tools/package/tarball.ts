import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { say } from "../../launcher/shell.ts";
import { type Profile, root } from "../paths.ts";
import { makeScratchFolder, removeScratchFolder } from "../scratch.ts";
import { buildDist } from "./dist.ts";

/** Packs what a git URL would install, marked for this system alone. Returns the name of the file in `destination`. */
export async function makeTarball(profile: Profile, destination: string): Promise<string> {
  const { scripts, devDependencies, ...manifest } = JSON.parse(fs.readFileSync(join(root, "package.json"), "utf8"));
  const stage = makeScratchFolder();
  try {
    await buildDist(profile, stage);
    for (const name of manifest.files) {
      if (name !== "dist") fs.cpSync(join(root, name), join(stage, name), { recursive: true });
    }
    const system = { os: [process.platform], cpu: [process.arch] };
    fs.writeFileSync(join(stage, "package.json"), `${JSON.stringify({ ...manifest, ...system }, null, 2)}\n`);
    say("packing");
    const args = ["pack", "--loglevel=error", "--pack-destination", destination];
    return execFileSync("npm", args, { cwd: stage, encoding: "utf8" }).trim();
  } finally {
    removeScratchFolder(stage);
  }
}

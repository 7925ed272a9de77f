import * as fs from "node:fs";
import { join, resolve } from "node:path";
import { main } from "../../launcher/shell.ts";
import { readArguments } from "../arguments.ts";
import { root } from "../paths.ts";
import { readProfile } from "./dist.ts";
import { makeTarball } from "./tarball.ts";

const USAGE = `scripts/package [--profile release | debug] [--out FOLDER]
  Builds the npm package for this system, and prints the path of its tarball.
  --profile  debug builds sooner and runs slower (release)
  --out      where the tarball goes (the checkout)`;

await main(async () => {
  const { values } = readArguments(USAGE, { profile: { type: "string" }, out: { type: "string" } });
  const [profile, folder] = [readProfile("--profile", values.profile), resolve(values.out ?? root)];
  fs.mkdirSync(folder, { recursive: true });
  console.log(join(folder, await makeTarball(profile, folder)));
});

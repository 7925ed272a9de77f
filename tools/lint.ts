import { main, say } from "../launcher/shell.ts";
import { requireRust } from "./build/all.ts";
import { lintEdge } from "./build/edge.ts";
import { buildWeb } from "./build/web.ts";
import { npmBinary } from "./paths.ts";
import { run } from "./run.ts";

async function lintRust(): Promise<void> {
  requireRust();
  say("checking the Rust (several minutes the first time)");
  run("cargo", ["fmt", "--all", "--check"]);
  run("cargo", ["clippy", "--locked", "--workspace", "--all-targets", "--", "-D", "warnings"]);
  await lintEdge();
}

await main(async () => {
  // The origin embeds what this builds, and the app imports what it generates.
  await buildWeb();
  if (process.env.LINTEL_SKIP_BUILD) say("LINTEL_SKIP_BUILD is set, so the Rust is not checked");
  else await lintRust();
  say("checking the TypeScript");
  run(npmBinary("biome"), ["check", "--error-on-warnings"]);
  for (const project of ["web", "launcher", "tools", "tests"]) run(npmBinary("tsc"), ["--project", project]);
});

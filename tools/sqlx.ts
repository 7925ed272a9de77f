// Checks every query of the origin against the migrations, and renews .sqlx/, which builds then read in their place.
import * as fs from "node:fs";
import { join } from "node:path";
import { main } from "../launcher/shell.ts";
import { query, withDatabase } from "../launcher/stack/postgres.ts";
import { Stack } from "../launcher/stack/stack.ts";
import { buildWeb } from "./build/web.ts";
import { builtPrograms } from "./checkout.ts";
import { root } from "./paths.ts";
import { run } from "./run.ts";
import { makeScratchFolder, removeScratchFolder, SCRATCH_POSTGRES } from "./scratch.ts";

/** A build has only one database to ask, so both schemas go into it. */
async function migrate(url: string): Promise<void> {
  for (const folder of ["migrations/main", "migrations/analytics"].map((path) => join(root, path))) {
    for (const file of fs.readdirSync(folder).sort()) await query(url, fs.readFileSync(join(folder, file), "utf8"));
  }
}

await main(async () => {
  await buildWeb();
  const dataDir = makeScratchFolder();
  const options = { dataDir, postgresSettings: SCRATCH_POSTGRES };
  const stack = await Stack.open({ ...options, port: 0, programs: builtPrograms("debug"), log: () => {} });
  try {
    await stack.startDatabase();
    const url = withDatabase(stack.originEnv.DATABASE_URL ?? "", "postgres");
    await migrate(url);
    const fresh = join(dataDir, "queries");
    fs.mkdirSync(fresh);
    // Only a crate that is compiled writes its queries out.
    fs.utimesSync(join(root, "origin/src/main.rs"), new Date(), new Date());
    const env = { DATABASE_URL: url, SQLX_OFFLINE: "false", SQLX_OFFLINE_DIR: fresh };
    run("cargo", ["check", "--workspace", "--bin", "lintel", ...process.argv.slice(2)], { env });
    fs.rmSync(join(root, ".sqlx"), { recursive: true, force: true });
    fs.cpSync(fresh, join(root, ".sqlx"), { recursive: true });
  } finally {
    await stack.stop();
    removeScratchFolder(dataDir);
  }
});

// Checks every query of the origin against the migrations, and renews .sqlx/, which builds then read in their place.
import * as fs from "node:fs";
import { join } from "node:path";
import { main } from "../launcher/shell.ts";
import { query, withDatabase } from "../launcher/stack/postgres.ts";
import { buildWeb } from "./build/web.ts";
import { root } from "./paths.ts";
import { runBeside } from "./run.ts";
import { makeScratchFolder, removeScratchFolder } from "./scratch.ts";
import { withPostgres } from "./scratch-postgres.ts";

/** A build has only one database to ask, so both schemas go into it. */
async function migrate(url: string): Promise<void> {
  for (const folder of ["migrations/main", "migrations/analytics"].map((path) => join(root, path))) {
    for (const file of fs.readdirSync(folder).sort()) await query(url, fs.readFileSync(join(folder, file), "utf8"));
  }
}

async function renewQueries(url: string): Promise<void> {
  await migrate(url);
  // Only a crate that is compiled writes its queries out.
  for (const file of fs.globSync(join(root, "origin/**/src/lib.rs"))) fs.utimesSync(file, new Date(), new Date());
  const fresh = makeScratchFolder();
  try {
    const env = { DATABASE_URL: url, SQLX_OFFLINE: "false", SQLX_OFFLINE_DIR: fresh };
    await runBeside("cargo", ["check", "--workspace", "--lib", "--bins", ...process.argv.slice(2)], env);
    const stored = join(root, ".sqlx");
    fs.rmSync(stored, { recursive: true, force: true });
    fs.mkdirSync(stored);
    fs.cpSync(fresh, stored, { recursive: true });
  } finally {
    removeScratchFolder(fresh);
  }
}

await main(async () => {
  await buildWeb();
  await withPostgres(undefined, (server) => renewQueries(withDatabase(server, "postgres")));
});

import { Stack } from "../launcher/stack/stack.ts";
import { builtPrograms } from "./checkout.ts";
import { makeScratchFolder, removeScratchFolder, SCRATCH_POSTGRES } from "./scratch.ts";

/** Runs `body` with a server that is then thrown away, or else with the one at `databaseUrl`. */
export async function withPostgres(
  databaseUrl: string | undefined,
  body: (url: string) => Promise<void>,
): Promise<void> {
  const dataDir = makeScratchFolder();
  const options = { dataDir, databaseUrl, postgresSettings: SCRATCH_POSTGRES };
  const stack = await Stack.open({ ...options, port: 0, programs: builtPrograms("debug"), log: () => {} });
  try {
    await stack.startDatabase();
    await body(stack.originEnv.DATABASE_URL ?? "");
  } finally {
    await stack.stop();
    removeScratchFolder(dataDir);
  }
}

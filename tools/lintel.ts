// Runs the `lintel` command against the stack in LINTEL_DATA.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { buildAll } from "./build/all.ts";
import { originBinary } from "./paths.ts";
import { type Env, main, Remedy } from "./shell.ts";
import { configuredDataDir, folderOwner, readJson, runFile } from "./stack/data-folder.ts";
import { configuredPort } from "./stack/ports.ts";
import { ORIGIN_ENV_FILE, Stack } from "./stack/stack.ts";

const binary = originBinary("debug");

async function runCommand(env: Env): Promise<void> {
  if (!existsSync(binary)) throw new Remedy("The origin has not been built. Run scripts/build.");
  const child = spawn(binary, process.argv.slice(2), { env: { ...process.env, ...env }, stdio: "inherit" });
  for (const name of ["SIGINT", "SIGTERM"] as const) process.on(name, () => child.kill(name));
  const [code] = await once(child, "exit");
  process.exitCode = code ?? 1;
}

await main(async () => {
  const dataDir = configuredDataDir();
  const running = folderOwner(dataDir) && readJson<Env>(runFile(dataDir, ORIGIN_ENV_FILE));
  if (running) return runCommand(running);

  // The stack is down, so its database is started for this one command.
  await buildAll("debug");
  const options = { dataDir, port: configuredPort(), databaseUrl: process.env.DATABASE_URL };
  const stack = await Stack.open({ ...options, profile: "debug", log: () => {} });
  try {
    await stack.startDatabase();
    await runCommand(stack.originEnv);
  } finally {
    await stack.stop();
  }
});

import { rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Env } from "../../launcher/shell.ts";
import { runFile } from "../../launcher/stack/data-folder.ts";
import { LOOPBACK, reservePort } from "../../launcher/stack/ports.ts";
import { answers } from "../../launcher/stack/probe.ts";
import { descendants, isRunning, type ProcessInfo } from "../../launcher/stack/processes.ts";
import type { ServiceSpec } from "../../launcher/stack/service.ts";
import type { Stack } from "../../launcher/stack/stack.ts";
import { writePrivately } from "../../launcher/stack/write.ts";
import { waitFor } from "../../launcher/wait.ts";
import { chosenWorker } from "../build/worker-choice.ts";
import { requireWorkerBuild } from "../checkout.ts";
import { root } from "../paths.ts";

/** Wrangler's own launcher would put one more process between the pid file and workerd. */
const WRANGLER = join(root, "node_modules/wrangler/wrangler-dist/cli.js");
const WATCH_INTERVAL_MS = 250;
const RECOVERY_MS = 3_000;

export function writeWranglerVars(path: string, vars: Env): void {
  // Under wrangler, request.cf holds a placeholder location.
  const entries = Object.entries({ LINTEL_IGNORE_CF_GEO: "true", ...vars }).filter(([, value]) => value !== undefined);
  writePrivately(path, entries.map(([name, value]) => `${name}='${value}'\n`).join(""));
}

function runtimesUnder(pid: number): ProcessInfo[] {
  return descendants(pid).filter(({ name }) => name.endsWith("workerd"));
}

/**
 * Wrangler replaces its workerd processes on a reload or a crash, but after some crashes it then answers nothing.
 * So each replacement is followed by a health check.
 */
async function untilUnresponsive(healthUrl: string, pid: number, hasEnded: () => boolean): Promise<void> {
  let runtimes = runtimesUnder(pid);
  while (!hasEnded()) {
    await sleep(WATCH_INTERVAL_MS, undefined, { ref: false });
    if (runtimes.every(isRunning)) continue;
    try {
      await waitFor("wrangler to recover", () => hasEnded() || answers(healthUrl), { timeoutMs: RECOVERY_MS });
    } catch {
      return;
    }
    runtimes = runtimesUnder(pid);
  }
}

/** The edge under `wrangler dev`, on loopback, sharing no port, state or registry with another stack. */
export async function wranglerSpec({ dataDir, port, edgeVars: vars }: Stack): Promise<ServiceSpec> {
  const build = chosenWorker();
  const script = join(requireWorkerBuild(build), "index.js");
  const varsFile = runFile(dataDir, "edge.vars");
  const registry = runFile(dataDir, "wrangler-registry");
  const healthUrl = `http://${LOOPBACK}:${port}/health/live`;
  const args = [
    ...["--no-warnings", WRANGLER, "dev", script, "--config", join(root, "wrangler.toml"), "--env-file", varsFile],
    ...["--ip", LOOPBACK, "--port", String(port), "--inspector-port", String(await reservePort())],
    ...["--persist-to", join(dataDir, "edge"), "--show-interactive-dev-session=false"],
  ];
  const env = {
    ...process.env,
    CLOUDFLARE_CF_FETCH_ENABLED: "false",
    LINTEL_WORKER: build,
    WRANGLER_HIDE_BANNER: "true",
    WRANGLER_REGISTRY_PATH: registry,
    WRANGLER_SEND_METRICS: "false",
    WRANGLER_WRITE_LOGS: "false",
    X_LOCAL_EXPLORER: "false",
    // It would write each request's details to disk.
    X_LOCAL_OBSERVABILITY: "false",
  };
  return {
    name: "edge",
    prepare() {
      writeWranglerVars(varsFile, vars);
      rmSync(registry, { recursive: true, force: true });
      return { file: process.execPath, args, cwd: root, env, stopSignal: "SIGTERM" };
    },
    isReady: () => answers(healthUrl),
    untilBroken: (pid, hasEnded) => untilUnresponsive(healthUrl, pid, hasEnded),
  };
}

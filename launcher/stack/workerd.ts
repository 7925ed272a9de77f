import * as fs from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import type { Programs } from "../installation.ts";
import { type Env, Remedy } from "../shell.ts";
import { runFile } from "./data-folder.ts";
import type { Command } from "./launch.ts";
import { mendObjectFiles, objectsFolder } from "./object-files.ts";
import { hostAndPort, LOOPBACK, localUrl } from "./ports.ts";
import { answers } from "./probe.ts";
import type { ServiceSpec } from "./service.ts";
import { writePrivately } from "./write.ts";

export const WORKER_MODULES = ["index.js", "index_bg.wasm"];

/**
 * Left alone, V8 lets over 200 MB of garbage gather under load. These have it collect sooner; they cap nothing, so
 * they cannot make it run out. workerd notes at start that its compile cache does not fit them, which is harmless.
 */
const SMALL_HEAP = ["--max-semi-space-size=4", "--initial-old-space-size=8"];

export interface Listening {
  /** Loopback by default. */
  host?: string;
  /** Whether to believe X-Forwarded-Proto. */
  isBehindProxy?: boolean;
}

/** Serves the `services` (Cap'n Proto text) from `folder`; the one named "main" answers on the port. */
export function workerdCommand(
  folder: string,
  port: number,
  services: string,
  env: Env = {},
  { host = LOOPBACK, isBehindProxy, v8Flags = [] }: Listening & { v8Flags?: string[] } = {},
): Command {
  const http = isBehindProxy ? 'forwardedProtoHeader = "x-forwarded-proto"' : "";
  const config = join(folder, "config.capnp");
  writePrivately(
    config,
    `using Workerd = import "/workerd/workerd.capnp";
const config :Workerd.Config = (
  sockets = [(name = "http", address = "${hostAndPort(host, port)}", http = (${http}), service = "main")],
  services = [${services}],
  v8Flags = ${JSON.stringify(v8Flags)},
);\n`,
  );
  const file: string = createRequire(import.meta.url)("workerd").default;
  // Whatever it acknowledged is on disk, and a polite stop would wait for every open connection.
  return { file, args: ["serve", config], env, stopSignal: "SIGKILL" };
}

/** The variables are named here and read from the environment, which keeps secrets out of the file. */
function edgeServices(variables: string[], storage: string, compatibilityDate: string): string {
  return `
    (name = "main", worker = (
      compatibilityDate = "${compatibilityDate}",
      modules = [
        (name = "index.js", esModule = embed "index.js"),
        (name = "index_bg.wasm", wasm = embed "index_bg.wasm"),
      ],
      bindings = [
        (name = "SHARD", durableObjectNamespace = "Shard"),
        (name = "STORE", durableObjectNamespace = "Store"),
        ${variables.map((name) => `(name = "${name}", fromEnvironment = "${name}"),`).join("\n        ")}
      ],
      durableObjectNamespaces = [
        (className = "Shard", uniqueKey = "lintel-Shard", enableSql = true),
        (className = "Store", uniqueKey = "lintel-Store", enableSql = true),
      ],
      durableObjectStorage = (localDisk = "storage"),
      globalOutbound = "loopback",
    )),
    (name = "storage", disk = (path = ${JSON.stringify(storage)}, writable = true)),
    (name = "loopback", network = (allow = ["${LOOPBACK}/32"])),
  `;
}

/** The edge under bare workerd. `vars` is read at every start. */
export function workerdSpec(
  { worker, compatibilityDate }: Programs,
  dataDir: string,
  port: number,
  vars: Env,
  listening: Listening = {},
): ServiceSpec {
  if (!WORKER_MODULES.every((name) => fs.existsSync(join(worker, name)))) {
    throw new Remedy(`${worker} holds no Worker. In a checkout, run scripts/build.`);
  }
  const storage = objectsFolder(dataDir);
  const folder = runFile(dataDir, "worker");
  for (const path of [storage, folder]) fs.mkdirSync(path, { recursive: true });
  for (const name of WORKER_MODULES) writePrivately(join(folder, name), fs.readFileSync(join(worker, name)));
  let needsWaking = false;
  return {
    name: "edge",
    prepare() {
      needsWaking = mendObjectFiles(dataDir);
      const names = Object.keys(vars).filter((name) => vars[name] !== undefined);
      const services = edgeServices(names, storage, compatibilityDate);
      return workerdCommand(folder, port, services, vars, { ...listening, v8Flags: SMALL_HEAP });
    },
    async isReady() {
      const url = localUrl(listening.host ?? LOOPBACK, port);
      if (!(await answers(`${url}/health/live`))) return false;
      // A mended spool has no alarm until its shard is called, and this calls them all.
      if (needsWaking) await answers(`${url}/ready`);
      return true;
    },
  };
}

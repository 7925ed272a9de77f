import type { Env } from "../shell.ts";
import { answers } from "./probe.ts";
import type { Secrets } from "./secrets.ts";
import type { ServiceSpec } from "./service.ts";

/** What `lintel` needs, to serve or to run any other command against a stack. */
export function originEnvironment(dataDir: string, secrets: Secrets, databaseUrl: string, publicUrl: string): Env {
  return {
    DATABASE_URL: databaseUrl,
    LINTEL_DATA: dataDir,
    LINTEL_PUBLIC_URL: publicUrl,
    LINTEL_EDGE_SECRET: secrets.edge,
    LINTEL_ENCRYPTION_KEYS: secrets.encryptionKeys,
    LINTEL_HASH_SECRET: secrets.hash,
    LINTEL_MX_CHECK: "false",
  };
}

/** `env` is read at every start. */
export function originSpec(binary: string, url: string, env: Env, name = "origin"): ServiceSpec {
  return {
    name,
    prepare: () => ({
      file: binary,
      args: ["serve"],
      env: { ...process.env, ...env, LINTEL_ORIGIN_LISTEN: new URL(url).host },
      stopSignal: "SIGTERM",
    }),
    // Not /ready: it listens only once it has migrated, and must also be let start without the analytics database.
    isReady: () => answers(`${url}/health/live`),
  };
}

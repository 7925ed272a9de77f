import { join } from "node:path";
import { build } from "esbuild";
import { runFile } from "../../../launcher/stack/data-folder.ts";
import type { Service } from "../../../launcher/stack/service.ts";
import type { Api } from "../../client/api.ts";
import { type Call, CONTROL_PATH, type Conditions } from "./protocol.ts";

export interface DistantEdge {
  set(conditions: Conditions): Promise<unknown>;
  /** Since the conditions were last set. */
  calls(): Promise<Call[]>;
}

/** Restarts a stack's edge inside worker.ts. */
export async function makeDistant(dataDir: string, edge: Service, api: Api): Promise<DistantEdge> {
  const module = join(runFile(dataDir, "worker"), "index.js");
  await build({
    entryPoints: [join(import.meta.dirname, "worker.ts")],
    alias: { "lintel-worker": module },
    external: ["cloudflare:*", "*.wasm"],
    ...{ outfile: module, allowOverwrite: true, bundle: true, format: "esm", logLevel: "error" },
  });
  await edge.restart();
  return {
    set: (conditions) => api.post(CONTROL_PATH, conditions),
    calls: async () => (await api.get(CONTROL_PATH)).body,
  };
}

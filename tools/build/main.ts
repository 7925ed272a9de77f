import { main, Remedy } from "../../launcher/shell.ts";
import { buildAll, buildServer, buildWorker, requireRust } from "./all.ts";
import { lintEdge } from "./edge.ts";
import { buildWeb } from "./web.ts";

/** Wrangler runs `scripts/build edge` for every command, and only `scripts/dev` points it at the quick build. */
const isForDev = process.env.WRANGLER_COMMAND === "dev" && process.env.LINTEL_WORKER === "dev";

const PARTS: Record<string, () => Promise<void>> = {
  debug: () => buildAll("debug", "dev"),
  release: () => buildAll("release", "shipping"),
  web: buildWeb,
  origin: () => buildServer("debug"),
  edge: () => buildWorker(isForDev ? "dev" : "shipping"),
  "edge-dev": () => buildWorker("dev"),
  async "lint-edge"() {
    if (process.env.LINTEL_SKIP_BUILD) return;
    requireRust();
    await lintEdge();
  },
};

await main(async () => {
  const [part = "debug"] = process.argv.slice(2);
  if (!Object.hasOwn(PARTS, part)) throw new Remedy(`usage: scripts/build [${Object.keys(PARTS).join(" | ")}]`);
  await PARTS[part]?.();
});

import { main, Remedy } from "../../launcher/shell.ts";
import { buildAll, requireRust } from "./all.ts";
import { buildEdge, lintEdge } from "./edge.ts";
import { buildWeb } from "./web.ts";

await main(async () => {
  const [part = "debug"] = process.argv.slice(2);
  if (part === "debug" || part === "release") return buildAll(part);
  if (part === "web") return buildWeb();
  if (part !== "edge" && part !== "lint-edge") {
    throw new Remedy("usage: scripts/build [debug | release | web | edge | lint-edge]");
  }
  if (process.env.LINTEL_SKIP_BUILD) return;
  requireRust();
  return part === "edge" ? buildEdge() : lintEdge();
});

// The `lintel` command in a checkout, on a debug build. The npm package's is launcher/main.ts.
import { lintel } from "../launcher/command/lintel.ts";
import { main } from "../launcher/shell.ts";
import { buildAll, buildServer } from "./build/all.ts";
import { preferWorker } from "./build/worker-choice.ts";
import { builtPrograms } from "./checkout.ts";
import { root } from "./paths.ts";

await main(() => {
  preferWorker("dev");
  const args = process.argv.slice(2);
  const build = () => (args[0] === "up" ? buildAll("debug") : buildServer("debug"));
  return lintel(args, { programs: builtPrograms("debug"), isPackaged: false, home: root, build });
});

// The `lintel` command in a checkout, on a debug build. The npm package's is launcher/main.ts.
import { lintel } from "../launcher/command/lintel.ts";
import { main } from "../launcher/shell.ts";
import { buildAll } from "./build/all.ts";
import { builtPrograms } from "./checkout.ts";
import { root } from "./paths.ts";

await main(() => {
  const programs = builtPrograms("debug");
  return lintel(process.argv.slice(2), { programs, isPackaged: false, home: root, build: () => buildAll("debug") });
});

// The `lintel` command in a checkout, on a debug build. The npm package's is launcher/main.ts.
import { buildAll } from "./build/all.ts";
import { lintel } from "./launcher/lintel.ts";
import { main } from "./shell.ts";

await main(() => lintel(process.argv.slice(2), { profile: "debug", build: () => buildAll("debug") }));

// The `lintel` command of the npm package. It is bundled for Node 20, with everything that it imports.
import { main } from "../shell.ts";
import { lintel } from "./lintel.ts";

await main(() => lintel(process.argv.slice(2), { profile: "release", build: async () => {} }));

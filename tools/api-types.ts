// Renews the web app's API types after a route has changed.
import { writeFileSync } from "node:fs";
import { buildAll } from "./build/all.ts";
import { API_TYPES_FILE, apiTypes } from "./build/api-types.ts";
import { main, say } from "./shell.ts";

await main(async () => {
  await buildAll("debug");
  writeFileSync(API_TYPES_FILE, await apiTypes());
  say("renewed web/app/api/schema.ts");
});

// Renews the web app's API types after a route has changed.
import { writeFileSync } from "node:fs";
import { main, say } from "../launcher/shell.ts";
import { buildServer } from "./build/all.ts";
import { API_TYPES_FILE, apiTypes } from "./build/api-types.ts";

await main(async () => {
  await buildServer("debug");
  writeFileSync(API_TYPES_FILE, await apiTypes());
  say("renewed web/app/api/schema.ts");
});

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { API_TYPES_FILE, apiTypes } from "../../tools/build/api-types.ts";

test("the app's API types are those of the current OpenAPI document", async () => {
  const isCurrent = readFileSync(API_TYPES_FILE, "utf8") === (await apiTypes());
  assert.ok(isCurrent, "web/app/api/schema.ts is stale. Run scripts/api-types, then scripts/lint.");
});

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { buildWeb } from "../../tools/build/web.ts";
import { root } from "../../tools/paths.ts";

await buildWeb();
const tracker = readFileSync(join(root, "web/dist/tracker.js"), "utf8");

test("the tracker is at most 2 KB gzipped", () => {
  const { length } = gzipSync(tracker);
  assert.ok(tracker.includes("sendBeacon") && length <= 2_048, `it is ${length} bytes`);
});

test("the tracker holds nothing that would end an inline script", () => {
  assert.doesNotMatch(tracker, /<\/script|<!--/i);
});

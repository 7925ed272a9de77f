import assert from "node:assert/strict";
import { test } from "node:test";
import { gzippedWorkerBytes, WORKER_TARGET_BYTES } from "../../tools/bench/size.ts";

test("the Worker is under 600 KB gzipped", () => {
  const bytes = gzippedWorkerBytes();
  assert.ok(bytes < WORKER_TARGET_BYTES, `it has ${bytes} bytes`);
});

import assert from "node:assert/strict";
import { test } from "node:test";
import { expectOk, startLintel } from "../support/index.ts";

const lintel = await startLintel();
const { api } = lintel;
const script = /\/app\/assets\/[^"]+\.js/.exec((await lintel.internal.get("/app")).text)?.[0] ?? "";

test("a file asked for in another spelling never stands in for the app's document", async () => {
  for (const spelling of ["%61ssets/", "assets%2F"]) await api.get(script.replace("assets/", spelling));
  assert.match(`${(await api.get("/app/")).headers.get("content-type")}`, /^text\/html/);
});

test("the app is served from the edge while the origin is down", async () => {
  const before = [await api.get("/app/account"), await api.get(script)];
  expectOk(await api.get("/ready"));
  await lintel.origin.kill();
  const after = [await api.get("/app/login"), await api.get(script)];
  assert.deepEqual(
    after.map(({ status, text }) => [status, text]),
    before.map(({ text }) => [200, text]),
  );
});

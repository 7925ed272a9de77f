import assert from "node:assert/strict";
import type { TestContext } from "node:test";
import type { Lintel } from "../support/index.ts";

/** In order, so that a provider's address is on loopback before the provider is switched on. */
export async function configure(lintel: Lintel, settings: Record<string, unknown>): Promise<void> {
  for (const [key, value] of Object.entries(settings)) {
    const input = typeof value === "string" ? value : JSON.stringify(value);
    const { code, stderr } = await lintel.cli(["settings", "set", key, "-"], { input });
    assert.equal(code, 0, `${key}: ${stderr}`);
  }
  assert.equal((await lintel.internal.get("/internal/snapshot")).status, 200);
}

/** Back at its default when the test ends. */
export async function setForTest(t: TestContext, lintel: Lintel, key: string, value: unknown): Promise<void> {
  await lintel.setSetting(key, value);
  t.after(() => lintel.resetSetting(key));
}

/** A value for `rate_limits` that lets one user call these routes often. */
export function roomyLimits(...routes: string[]): object {
  return Object.fromEntries(routes.map((route) => [route, { limit: 1000, windowSeconds: 60 }]));
}

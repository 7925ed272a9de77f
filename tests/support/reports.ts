import assert from "node:assert/strict";
import { waitFor } from "../../launcher/wait.ts";
import type { Creator } from "../../tools/client/accounts.ts";
import type { Json } from "../../tools/client/api.ts";
import { expectOk } from "../../tools/client/expect.ts";

type Owner = Pick<Creator, "api" | "creatorId">;

export async function overview(creator: Owner, query = ""): Promise<Json> {
  return expectOk(await creator.api.get(`creators/${creator.creatorId}/analytics/overview${query}`));
}

/** Waits until the overview has exactly these figures, and returns all of it. */
export function waitForOverview(creator: Owner, figures: Record<string, number>, query = ""): Promise<Json> {
  const probe = async () => {
    const report = await overview(creator, query);
    assert.deepEqual(Object.fromEntries(Object.keys(figures).map((name) => [name, report[name]])), figures);
    return report;
  };
  return waitFor("the overview", probe);
}

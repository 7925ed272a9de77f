// Visits a page as somebody, and reads from the reports what was made of them.
import { waitFor } from "../../launcher/wait.ts";
import type { Creator } from "./accounts.ts";
import type { Api, Json } from "./api.ts";
import { expectOk } from "./expect.ts";
import { loadPage, type Stamp } from "./page.ts";

export interface Visitor {
  agent: string;
  headers?: Record<string, string>;
  /** The rest are fields of the beacon. */
  [field: string]: unknown;
}

export async function isCounted(api: Api, stamp: Stamp, { agent, headers, ...fields }: Visitor): Promise<boolean> {
  // Node writes a header as Latin-1, and a browser sends UTF-8.
  const pairs = Object.entries({ "user-agent": agent, ...headers });
  const raw = Object.fromEntries(pairs.map(([name, value]) => [name, Buffer.from(value).toString("latin1")]));
  return expectOk(await api.post("analytics/hit", { ...stamp, ...fields }, { headers: raw })).id !== null;
}

async function viewsBy(creator: Creator, by: string): Promise<Map<string | null, number>> {
  const views = new Map();
  for (let page = 1; ; page++) {
    const path = `creators/${creator.creatorId}/analytics/traffic?by=${by}&size=100&page=${page}`;
    const { items, total } = expectOk(await creator.api.get(path));
    for (const item of items) views.set(item.value, item.views);
    if (page * 100 >= total) return views;
  }
}

/** The row of each dimension that grew by this visit, or undefined if it was dropped. One visit at a time per page. */
export async function describeVisitor(api: Api, creator: Creator, visitor: Visitor, dimensions: string[]) {
  const before = await Promise.all(dimensions.map((by) => viewsBy(creator, by)));
  if (!(await isCounted(api, await loadPage(api, creator.username), visitor))) return undefined;
  const described: Record<string, Json> = {};
  for (const [index, by] of dimensions.entries()) {
    const grownRow = async () =>
      [...(await viewsBy(creator, by))].find(([value, n]) => n !== before[index]?.get(value));
    [described[by]] = await waitFor(`the visit to show by ${by}`, grownRow);
  }
  return described;
}

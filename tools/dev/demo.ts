import { randomBytes } from "node:crypto";
import { join } from "node:path";
import { say } from "../../launcher/shell.ts";
import { readJson } from "../../launcher/stack/data-folder.ts";
import type { Stack } from "../../launcher/stack/stack.ts";
import { writePrivately } from "../../launcher/stack/write.ts";
import { Accounts, addLink, newPassword } from "../client/accounts.ts";
import { Api } from "../client/api.ts";
import { expectOk } from "../client/expect.ts";
import { Outbox } from "../client/outbox.ts";
import { loadPage } from "../client/page.ts";
import { type SamplePage, sampleDay } from "./sample-traffic.ts";

const DAY_MS = 86_400_000;
const SAMPLE_DAYS = 35;
const LINKS = [
  { title: "Sample: my latest video", url: "https://example.com/video" },
  { title: "Sample: the shop", url: "https://example.com/shop" },
  { title: "Sample: newsletter", url: "https://example.com/newsletter" },
  { title: "Sample: book a workshop", url: "https://example.com/workshop" },
];

interface Demo extends SamplePage {
  email: string;
  password: string;
  username: string;
}

/** The name may belong to someone else, or to a first start that was interrupted. */
async function freeUsername(api: Api): Promise<string> {
  const { available } = expectOk(await api.get("users/check-username?username=sample"));
  return available ? "sample" : `sample-${randomBytes(3).toString("hex")}`;
}

async function createSampleCreator(stack: Stack, api: Api): Promise<Demo> {
  const username = await freeUsername(api);
  const login = { email: `${username}@example.com`, password: newPassword(), username };
  const accounts = new Accounts(api, new Outbox(stack.dataDir));
  const creator = await accounts.creator({ ...login, displayName: "Sample Creator", intent: "creator" });
  const bio = "This is a sample page. Its links and its visits before today are made up.";
  expectOk(await creator.api.patch(`creators/${creator.creatorId}/bio`, { bio }));
  const linkIds: string[] = [];
  for (const link of LINKS) linkIds.push(await addLink(creator, link));
  return { ...login, pageId: creator.bioPageId, linkIds };
}

/** Up to yesterday, so that today's figures are the user's own. A day that was posted before changes nothing. */
async function postSampleTraffic(stack: Stack, demo: Demo): Promise<void> {
  const origin = new Api(stack.originUrl, { headers: { "x-lintel-secret": stack.secrets.edge } });
  const today = Math.floor(Date.now() / DAY_MS);
  for (let day = today - SAMPLE_DAYS; day < today; day++) {
    const events = sampleDay(demo, `${stack.url}/${demo.username}`, day * DAY_MS);
    const reply = await origin.post("/internal/batches", { version: 1, events });
    if (reply.status !== 200) throw new Error(`The origin refused the sample traffic: ${reply.text}`);
  }
}

/** Returns the lines to show. Later starts show the same login, unless its page is gone. */
export async function prepareDemo(stack: Stack): Promise<string[]> {
  say("adding the sample creator and sample traffic");
  const api = new Api(stack.url);
  const file = join(stack.dataDir, "demo.json");
  let demo = readJson<Demo>(file);
  if (!demo || (await api.get(`bio/${demo.username}`)).data?.bioPageId !== demo.pageId) {
    demo = await createSampleCreator(stack, api);
    writePrivately(file, JSON.stringify(demo));
  }
  await postSampleTraffic(stack, demo);
  await loadPage(api, demo.username);
  return [
    `  Sample page: ${stack.url}/${demo.username}`,
    `  Email:       ${demo.email}`,
    `  Password:    ${demo.password}`,
    "  The creator and its visits before today are sample data.",
  ];
}

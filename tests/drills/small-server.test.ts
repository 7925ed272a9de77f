// The packaged `lintel up`, with its own PostgreSQL, under all that takes memory.
import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import sharp from "sharp";
import { query } from "../../launcher/stack/postgres.ts";
import { hasProcfs } from "../../launcher/stack/processes.ts";
import { sampleDuring } from "../../tools/bench/gauges.ts";
import { DAY_MS, generateTraffic, yesterday } from "../../tools/bench/traffic.ts";
import { Accounts } from "../../tools/client/accounts.ts";
import { Outbox } from "../../tools/client/outbox.ts";
import { packagedOperator } from "../shipping/operator.ts";
import { times } from "../support/beacons.ts";
import { analyticsDatabaseOf } from "../support/databases.ts";
import { canvas, imageForm } from "../support/images.ts";
import { Api, addLink, type Reply } from "../support/index.ts";
import { PROFILE, sized } from "./drill.ts";
import { describeTree, memoryOfTree, totalOf } from "./process-memory.ts";

const MOST_MB = 700;
const [WIDTH, HEIGHT] = [8_160, 6_120];

/** Those that take most to decode, of the kinds that cameras and editors save. A WebP may have 35 megapixels. */
function hugeImages(): Promise<Buffer[]> {
  const huge = () => canvas(WIDTH, HEIGHT, "teal");
  const hardest = [() => huge().jpeg({ progressive: true })];
  const others = [
    () => huge().jpeg(),
    () => huge().ensureAlpha(0.5).toColourspace("rgb16").png({ compressionLevel: 3 }),
    () => canvas(6_800, 5_100, "teal").webp({ effort: 0 }),
  ];
  return Promise.all(sized(hardest, [...hardest, ...others]).map((image) => image().toBuffer()));
}

function tally(replies: Reply[], success: number): string {
  const refused = replies.filter(({ status }) => status !== success);
  for (const { status, text, headers } of refused) assert.ok(status === 503 && headers.has("retry-after"), text);
  assert.ok(refused.length < replies.length, "none was served");
  return `${replies.length - refused.length} served and ${refused.length} told to come back`;
}

test(`the whole stack stays under ${MOST_MB} MB`, { skip: !hasProcfs && "needs /proc" }, async (t) => {
  const { lintel, dataDir, port } = await packagedOperator(PROFILE);
  await lintel.start("up", {
    LINTEL_MEMORY_MB: "1000",
    LINTEL_MX_CHECK: "false",
    LINTEL_CLIENT_IP_HEADER: "cf-connecting-ip",
  });
  const api = new Api(`http://localhost:${port}`);
  const accounts = new Accounts(api, new Outbox(dataDir));
  const [creator, ...users] = [await accounts.creator(), ...(await times(sized(3, 10), () => accounts.user()))];
  const anyone = (index: number) => users[index % users.length] ?? creator;

  const originEnv = JSON.parse(readFileSync(join(dataDir, "run/origin-env.json"), "utf8"));
  const originUrl = `http://${/"address":"([^"]+)"/.exec(lintel.output)?.[1]}`;
  const analyticsSql = (text: string, values?: unknown[]) =>
    query(analyticsDatabaseOf(originEnv.DATABASE_URL), text, values);
  assert.deepEqual(await analyticsSql("SHOW shared_buffers"), [{ shared_buffers: "48MB" }]);
  const pages = { large: creator.bioPageId, small: crypto.randomUUID(), links: [await addLink(creator)] };
  if (PROFILE === "release") await generateTraffic({ stack: { originUrl, originEnv }, analyticsSql }, pages, 1_000_000);

  const noise = sharp(randomBytes(1280 * 1280 * 3), { raw: { width: 1280, height: 1280, channels: 3 } });
  const [heavy, huge] = [await noise.png().toBuffer(), await hugeImages()];
  assert.ok(heavy.length > 4_900_000);
  const upload = (index: number, bytes: Buffer = heavy) => anyone(index).api.post("uploads/image", imageForm(bytes));
  const date = (day: number) => new Date(day * DAY_MS).toISOString().slice(0, 10);
  const report = (index: number) => {
    const name = ["overview?", "trend?interval=hour", "traffic?by=city", "links?"][index % 4];
    const period = `from=${date(yesterday() - 29 - (index % 20))}&to=${date(yesterday())}`;
    return creator.api.get(`creators/${creator.creatorId}/analytics/${name}&${period}`);
  };
  const logIn = (index: number) =>
    api.post("auth/login", { email: anyone(index).email, password: anyone(index).password });

  async function measure(name: string, work: Promise<string>): Promise<void> {
    const [outcome, samples] = await sampleDuring(work, () => memoryOfTree(lintel.pid), 50);
    const peak = samples.reduce((most, sample) => (totalOf(sample) > totalOf(most) ? sample : most));
    t.diagnostic(`${name}: ${describeTree(peak)}. ${outcome}.`);
    assert.deepEqual(Object.keys(peak).sort(), ["launcher", "origin", "postgres", "workerd"]);
    assert.ok(totalOf(peak) < MOST_MB, describeTree(peak));
  }
  async function mix(): Promise<string> {
    const [images, uploads, logins, reports] = await Promise.all([
      times(sized(2, 12), (index) => upload(index, huge[index % huge.length])),
      times(sized(20, 80), upload),
      times(sized(20, 100), logIn),
      times(sized(20, 100), report),
    ]);
    const parts = {
      "50-megapixel images": tally(images, 201),
      uploads: tally(uploads, 201),
      logins: tally(logins, 200),
    };
    return Object.entries({ ...parts, reports: tally(reports, 200) })
      .map((part) => part.join(": "))
      .join("; ");
  }

  const burst = times(sized(20, 80), upload).then((replies) => tally(replies, 201));
  await measure("Uploads of 5 MB", burst);
  for (let round = 0; round < sized(1, 3); round++) await measure("The mix", mix());
  assert.equal((await upload(0)).status, 201);
});

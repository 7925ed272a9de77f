import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { test } from "node:test";
import { acknowledged, drained, dropCounts, pageviewBody, sessionBody, times } from "../support/beacons.ts";
import {
  expectError,
  expectOk,
  freshAddress,
  loadPage,
  type Reply,
  startLintel,
  waitFor,
  waitForOverview,
} from "../support/index.ts";

const lintel = await startLintel();
const { api } = lintel;
const creator = await lintel.creator();
const stamp = await loadPage(api, creator.username);

const IPHONE =
  "Mozilla/5.0 (iPhone; CPU iPhone OS 17_6 like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko) Mobile/21G93";
// Model-labelled.
const BOTS = [
  "Mozilla/5.0 (compatible; Googlebot/2.1; +http://www.google.com/bot.html)",
  "facebookexternalhit/1.1 (+http://www.facebook.com/externalhit_uatext.php)",
  "Twitterbot/1.0",
  "WhatsApp/2.24.1.6 A",
  "curl/8.5.0",
  "python-requests/2.32.3",
  undefined,
];
const PEOPLE = [
  `${IPHONE} Instagram 350.1.0.30.90 (iPhone14,5; iOS 17_6; pt_BR; pt; scale=3.00; 1170x2532; 640000000)`,
  `${IPHONE} musical_ly_36.1.0 JsSdk/2.0 NetType/WIFI Channel/App Store ByteLocale/en Region/US`,
  `${IPHONE} Twitter for iPhone/10.55`,
  `${IPHONE} [LinkedInApp]/9.29.100`,
  "Mozilla/5.0 (Linux; Android 13; CUBOT KingKong 9) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/126.0.0.0 Mobile Safari/537.36",
];

const as = (agent: string | undefined) => api.with({ headers: { "user-agent": agent } });

function untilCounted(reason: string, count: number): Promise<unknown> {
  return waitFor(`${count} drops for ${reason}`, async () => {
    assert.equal((await dropCounts(lintel))[reason], count);
    return true;
  });
}

async function expectDropped(reason: string, replies: Promise<Reply>[]): Promise<void> {
  for (const reply of await Promise.all(replies)) assert.deepEqual(expectOk(reply), { id: null });
  await untilCounted(reason, replies.length);
}

test("bots are dropped and counted", async () => {
  const sessions = BOTS.map((agent) => as(agent).post("analytics/session", sessionBody(stamp)));
  await expectDropped("bot", [...sessions, ...BOTS.map((agent) => as(agent).post("analytics/hit", stamp))]);
});

test("a session without consent is dropped and counted", async () => {
  const answers = [undefined, null, "", "denied", "Granted"];
  await expectDropped(
    "no_consent",
    answers.map((consentAnalytics) => api.post("analytics/session", sessionBody({ ...stamp, consentAnalytics }))),
  );
});

test("a missing, forged or borrowed token is dropped and counted", async () => {
  const wrong = [
    { trackingToken: "0".repeat(32) },
    { trackingToken: "" },
    { bioPageId: randomUUID() },
    { bioPageId: "x" },
  ];
  await expectDropped("bad_token", [
    api.post("analytics/session", sessionBody({ bioPageId: stamp.bioPageId })),
    ...wrong.map((fields) => api.post("analytics/session", sessionBody({ ...stamp, ...fields }))),
    ...wrong.map((fields) => api.post("analytics/hit", { ...stamp, ...fields })),
  ]);
});

test("an identify that is refused is counted as a bad token, and a refused API call is not", async () => {
  const before = (await dropCounts(lintel)).bad_token ?? 0;
  const path = `analytics/session/${randomUUID()}/identify`;
  expectError(await api.get("auth/me", { token: "forged" }), 401);
  expectOk(await creator.api.patch(path));
  expectError(await api.patch(path), 401, "error.guard.missing_auth_header");
  expectError(await api.patch(path, undefined, { token: "forged" }), 401, "error.guard.invalid_token");
  await untilCounted("bad_token", before + 2);
});

test("throttled, invalid and misaddressed beacons are counted too", async () => {
  const crowd = api.with({ address: freshAddress() });
  await times(17, () => crowd.post("analytics/session", sessionBody()));
  await times(3, () => api.post("analytics/pageview", {}));
  await times(2, () => api.post("analytics/pageview", pageviewBody("nonsense")));
  await Promise.all([untilCounted("throttled", 7), untilCounted("invalid", 3), untilCounted("bad_id", 2)]);
});

test("people in the browsers of social apps count, and nothing that was dropped does", async () => {
  for (const agent of PEOPLE) await acknowledged(as(agent), "hit", stamp);
  await drained(lintel);
  await waitForOverview(creator, { views: PEOPLE.length, sessions: 0 });
});

test("the operator can switch tracking off", async () => {
  await lintel.setSetting("analytics.tracking_enabled", false);
  await waitFor("the edge to follow", async () => expectOk(await api.post("analytics/hit", stamp)).id === null);
  await untilCounted("disabled", 1);
});

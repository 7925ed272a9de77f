import assert from "node:assert/strict";
import { createHash, randomUUID } from "node:crypto";
import { test } from "node:test";
import { acknowledged, currentBucket, sessionBody, stampFor } from "../support/beacons.ts";
import { expectInvalid, expectOk, loadPage, type RequestOptions, startLintel, waitFor } from "../support/index.ts";
import { expectColumns, expectTimeOfRequest, storedRow } from "./stored.ts";

const lintel = await startLintel();
const { api } = lintel;
const creator = await lintel.creator();
const stamp = await loadPage(api, creator.username);

const SAFARI = "AppleWebKit/605.1.15 (KHTML, like Gecko) Version/18.1";
const IPHONE = `Mozilla/5.0 (iPhone; CPU iPhone OS 18_1 like Mac OS X) ${SAFARI} Mobile/15E148 Safari/604.1`;
const MAC = `Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7) ${SAFARI} Safari/605.1.15`;

async function stored(fields: object, headers: RequestOptions["headers"] = {}) {
  return storedRow(lintel, "sessions", await acknowledged(api.with({ headers }), "session", sessionBody(fields)));
}

test("a session is answered with its id and time, and stored with a hashed visitor", async () => {
  const sentAt = Date.now();
  const fields = {
    ...stamp,
    visitorId: "visitor-1",
    referrer: "https://www.blog.example/post",
    ...{ utmSource: "s", utmMedium: "m", utmCampaign: "c", utmTerm: "t", utmContent: "x" },
    ...{ screenWidth: 7680, screenHeight: 0, connectionType: "4g", creatorId: randomUUID(), unknownField: 1 },
  };
  const { id, createdAt } = expectOk(await api.post("analytics/session", sessionBody(fields)));
  expectTimeOfRequest(createdAt, sentAt);
  expectColumns(await storedRow(lintel, "sessions", id), {
    page_id: creator.bioPageId,
    visitor: createHash("sha256").update("visitor-1").digest(),
    landing_page: "https://example.com/ana",
    referrer: "blog.example",
    ...{ utm_source: "s", utm_medium: "m", utm_campaign: "c", utm_term: "t", utm_content: "x" },
    ...{ screen_width: 7680, screen_height: 0, connection_type: "4g" },
  });
});

test("a session without a page needs no token, and optional fields may be null", async () => {
  expectColumns(await stored({ trackingToken: "ignored", bioPageId: null, screenWidth: null }), { page_id: null });
});

test("bad input names every failing field", async () => {
  expectInvalid(await api.post("analytics/session", {}), "visitorId", "landingPage");
  const wrong = sessionBody({ visitorId: 1, screenWidth: 7681, screenHeight: -1, referrer: {} });
  expectInvalid(await api.post("analytics/session", wrong), "visitorId", "screenWidth", "screenHeight", "referrer");
});

test("a JSON body is read under any content type", async () => {
  for (const type of ["text/plain;charset=UTF-8", "application/x-www-form-urlencoded", undefined]) {
    await acknowledged(api.with({ headers: { "content-type": type } }), "session", sessionBody());
  }
});

test("the user agent wins over the client's claims, except for an iPad", async () => {
  const [phone, ipad, mac] = await Promise.all([
    stored({ device: "tablet", browser: "Edge", os: "Windows", osVersion: "95" }, { "user-agent": IPHONE }),
    stored({ device: "tablet" }, { "user-agent": MAC }),
    stored({ device: "mobile" }, { "user-agent": MAC }),
  ]);
  expectColumns(phone, { device: "mobile", browser: "Safari", os: "iOS", os_version: "18.1" });
  assert.deepEqual([ipad.device, mac.device], ["tablet", "desktop"]);
});

test("the place comes from the trusted proxy's headers, else from the time zone", async () => {
  const [located, guessed] = await Promise.all([
    stored({ timezone: "Asia/Tokyo" }, { "cf-ipcountry": "PT", "cf-ipcity": "Porto" }),
    stored({ timezone: "Asia/Tokyo" }, { "cf-ipcountry": "XX" }),
  ]);
  expectColumns(located, { country: "PT", city: "Porto" });
  expectColumns(guessed, { country: "JP", city: null });
});

test("long text is cut and broken text is mended, and the session is kept", async () => {
  const landingPage = `https://example.com/ana?ttclid=${"x".repeat(3_000)}`;
  const row = await stored({ landingPage, utmSource: "tik\0tok", utmTerm: "half \ud83d", osVersion: "9".repeat(99) });
  assert.ok(landingPage.startsWith(row.landing_page) && row.landing_page.length < landingPage.length);
  expectColumns(row, { utm_source: "tiktok", utm_term: "half \ufffd" });
});

for (const [beacon, body] of [
  ["session", sessionBody],
  ["hit", (fields: object) => fields],
] as const) {
  test(`a ${beacon}'s token lasts two buckets, or a day if it names its bucket`, async () => {
    const isAccepted = async (age: number, bucket: number, named?: number) => {
      const old = stampFor(lintel.stack.secrets.tracking, creator.bioPageId, bucket - age);
      const tokenBucket = named === undefined ? undefined : bucket - named;
      return expectOk(await api.post(`analytics/${beacon}`, body({ ...old, tokenBucket }))).id !== null;
    };
    const results = await waitFor("a round within one bucket", async () => {
      const bucket = currentBucket();
      const unnamed = await Promise.all([-1, 0, 1, 2].map((age) => isAccepted(age, bucket)));
      const named = await Promise.all([-1, 2, 288, 289].map((age) => isAccepted(age, bucket, age)));
      const misnamed = await isAccepted(12, bucket, 11);
      return bucket === currentBucket() && { unnamed, named, misnamed };
    });
    assert.deepEqual(results, {
      unnamed: [false, true, true, false],
      named: [false, true, true, false],
      misnamed: false,
    });
  });
}

test("headers about the place are not believed from an untrusted sender", async () => {
  lintel.stack.edgeVars.LINTEL_CLIENT_IP_HEADER = undefined;
  await lintel.edge.restart();
  expectColumns(await stored({}, { "cf-ipcountry": "PT", "cf-ipcity": "Porto" }), { country: null, city: null });
});

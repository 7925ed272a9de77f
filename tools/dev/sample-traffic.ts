// Made-up visits, as the events of shared/src/events.rs.
import { Random } from "../random.ts";

export interface SamplePage {
  pageId: string;
  linkIds: string[];
}

const INSTAGRAM = { app: "Instagram", referrerHost: "l.instagram.com" };
const SOURCES = [
  INSTAGRAM,
  INSTAGRAM,
  INSTAGRAM,
  { app: "TikTok" },
  { app: "TikTok" },
  { referrerHost: "m.youtube.com" },
  { referrerHost: "google.com" },
  { referrerHost: "t.co" },
  { utmSource: "newsletter", utmMedium: "email", utmCampaign: "sample-launch" },
  {},
];
const PHONES = [
  { device: "mobile", os: "iOS", browser: "Safari" },
  { device: "mobile", os: "Android", browser: "Chrome" },
];
const DEVICES = [
  ...PHONES,
  { device: "tablet", os: "iOS", browser: "Safari" },
  { device: "desktop", os: "Windows", browser: "Chrome" },
  { device: "desktop", os: "macOS", browser: "Firefox" },
];
const PLACES = [
  { country: "US", region: "New York", city: "New York", language: "en-US" },
  { country: "US", region: "California", city: "Los Angeles", language: "en-US" },
  { country: "BR", region: "São Paulo", city: "São Paulo", language: "pt-BR" },
  { country: "GB", region: "England", city: "London", language: "en-GB" },
  { country: "DE", region: "Berlin", city: "Berlin", language: "de-DE" },
  { country: "IN", region: "Maharashtra", city: "Mumbai", language: "en-IN" },
];
const REGULAR_VISITORS = 600;
/** Leaves room for a visit to end within its day. */
const LAST_START_MS = 86_000_000;

function sampleVisit(random: Random, { pageId, linkIds }: SamplePage, url: string, start: number): object[] {
  const source = random.pick(SOURCES);
  const arrival = { ...source, ...random.pick("app" in source ? PHONES : DEVICES), ...random.pick(PLACES) };
  const duration = random.int(3, 90);
  const end = start + duration * 1000;
  // The lower of two draws, since links near the top are clicked most.
  const drawLink = () => random.int(0, linkIds.length - 1);
  const clicked = random.chance(0.4) ? [linkIds[Math.min(drawLink(), drawLink())]] : [];

  if (random.chance(0.45)) {
    const hit = { type: "hit", pageId, arrival };
    return [{ ...hit, id: random.uuid(start) }, ...clicked.map((linkId) => ({ ...hit, id: random.uuid(end), linkId }))];
  }
  const [sessionId, pageviewId] = [random.uuid(start), random.uuid(start)];
  const visitor = new Random(`sample visitor ${random.int(1, REGULAR_VISITORS)}`).hex(64);
  const pageview = { type: "pageview", sessionId, pageId, url, path: new URL(url).pathname };
  return [
    { type: "session", id: sessionId, pageId, visitor, landingPage: url, arrival },
    { ...pageview, id: pageviewId },
    ...clicked.map((linkId) => ({ ...pageview, id: random.uuid(end), linkId })),
    { type: "leave", id: random.uuid(end), pageviewId, duration, scrollDepth: random.int(40, 100) },
  ];
}

/** Always the same events for the same page and day. */
export function sampleDay(page: SamplePage, url: string, dayStart: number): object[] {
  const random = new Random(`${page.pageId}:${dayStart}`);
  const isWeekend = [0, 6].includes(new Date(dayStart).getUTCDay());
  const visits = random.int(20, 40) + (isWeekend ? 15 : 0) + (random.chance(0.08) ? 90 : 0);
  return Array.from({ length: visits }, () =>
    sampleVisit(random, page, url, dayStart + random.int(0, LAST_START_MS)),
  ).flat();
}

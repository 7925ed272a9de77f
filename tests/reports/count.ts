// Every report, counted from a list of events by the definitions in docs/creators/figures.md.
import { bucketOf, bucketStarts, type Interval, isWithin, type Period } from "./calendar.ts";
import { MINUTE_MS } from "./client.ts";
import type { Arrival, Event, Page } from "./traffic.ts";

/** A view, or with `linkId` a click. Only those of consenting visits have a visitor. */
interface Action {
  time: number;
  arrival: Arrival;
  linkId?: string;
  visitor?: string;
}

const SOURCES: Record<string, string> = {
  ig: "Instagram",
  "l.instagram.com": "Instagram",
  "t.co": "X",
  "google.de": "Google",
};

export const timeOf = ({ id }: Event) => Number.parseInt(id.replace("-", "").slice(0, 12), 16);
const rate = (part: number, whole: number) => (whole === 0 ? 0 : part / whole);
const sum = (numbers: number[]) => numbers.reduce((total, number) => total + number, 0);

function label(arrival: Arrival, by: string): string | null {
  const { utmSource, referrerHost, app, browser } = arrival;
  if (by === "referrer") return referrerHost ?? null;
  if (by === "browser") return app ?? browser ?? null;
  if (by !== "source") return arrival[by] ?? null;
  if (utmSource) return SOURCES[utmSource] ?? utmSource;
  return SOURCES[referrerHost ?? ""] ?? app ?? referrerHost ?? "Direct";
}

function tally(actions: Action[]) {
  const views = actions.filter(({ linkId }) => !linkId);
  const visitors = new Set(views.flatMap(({ visitor }) => visitor ?? [])).size;
  return { views: views.length, clicks: actions.length - views.length, visitors };
}

export class Count {
  readonly #page: Page;
  readonly #actions: Action[] = [];
  readonly #sessions: { time: number; bounced: boolean; millis: number }[] = [];
  /** The time of each session's latest beacon. */
  readonly #lastSeen = new Map<string, number>();

  constructor(delivered: Event[], page: Page) {
    this.#page = page;
    const events = [...new Set(delivered)].sort((a, b) => (a.id < b.id ? -1 : 1));
    const ofPage = (type: string) => events.filter((event) => event.type === type && event.pageId === page.pageId);
    const sessions = new Map(ofPage("session").map((session) => [session.id, session]));

    // A load is its first pageview, or without one its first hit.
    const loads = new Set<string>();
    const counts = ({ id, linkId, hitId = id }: Event) =>
      linkId ? page.linkIds.includes(linkId) : !loads.has(hitId) && loads.add(hitId);
    const pageviews = ofPage("pageview").filter((view) => sessions.has(view.sessionId ?? "") && counts(view));
    for (const event of [...pageviews, ...ofPage("hit").filter(counts)]) {
      const { arrival = {}, visitor } = sessions.get(event.sessionId ?? "") ?? event;
      this.#actions.push({ time: timeOf(event), linkId: event.linkId, arrival, visitor });
    }

    const sessionOfView = new Map(events.map(({ id, sessionId }) => [id, sessionId]));
    const isOfAnotherPage = ({ pageId = page.pageId, linkId }: Event) =>
      pageId !== page.pageId || (linkId !== undefined && !page.linkIds.includes(linkId));
    for (const event of events.filter((event) => !isOfAnotherPage(event))) {
      const sessionId = event.sessionId ?? sessionOfView.get(event.pageviewId ?? "") ?? event.id;
      if (sessions.has(sessionId)) this.#lastSeen.set(sessionId, timeOf(event));
    }

    const latestLeaves = new Map(events.map(({ pageviewId, duration }) => [pageviewId, duration]));
    for (const session of sessions.values()) {
      const own = pageviews.filter(({ sessionId }) => sessionId === session.id);
      const views = own.filter(({ linkId }) => !linkId);
      if (views.length === 0) continue;
      const durations = views.map((view, index) => {
        const [left, next] = [latestLeaves.get(view.id), views[index + 1]];
        if (left !== undefined) return Math.round(left * 1000);
        return next && timeOf(next) - timeOf(view) < 3_600_000 ? timeOf(next) - timeOf(view) : 0;
      });
      const heartbeats = events.filter(({ type, sessionId }) => type === "heartbeat" && sessionId === session.id);
      const millis = Math.max(30_000 * heartbeats.length, sum(durations));
      this.#sessions.push({ time: timeOf(session), bounced: own.length === 1, millis });
    }
  }

  #within(period: Period): Action[] {
    return this.#actions.filter(({ time }) => isWithin(time, period));
  }

  figures(period: Period) {
    const actions = this.#within(period);
    const sessions = this.#sessions.filter(({ time }) => isWithin(time, period));
    const totals = tally(actions);
    return {
      ...totals,
      anonymousViews: tally(actions.filter(({ visitor }) => !visitor)).views,
      sessions: sessions.length,
      bounceRate: rate(sessions.filter(({ bounced }) => bounced).length, sessions.length),
      avgDuration: rate(sum(sessions.map(({ millis }) => millis)), 1000 * sessions.length),
      clickRate: rate(totals.clicks, totals.views),
    };
  }

  trend(period: Period, interval: Interval) {
    const buckets = Map.groupBy(this.#within(period), ({ time }) => bucketOf(time, period.tz, interval));
    return bucketStarts(period, interval).map(([bucket, start]) => ({ start, ...tally(buckets.get(bucket) ?? []) }));
  }

  active(now: number): number {
    return [...this.#lastSeen.values()].filter((time) => time >= now - 5 * MINUTE_MS).length;
  }

  minutes(now: number) {
    const minutes = Map.groupBy(this.#actions, ({ time }) => Math.floor(time / MINUTE_MS));
    const numbers = Array.from({ length: 30 }, (_, index) => Math.floor(now / MINUTE_MS) - 29 + index);
    return numbers.map((minute) => ({ start: minute * MINUTE_MS, ...tally(minutes.get(minute) ?? []) }));
  }

  traffic(period: Period, by: string) {
    const rows = Map.groupBy(this.#within(period), ({ arrival }) => label(arrival, by));
    return [...rows].map(([value, actions]) => ({ value, ...tally(actions) }));
  }

  links(period: Period) {
    const actions = this.#within(period);
    return this.#page.linkIds.map((linkId) => {
      const clicks = actions.filter((action) => action.linkId === linkId).length;
      return { linkId, clicks, clickRate: rate(clicks, tally(actions).views) };
    });
  }
}

// Makes up visits, and counts them from their story rather than from their events.
import { Random } from "../support/index.ts";

export interface Page {
  pageId: string;
  linkId: string;
}

const HOUR_MS = 3_600_000;

export class Visits {
  readonly events: object[] = [];
  readonly #random: Random;
  readonly #ids: Random;
  readonly #page: Page;
  readonly #otherPage: Page;
  readonly #sessions: { visitor: string; bounced: boolean; seconds: number }[] = [];
  #anonymousViews = 0;
  #sessionViews = 0;
  #clicks = 0;

  /** `random` decides what happens and `ids` only names it, so one story can be told about several pages. */
  constructor(random: Random, ids: Random, page: Page, otherPage: Page) {
    this.#random = random;
    this.#ids = ids;
    this.#page = page;
    this.#otherPage = otherPage;
  }

  add(start: number): void {
    const kind = this.#random.next();
    if (kind < 0.25) this.#anonymous(start);
    else if (kind < 0.35) this.#withoutThePagesToken(start);
    else this.#consenting(start);
  }

  get figures(): Record<string, number> {
    const views = this.#anonymousViews + this.#sessionViews;
    const sessions = this.#sessions.length;
    return {
      views,
      sessions,
      anonymousViews: this.#anonymousViews,
      clicks: this.#clicks,
      visitors: new Set(this.#sessions.map(({ visitor }) => visitor)).size,
      bounceRate: this.#sessions.filter(({ bounced }) => bounced).length / sessions,
      avgDuration: this.#sessions.reduce((sum, { seconds }) => sum + seconds, 0) / sessions,
      clickRate: this.#clicks / views,
    };
  }

  #emit(type: string, time: number, fields: object): string {
    const id = this.#ids.uuid(time);
    this.events.push({ type, id, ...fields });
    return id;
  }

  #hit(time: number, fields: object): void {
    this.#emit("hit", time, { pageId: this.#page.pageId, ...fields });
  }

  #pageview(time: number, sessionId: string, fields: object): string {
    return this.#emit("pageview", time, { sessionId, pageId: this.#page.pageId, url: "/a", path: "/a", ...fields });
  }

  #anonymous(start: number): void {
    this.#hit(start, { hitId: this.#random.chance(0.8) ? this.#ids.uuid(0) : null });
    this.#anonymousViews++;
    if (this.#random.chance(0.2)) this.#hit(start + 500, { linkId: this.#otherPage.linkId });
    if (this.#random.chance(0.4)) {
      this.#hit(start + this.#random.int(1, HOUR_MS), { linkId: this.#page.linkId });
      this.#clicks++;
    }
  }

  /** Its session is lost, or is for no page or another, so only its hit counts. */
  #withoutThePagesToken(start: number): void {
    const pageId = this.#random.pick([null, this.#otherPage.pageId]);
    const sessionId = this.#random.chance(0.3)
      ? this.#ids.uuid(start)
      : this.#emit("session", start, { pageId, visitor: this.#ids.hex(64), landingPage: "/a" });
    const hitId = this.#ids.uuid(0);
    this.#hit(start, { hitId });
    this.#pageview(start + 100, sessionId, { hitId });
    this.#pageview(start + 200, sessionId, { linkId: this.#page.linkId });
    this.#anonymousViews++;
  }

  #consenting(start: number): void {
    const random = this.#random;
    const visitor = new Random(`visitor ${random.int(1, 40)}`).hex(64);
    const sessionId = this.#emit("session", start, { pageId: this.#page.pageId, visitor, landingPage: "/a" });
    const views = random.pick([0, 1, 1, 1, 2, 3]);
    let [time, viewSeconds, clicks] = [start + 50, 0, 0];
    for (let view = 1; view <= views; view++) {
      const gap = random.chance(0.1) ? HOUR_MS + random.int(1, 60_000) : random.int(2_000, 1_200_000);
      // Without a leave, a view lasts until the next, unless that is over an hour later.
      const backFill = view < views && gap < HOUR_MS ? gap / 1000 : 0;
      viewSeconds += this.#view(time, sessionId) ?? backFill;
      if (random.chance(0.3)) {
        this.#pageview(time + 1_000, sessionId, { linkId: this.#page.linkId });
        clicks++;
      }
      time += gap;
    }
    const heartbeats = random.pick([0, 0, 1, 4]);
    for (let beat = 1; beat <= heartbeats; beat++) this.#emit("heartbeat", start + 30_000 * beat, { sessionId });

    this.#sessionViews += views;
    this.#clicks += clicks;
    if (views === 0) return;
    this.#sessions.push({
      visitor,
      bounced: views === 1 && clicks === 0,
      seconds: Math.max(30 * heartbeats, viewSeconds),
    });
  }

  /** Returns the duration of its latest leave, if it has one. */
  #view(time: number, sessionId: string): number | undefined {
    const hitId = this.#random.chance(0.8) ? this.#ids.uuid(0) : null;
    // Consent may come long after the load.
    if (hitId) this.#hit(time - this.#random.int(0, 1_200_000), { hitId });
    const pageviewId = this.#pageview(time, sessionId, { hitId });
    const durations = Array.from({ length: this.#random.int(0, 3) }, () => this.#random.int(0, 400) / 2);
    for (const [index, duration] of durations.entries()) {
      this.#emit("leave", time + 400_000 * (index + 1), { pageviewId, duration });
    }
    return durations.at(-1);
  }
}

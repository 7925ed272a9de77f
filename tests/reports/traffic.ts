// Random events, as the edge would send them.
import type { Random } from "../support/index.ts";
import { HOUR_MS, MINUTE_MS } from "./client.ts";

export type Arrival = Record<string, string | undefined>;

export interface Event {
  type: "session" | "pageview" | "hit" | "heartbeat" | "leave";
  id: string;
  pageId?: string;
  sessionId?: string;
  pageviewId?: string;
  linkId?: string;
  hitId?: string;
  visitor?: string;
  duration?: number;
  arrival?: Arrival;
}

export interface Page {
  pageId: string;
  linkIds: string[];
}

const ARRIVALS: Record<string, string[]> = {
  referrerHost: ["l.instagram.com", "t.co", "google.de", "blog.example.org"],
  app: ["TikTok", "Instagram"],
  utmSource: ["ig", "newsletter"],
  utmMedium: ["bio", "story", "Story"],
  utmCampaign: Array.from({ length: 150 }, (_, index) => `launch ${index}`),
  utmTerm: ['a "quoted", term', "two\nlines", "null"],
  utmContent: ["🌸", "x".repeat(200)],
  device: ["mobile", "tablet", "desktop"],
  browser: ["Chrome", "Safari", "Firefox"],
  os: ["iOS", "Android", "Windows"],
  language: ["en-US", "pt-BR", "de"],
  country: ["BR", "IN", "NP", "US"],
  region: ["Bahia", "Kerala"],
  city: ["São Paulo", "काठमाडौं", "Austin"],
};

export class Traffic {
  readonly #random: Random;
  readonly #pages: Page[];
  readonly #visitors: string[];
  #events: Event[] = [];

  constructor(random: Random, pages: Page[]) {
    this.#random = random;
    this.#pages = pages;
    this.#visitors = Array.from({ length: 120 }, () => random.hex(64));
  }

  /** The events of one visit that starts at `time`. */
  visit(time: number): Event[] {
    this.#events = [];
    const page = this.#random.pick(this.#pages);
    const known = Object.entries(ARRIVALS).filter(() => this.#random.chance(0.5));
    const arrival = Object.fromEntries(known.map(([name, values]) => [name, this.#random.pick(values)]));
    if (this.#random.chance(0.35)) this.#anonymous(time, page, arrival);
    else this.#consenting(time, page, arrival);
    return this.#events;
  }

  #emit(type: Event["type"], time: number, fields: object): string {
    const id = this.#random.uuid(time);
    this.#events.push({ type, id, ...fields });
    return id;
  }

  #repeat(counts: number[], body: () => void): void {
    for (let left = this.#random.pick(counts); left > 0; left--) body();
  }

  #soonAfter(time: number): number {
    return time + this.#random.int(0, this.#random.pick([MINUTE_MS, 20 * MINUTE_MS, 2 * HOUR_MS]));
  }

  /** Now and then one of another page. */
  #link(page: Page): string {
    return this.#random.pick((this.#random.chance(0.15) ? this.#random.pick(this.#pages) : page).linkIds);
  }

  #anonymous(time: number, page: Page, arrival: Arrival): void {
    const hit = { pageId: page.pageId, arrival, hitId: this.#random.chance(0.8) ? this.#random.uuid(0) : undefined };
    this.#emit("hit", time, hit);
    this.#repeat([0, 0, 0, 1], () => this.#emit("hit", this.#soonAfter(time), hit));
    this.#repeat([0, 0, 1, 2], () => this.#emit("hit", this.#soonAfter(time), { ...hit, linkId: this.#link(page) }));
  }

  #consenting(start: number, page: Page, arrival: Arrival): void {
    const random = this.#random;
    const tokenOf = random.chance(0.1) ? random.pick([undefined, ...this.#pages]) : page;
    const session = { pageId: tokenOf?.pageId, visitor: random.pick(this.#visitors), landingPage: "/a", arrival };
    const sessionId = this.#emit("session", start, session);
    const pageview = { sessionId, pageId: page.pageId, url: "/a", path: "/a" };
    let time = start;
    this.#repeat([0, 1, 1, 1, 2, 3], () => {
      const hitId = random.chance(0.7) ? random.uuid(0) : undefined;
      if (hitId) this.#emit("hit", time - random.int(0, 20 * MINUTE_MS), { pageId: page.pageId, hitId, arrival });
      const pageviewId = this.#emit("pageview", time, { ...pageview, hitId });
      this.#repeat([0, 0, 0, 0, 1], () => this.#emit("pageview", this.#soonAfter(time), { ...pageview, hitId }));
      this.#repeat([0, 1, 2], () =>
        this.#emit("leave", this.#soonAfter(time), { pageviewId, duration: random.int(0, 200_000) / 1000 }),
      );
      time = this.#soonAfter(time);
    });
    this.#repeat([0, 0, 1, 2], () =>
      this.#emit("pageview", this.#soonAfter(start), { ...pageview, linkId: this.#link(page) }),
    );
    this.#repeat([0, 0, 1, 5], () => this.#emit("heartbeat", this.#soonAfter(start), { sessionId }));
  }
}

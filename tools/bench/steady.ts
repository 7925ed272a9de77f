import { Agent, request } from "node:http";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { BROWSER_UA, freshAddress } from "../client/api.ts";
import type { WrkRequest } from "./wrk.ts";

export interface Tally {
  ids: string[];
  /** For each id: milliseconds from when its request was due, so a late start counts too. */
  latencies: number[];
  /** Replies without an id, and connections that were refused. */
  refused: number;
  unanswered: number;
}

/** Beacons at a fixed rate, whether or not the earlier ones have been answered, each from a new address. */
export class SteadyLoad {
  readonly tally: Tally = { ids: [], latencies: [], refused: 0, unanswered: 0 };
  // Shorter than workerd's 5 s, or a request could meet a connection that is just being closed.
  readonly #agent = new Agent({ keepAlive: true, timeout: 2_000 });
  readonly #inFlight = new Set<Promise<void>>();
  readonly #sending: Promise<void>;
  #isStopped = false;

  constructor(url: string, beacons: WrkRequest[], perSecond: number) {
    this.#sending = this.#sendAll(url, beacons, 1_000 / perSecond);
  }

  /** Returns once the last request has ended. */
  async stop(): Promise<Tally> {
    this.#isStopped = true;
    await this.#sending;
    await Promise.all(this.#inFlight);
    this.#agent.destroy();
    return this.tally;
  }

  async #sendAll(url: string, beacons: WrkRequest[], gapMs: number): Promise<void> {
    const start = performance.now();
    for (let sent = 0; !this.#isStopped; await sleep(1)) {
      for (; start + sent * gapMs <= performance.now(); sent++) {
        const sending = this.#send(url, beacons[sent % beacons.length] as WrkRequest, start + sent * gapMs);
        this.#inFlight.add(sending);
        sending.then(() => this.#inFlight.delete(sending));
      }
    }
  }

  async #send(url: string, { method, path, body }: WrkRequest, dueAt: number): Promise<void> {
    const headers = { "user-agent": BROWSER_UA, "cf-connecting-ip": freshAddress() };
    const reply = await new Promise<string | undefined>((resolve) => {
      const fail = ({ code }: NodeJS.ErrnoException) => resolve(code === "ECONNREFUSED" ? "" : undefined);
      request(url, { method, path, headers, agent: this.#agent }, (incoming) => text(incoming).then(resolve, fail))
        .on("error", fail)
        .end(JSON.stringify(body));
    });
    const id = reply?.match(/"id":"([^"]+)"/)?.[1];
    if (id) {
      this.tally.ids.push(id);
      this.tally.latencies.push(performance.now() - dueAt);
    } else {
      this.tally[reply === undefined ? "unanswered" : "refused"]++;
    }
  }
}

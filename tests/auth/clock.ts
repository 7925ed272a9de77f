import assert from "node:assert/strict";
import type { Lintel } from "../support/index.ts";

/** Moves the origin's clock, and knows what it reads. */
export class Clock {
  readonly #lintel: Lintel;
  #aheadMs = 0;

  constructor(lintel: Lintel) {
    this.#lintel = lintel;
  }

  now(): number {
    return Date.now() + this.#aheadMs;
  }

  async advance(seconds: number): Promise<void> {
    await this.#lintel.advanceClock(seconds);
    this.#aheadMs += seconds * 1000;
  }

  /** The slack is for the time that requests take on a busy machine. */
  expectIn(time: string | Date, seconds: number): void {
    const actual = (new Date(time).getTime() - this.now()) / 1000;
    assert.ok(actual <= seconds + 1 && actual > seconds - 20, `wanted ${seconds} s from now, but ${time} is ${actual}`);
  }
}

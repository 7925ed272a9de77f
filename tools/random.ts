import { createHash } from "node:crypto";

/** The same seed gives the same sequence on every machine. */
export class Random {
  readonly #seed: string | number;
  #draws = 0;

  constructor(seed: string | number) {
    this.#seed = seed;
  }

  /** Up to 64 hex digits. */
  hex(length: number): string {
    return createHash("sha256")
      .update(`${this.#seed}:${this.#draws++}`)
      .digest("hex")
      .slice(0, length);
  }

  /** At least 0 and below 1. */
  next(): number {
    return Number.parseInt(this.hex(12), 16) / 2 ** 48;
  }

  /** From `min` to `max`, both included. */
  int(min: number, max: number): number {
    return min + Math.floor(this.next() * (max - min + 1));
  }

  chance(probability: number): boolean {
    return this.next() < probability;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.int(0, items.length - 1)] as T;
  }

  shuffle<T>(items: readonly T[]): T[] {
    const ranked = items.map((item) => ({ item, rank: this.next() }));
    return ranked.sort((a, b) => a.rank - b.rank).map(({ item }) => item);
  }

  /** A UUIDv7, which carries its time. */
  uuid(timeMs: number): string {
    const digits = `${Math.floor(timeMs).toString(16).padStart(12, "0")}7${this.hex(3)}8${this.hex(15)}`;
    return digits.replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
  }
}

import assert from "node:assert/strict";
import type { Json } from "../../tools/client/api.ts";

export const HOUR = 3600;
export const DAY = 24 * HOUR;

export const ISO_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?Z$/;

export function inSeconds(seconds: number): string {
  return new Date(Date.now() + seconds * 1000).toISOString();
}

/** Checks these fields, and lets others be. */
export function expectFields(actual: Json, wanted: Record<string, unknown>): void {
  assert.deepEqual(Object.fromEntries(Object.keys(wanted).map((name) => [name, actual?.[name]])), wanted);
}

/** Within ten minutes, which a busy machine cannot spoil and a wrong number of hours cannot pass. */
export function expectSecondsApart(from: string | Date, to: string, seconds: number): void {
  const apart = (Date.parse(to) - new Date(from).getTime()) / 1000;
  assert.ok(Math.abs(apart - seconds) < 600, `wanted ${seconds} s from ${from} to ${to}`);
}

/** How often each error code, or else status, occurs among replies. */
export function tally(replies: { status: number; error: Json }[]): Record<string, number> {
  const groups = Map.groupBy(replies, (reply) => reply.error?.code ?? reply.status);
  return Object.fromEntries([...groups].map(([outcome, group]) => [outcome, group.length]));
}

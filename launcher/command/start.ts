// The order in which `lintel up` starts the parts, and which failures it outlasts.
import { setTimeout as sleep } from "node:timers/promises";
import { say } from "../shell.ts";
import { keepTrying } from "../stack/keep-alive.ts";
import type { Stack } from "../stack/stack.ts";
import type { Listening } from "../stack/workerd.ts";

/** A usual start takes less. Visitors do not wait for a long recovery, or for a server that says nothing. */
const EDGE_WAITS_MS = 3_000;

/** How the origin's start fails when time may mend it. Anything else is a mistake in a variable or a setting. */
const MAY_PASS = [
  /DATABASE_URL\) cannot be used(?!: a newer release)/,
  /error (communicating with|returned from) database|pool timed out/,
  /did not start in time|The disk is full/,
];

/** With nothing stored to serve, any failure ends the start. */
export async function startFirstTime(stack: Stack, listening: Listening): Promise<void> {
  await stack.startDatabase();
  await stack.startOrigin();
  await stack.startEdge(listening);
  stack.restartWhatDies();
}

/** The edge serves what it has stored for as long as the database takes. Returns once every part is up. */
export async function startAgain(stack: Stack, listening: Listening): Promise<void> {
  const origin = await stack.prepareOrigin();
  let hasDatabase = false;
  const startBehindEdge = async () => {
    await stack.startDatabase();
    hasDatabase = true;
    await stack.add(origin);
  };
  const firstAttempt = startBehindEdge().then(
    () => undefined,
    (error: Error) => {
      if (hasDatabase && !MAY_PASS.some((words) => words.test(error.message))) throw error;
      return error;
    },
  );
  await Promise.race([firstAttempt, sleep(EDGE_WAITS_MS)]);
  stack.restartWhatDies([await stack.startEdge(listening)]);

  const failure = await firstAttempt;
  if (failure) {
    stack.stopping.throwIfAborted();
    say("not every part could start. The edge serves its stored pages and keeps beacons, while the rest is retried");
    await keepTrying(startBehindEdge, stack.stopping, failure);
    stack.stopping.throwIfAborted();
  }
  stack.restartWhatDies();
}

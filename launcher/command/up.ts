// `lintel up`: the whole of Lintel on one machine.
import { join } from "node:path";
import type { Installation } from "../installation.ts";
import { say } from "../shell.ts";
import { onInterrupt } from "../stack/interrupt.ts";
import { keepTrying } from "../stack/keep-alive.ts";
import { ANY_HOST, configuredPort, localUrl, requireFree } from "../stack/ports.ts";
import { reachesOrigin } from "../stack/probe.ts";
import { printLog } from "../stack/service.ts";
import type { Stack } from "../stack/stack.ts";
import { waitFor } from "../wait.ts";
import { Binary } from "./binary.ts";
import { hasServed, openStack, rememberVariables, requireRememberedDatabases } from "./folder.ts";
import { startAgain, startFirstTime } from "./start.ts";
import { configuredHost, edgeVariables, originVariables } from "./variables.ts";

export const UP_SUMMARY = "Run all of Lintel on this machine: PostgreSQL, the origin and the edge";

export const UP_HELP = `${UP_SUMMARY}

Usage: lintel up

It restarts any part that dies, and stops them all on Ctrl-C or SIGTERM. No variable is required:

  LINTEL_DATA              The folder for databases, files and secrets [default: .data]
  LINTEL_PORT              The edge's port, the only public one [default: 8787]
  LINTEL_HOST              The address to listen on [default: all]
  LINTEL_PUBLIC_URL        The address that people use [default: http://LINTEL_HOST:LINTEL_PORT, or localhost for all]
  LINTEL_CLIENT_IP_HEADER  The header in which your proxy names the client [default: none is believed]
  DATABASE_URL             Your own PostgreSQL [default: an embedded one]

docs/operators/configuration.md lists the rest.`;

/** PostgreSQL calls these fatal, though every first start meets them. */
const ROUTINE = /FATAL: +(the database system is starting up|database "lintel(_analytics)?" does not exist)/;

function log(service: string, line: string): void {
  if (!ROUTINE.test(line)) printLog(service, line);
}

function greeting(stack: Stack, binary: Binary, host: string): string {
  const running = `Lintel is running at ${stack.originEnv.LINTEL_PUBLIC_URL}`;
  const listening = host === ANY_HOST ? "all addresses" : host;
  const caveat = `It listens on ${listening}, but logins last only at that URL. For another, set LINTEL_PUBLIC_URL.`;
  const link = binary.read(["admin", "setup-link"], stack.originEnv).trim();
  const firstSteps = [
    `Make the first admin within an hour: ${link}`,
    `Until you set a mail provider, mail is written to ${join(stack.dataDir, "outbox")}.`,
  ];
  const ending = `Its data is in ${stack.dataDir}. Ctrl-C stops everything.`;
  return [
    "",
    running,
    ...(originVariables().LINTEL_PUBLIC_URL ? [] : [caveat]),
    ...(link ? firstSteps : []),
    ending,
    "",
  ].join("\n");
}

export async function up(installation: Installation, dataDir: string): Promise<void> {
  // A log that nobody reads any more, or whose disk is full, is no reason to stop serving.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
  const [port, host] = [configuredPort(), configuredHost() ?? ANY_HOST];
  const edgeVars = edgeVariables();
  const ownUrl = host === ANY_HOST ? `http://localhost:${port}` : localUrl(host, port);
  const variables = { LINTEL_PUBLIC_URL: ownUrl, ...originVariables() };
  requireRememberedDatabases(dataDir, variables);
  const isBehindProxy = edgeVars.LINTEL_CLIENT_IP_HEADER !== undefined;
  if (isBehindProxy && host === ANY_HOST) {
    say(`whoever reaches port ${port} can forge LINTEL_CLIENT_IP_HEADER; set LINTEL_HOST=127.0.0.1, or firewall it`);
  }
  await installation.build();

  const stack = await openStack({ dataDir, port, programs: installation.programs, log, edgeVars }, variables);
  let isInterrupted = false;
  onInterrupt(() => {
    isInterrupted = true;
    say("stopping");
    return stack.stop();
  }, 0);
  const greet = async () => {
    await waitFor("the edge to reach the origin", () => reachesOrigin(localUrl(host, port)));
    console.log(greeting(stack, new Binary(installation), host));
  };
  try {
    await requireFree(port, host);
    const isRestart = hasServed(dataDir);
    await (isRestart ? startAgain : startFirstTime)(stack, { host, isBehindProxy });
    keepTrying(() => rememberVariables(dataDir, variables), stack.stopping);
    // The database may fail again before the greeting.
    await (isRestart ? keepTrying(greet, stack.stopping) : greet());
  } catch (error) {
    if (isInterrupted) return;
    await stack.stop();
    throw error;
  }
}

import { execFile } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { BROWSER_UA } from "../client/api.ts";
import type { Load } from "./rig.ts";

const SCRIPT = join(import.meta.dirname, "visitors.lua");
/** More than any machine sends from one thread. */
const ADDRESSES_PER_SECOND = 2 ** 18;

/** In the two bodies of a script that follows: where the new visitor's id goes, and then the session's. */
export const BLANK_ID = "_".repeat(36);

export interface WrkRequest {
  method: string;
  path: string;
  body?: object;
  token?: string;
  /** By default, a new one each time. */
  address?: string;
}

export interface WrkScript {
  requests: WrkRequest[];
  /** What to do with the id in a reply. "follow" takes two requests: a session, and the pageview that follows it. */
  ids: "ignore" | "keep" | "follow";
}

export interface Run {
  replies: number;
  seconds: number;
  /** Milliseconds. */
  p50: number;
  p99: number;
  /** Socket errors and timeouts. */
  unanswered: number;
  statuses: Record<number, number>;
  /** Those that the replies acknowledged, apart from the sessions that were followed. */
  ids: string[];
  sessionIds: string[];
}

/** These are only ever written in a header. */
let nextAddress = 11 * 2 ** 24;

/** One line, as a format string with a place for the address. */
function template({ method, path, body, token, address = "%s" }: WrkRequest): string {
  const json = body ? JSON.stringify(body) : "";
  const lines = [
    `${method} ${path.replaceAll("%", "%%")} HTTP/1.1`,
    "host: localhost",
    `user-agent: ${BROWSER_UA}`,
    `cf-connecting-ip: ${address}`,
    ...(token ? [`authorization: Bearer ${token}`] : []),
    ...(body ? ["content-type: application/json", `content-length: ${Buffer.byteLength(json)}`] : []),
    "",
    json.replaceAll("%", "%%").replace(BLANK_ID, "%s"),
  ];
  return lines.join("\\r\\n");
}

/** Sends the requests round and round, each time from an address that has not been used. */
export async function runWrk(
  url: string,
  script: WrkScript,
  { seconds, connections }: Pick<Load, "seconds" | "connections">,
  folder: string,
): Promise<Run> {
  const [requestsFile, idsFile] = [join(folder, "wrk-requests"), join(folder, "wrk-ids")];
  writeFileSync(requestsFile, script.requests.map(template).join("\n"));
  const scriptArguments = [requestsFile, `${nextAddress}`, idsFile, script.ids];
  nextAddress += ADDRESSES_PER_SECOND * seconds;
  const options = ["-t1", `-c${connections}`, `-d${seconds}s`, "--timeout=10s", `--script=${SCRIPT}`];
  const { stdout } = await promisify(execFile)("wrk", [...options, url, "--", ...scriptArguments]);
  const summary = JSON.parse(stdout.trim().split("\n").at(-1) ?? "");
  const lines = readFileSync(idsFile, "utf8").split("\n");
  const [ids, sessionIds] = lines.map((line) => line.split(" ").filter(Boolean));
  return { ...summary, ids, sessionIds };
}

import { execFile } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { BROWSER_UA } from "../client/api.ts";
import type { Load } from "./rig.ts";

const SCRIPT = join(import.meta.dirname, "visitors.lua");
const ADDRESSES_PER_RUN = 2 ** 23;

export interface WrkRequest {
  method: string;
  path: string;
  body?: object;
}

export interface Run {
  replies: number;
  seconds: number;
  /** Milliseconds. */
  p50: number;
  p99: number;
  /** Socket errors, timeouts and statuses other than 200. */
  failures: number;
  /** Those that the replies acknowledged. */
  ids: string[];
}

/** These are only ever written in a header. */
let nextAddress = 11 * 2 ** 24;

/** One line, as a format string with a place for the address. */
function template({ method, path, body }: WrkRequest): string {
  const json = body ? JSON.stringify(body) : "";
  const lines = [
    `${method} ${path.replaceAll("%", "%%")} HTTP/1.1`,
    "host: localhost",
    `user-agent: ${BROWSER_UA}`,
    "cf-connecting-ip: %s",
    ...(body ? ["content-type: application/json", `content-length: ${Buffer.byteLength(json)}`] : []),
    "",
    json.replaceAll("%", "%%"),
  ];
  return lines.join("\\r\\n");
}

/** Sends `requests` round and round, each time from an address that has not been used. */
export async function runWrk(url: string, requests: WrkRequest[], load: Load, folder: string): Promise<Run> {
  const [requestsFile, idsFile] = [join(folder, "wrk-requests"), join(folder, "wrk-ids")];
  writeFileSync(requestsFile, requests.map(template).join("\n"));
  nextAddress += ADDRESSES_PER_RUN;
  const options = ["-t1", `-c${load.connections}`, `-d${load.seconds}s`, "--timeout=10s", `--script=${SCRIPT}`];
  const { stdout } = await promisify(execFile)("wrk", [...options, url, "--", requestsFile, `${nextAddress}`, idsFile]);
  const summary = JSON.parse(stdout.trim().split("\n").at(-1) ?? "");
  return { ...summary, ids: readFileSync(idsFile, "utf8").split("\n").filter(Boolean) };
}

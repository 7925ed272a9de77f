import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import type { Env } from "../../launcher/shell.ts";
import { LOOPBACK, reservePort } from "../../launcher/stack/ports.ts";
import { originBinary } from "../../tools/paths.ts";
import type { Lintel } from "../support/index.ts";

/** An origin that is not refused would serve for ever. */
const PATIENCE_MS = 30_000;

/** `serve` and `doctor` both fail with these variables, and say all of this. */
export async function expectRefused(lintel: Lintel, variables: Env, ...reasons: RegExp[]): Promise<void> {
  const LINTEL_ORIGIN_LISTEN = `${LOOPBACK}:${await reservePort()}`;
  const env = { ...process.env, ...lintel.stack.originEnv, LINTEL_ORIGIN_LISTEN, ...variables };
  for (const command of ["doctor", "serve"]) {
    const child = spawn(originBinary("debug"), [command], { env, timeout: PATIENCE_MS, killSignal: "SIGKILL" });
    const [stdout, stderr, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "close")]);
    const said = stdout + stderr;
    assert.equal(code, 1, `${command} ended with ${code}: ${said}`);
    for (const reason of reasons) assert.match(said, reason, `${command} did not say ${reason}: ${said}`);
  }
}

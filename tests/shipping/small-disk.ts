// A real file system that a test can fill. It is mounted in a namespace of its own, so it cannot outlive the test.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { join } from "node:path";
import { after } from "node:test";
import { output } from "../../launcher/shell.ts";
import { Launcher } from "../../tools/client/launcher.ts";
import { operator } from "./operator.ts";

export const needsMounts: string | false =
  output("unshare", ["--mount", "true"]) === undefined && "needs root and a mount namespace";

/** `lintel` with its data folder on such a disk. `disk` is where this process sees it, and the folder is `data` there. */
export async function operatorOnSmallDisk() {
  const { lintel: outside, port } = await operator({ LINTEL_MX_CHECK: "false" });
  const [mountPoint, script] = [join(outside.cwd, "disk"), join(outside.cwd, "in-namespace")];
  fs.mkdirSync(mountPoint);
  const mount = 'mount -t tmpfs -o size=128m small "$0" && echo mounted && exec cat';
  const holder = spawn("unshare", ["--mount", "sh", "-c", mount, mountPoint], { stdio: ["pipe", "pipe", "inherit"] });
  assert.equal(String(await Promise.race([once(holder.stdout, "data"), once(holder, "exit")])), "mounted\n");
  fs.writeFileSync(script, `#!/bin/sh\nexec nsenter -m -t ${holder.pid} "${outside.file}" "$@"\n`, { mode: 0o700 });
  const lintel = new Launcher(script, "/", { ...outside.env, LINTEL_DATA: join(mountPoint, "data") });
  after(async () => {
    await lintel.stop();
    holder.stdin.end();
  });

  const disk = `/proc/${holder.pid}/root${mountPoint}`;
  const filler = join(disk, "filler");
  return {
    lintel,
    port,
    disk,
    fill(bytesLeft = 0): void {
      assert.throws(() => fs.writeFileSync(filler, Buffer.alloc(129 << 20)), { code: "ENOSPC" });
      fs.truncateSync(filler, fs.statSync(filler).size - bytesLeft);
    },
    free: () => fs.rmSync(filler),
  };
}

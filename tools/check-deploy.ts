// Takes the Worker as far towards Cloudflare as it goes without an account.
import { spawnSync } from "node:child_process";
import { main, Remedy, say } from "../launcher/shell.ts";
import { npmBinary, root } from "./paths.ts";
import { makeScratchFolder, removeScratchFolder } from "./scratch.ts";

/** Compressed. Cloudflare now allows 64 MiB uncompressed; this was its free plan's limit before, and is the tighter. */
const MAX_KIB = 3 * 1024;

const BINDINGS = ["env.SHARD (Shard)", "env.STORE (Store)", 'env.LINTEL_CLIENT_IP_HEADER ("cf-connecting-ip")'];

const QUIET = {
  WRANGLER_HIDE_BANNER: "true",
  WRANGLER_SEND_METRICS: "false",
  WRANGLER_WRITE_LOGS: "false",
  FORCE_COLOR: "0",
};

await main(async () => {
  const outdir = makeScratchFolder();
  const { status, stdout, stderr } = spawnSync(npmBinary("wrangler"), ["deploy", "--dry-run", "--outdir", outdir], {
    cwd: root,
    env: { ...process.env, ...QUIET },
    encoding: "utf8",
  });
  removeScratchFolder(outdir);
  console.log(stdout + stderr);
  if (status !== 0 || stderr.includes("WARNING")) throw new Remedy("`wrangler deploy --dry-run` objects; see above.");
  const missing = BINDINGS.filter((binding) => !stdout.includes(binding));
  if (missing.length > 0) throw new Remedy(`wrangler.toml lacks ${missing.join(", ")}.`);
  const kib = Number(/gzip: ([\d.]+) KiB/.exec(stdout)?.[1]);
  if (!(kib <= MAX_KIB)) throw new Remedy(`The Worker compresses to ${kib} KiB, and must stay within ${MAX_KIB}.`);
  say(`the Worker compresses to ${kib} KiB, of ${MAX_KIB} allowed`);
});

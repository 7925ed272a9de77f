import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { type Env, Remedy, say } from "../../launcher/shell.ts";
import { npmBinary, root, targetDir, toolCache, workerDir } from "../paths.ts";
import { run } from "../run.ts";
import { buildIfChanged } from "./stamp.ts";
import { WASM_TARGET, wasmEnvironment } from "./wasm-target.ts";

const SOURCES = ["edge/src", "edge/Cargo.toml", "shared/src", "shared/Cargo.toml", "Cargo.toml", "Cargo.lock"];

function lockedVersion(crate: string): string {
  const lockfile = readFileSync(join(root, "Cargo.lock"), "utf8");
  const version = new RegExp(`name = "${crate}"\\r?\\nversion = "(.+)"`).exec(lockfile)?.[1];
  if (!version) throw new Remedy(`Cargo.lock does not list ${crate}. Restore it with \`git checkout Cargo.lock\`.`);
  return version;
}

function cargoTool(crate: string, binary: string, version: string): string {
  const folder = join(toolCache, `${binary}-${version}`);
  const path = join(folder, "bin", binary);
  if (existsSync(path)) return path;
  say(`compiling ${binary} ${version} (about two minutes, once)`);
  run("cargo", ["install", "--quiet", "--debug", "--root", folder, "--bin", binary, `${crate}@${version}`], {
    env: { CARGO_PROFILE_DEV_DEBUG: "false", CARGO_TARGET_DIR: join(toolCache, "scratch") },
  });
  return path;
}

/** A target folder of its own, since the compiler may differ from the origin's. */
async function edgeEnvironment(): Promise<Env> {
  return { ...(await wasmEnvironment()), CARGO_TARGET_DIR: join(targetDir, "edge") };
}

export async function buildEdge(): Promise<void> {
  await buildIfChanged([...SOURCES, "package-lock.json"], workerDir, async () => {
    const env = await edgeEnvironment();
    const wasmBindgen = cargoTool("wasm-bindgen-cli", "wasm-bindgen", lockedVersion("wasm-bindgen"));
    const workerBuild = cargoTool("worker-build", "worker-build", lockedVersion("worker"));
    rmSync(join(toolCache, "scratch"), { recursive: true, force: true });
    say("building the Worker (about two minutes the first time)");
    run(workerBuild, ["--profile", "edge"], {
      cwd: join(root, "edge"),
      env: {
        ...env,
        WASM_BINDGEN_BIN: wasmBindgen,
        WASM_OPT_BIN: npmBinary("wasm-opt"),
        ESBUILD_BIN: npmBinary("esbuild"),
      },
    });
  });
}

export async function lintEdge(): Promise<void> {
  const args = ["clippy", "--locked", "--package", "lintel-edge", "--target", WASM_TARGET, "--", "-D", "warnings"];
  run("cargo", args, { env: await edgeEnvironment() });
}

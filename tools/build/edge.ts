import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { type Env, Remedy, say } from "../../launcher/shell.ts";
import { npmBinary, root, targetDir, toolCache, type WorkerBuild, workerDir } from "../paths.ts";
import { run } from "../run.ts";
import { buildIfChanged } from "./stamp.ts";
import { WASM_TARGET, wasmEnvironment } from "./wasm-target.ts";

const RECIPES = {
  shipping: { profile: "edge", flags: [] },
  dev: { profile: "edge-dev", flags: ["--no-opt"] },
};

/** The tools that finish the Worker, and the packages that are bundled into it. */
const NPM_INPUTS = ["binaryen", "esbuild", "bowser", "isbot"];

const QUICK_TO_COMPILE = {
  CARGO_PROFILE_DEV_DEBUG: "false",
  CARGO_PROFILE_DEV_DEBUG_ASSERTIONS: "false",
  CARGO_PROFILE_DEV_OVERFLOW_CHECKS: "false",
};

/** A target folder of its own, since the compiler may differ from the origin's. */
const TARGET_DIR = join(targetDir, "edge");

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
  say(`compiling ${binary} ${version} (about a minute, once)`);
  run("cargo", ["install", "--quiet", "--debug", "--root", folder, "--bin", binary, `${crate}@${version}`], {
    env: { ...QUICK_TO_COMPILE, CARGO_TARGET_DIR: join(toolCache, "scratch") },
  });
  return path;
}

function npmVersion(name: string): string {
  return JSON.parse(readFileSync(join(root, "node_modules", name, "package.json"), "utf8")).version;
}

async function edgeEnvironment(): Promise<Env> {
  return { ...(await wasmEnvironment()), CARGO_TARGET_DIR: TARGET_DIR };
}

/** Cargo knows whether the wasm is stale. The slow steps after it run only if the wasm or their tools have changed. */
export async function buildEdge(build: WorkerBuild): Promise<void> {
  const { profile, flags } = RECIPES[build];
  const env = {
    ...(await edgeEnvironment()),
    // worker-build sets this when it runs Cargo, which must then find nothing left to do.
    WASM_BINDGEN_USE_JS_SYS: "1",
    WASM_BINDGEN_BIN: cargoTool("wasm-bindgen-cli", "wasm-bindgen", lockedVersion("wasm-bindgen")),
    WASM_OPT_BIN: npmBinary("wasm-opt"),
    ESBUILD_BIN: npmBinary("esbuild"),
  };
  const workerBuild = cargoTool("worker-build", "worker-build", lockedVersion("worker"));
  rmSync(join(toolCache, "scratch"), { recursive: true, force: true });

  say(`building the Worker (${build}; about a minute the first time)`);
  const options = { cwd: join(root, "edge"), env };
  run("cargo", ["build", "--locked", "--lib", "--profile", profile, "--target", WASM_TARGET], options);
  const wasm = readFileSync(join(TARGET_DIR, WASM_TARGET, profile, "lintel_edge.wasm"));
  const inputs = [wasm, readFileSync(join(root, "edge/Cargo.toml")), ...NPM_INPUTS.map(npmVersion)];
  buildIfChanged(inputs, workerDir(build), () => {
    run(workerBuild, ["--profile", profile, "--out-dir", workerDir(build), ...flags], options);
  });
}

export async function lintEdge(): Promise<void> {
  const args = ["clippy", "--locked", "--package", "lintel-edge", "--target", WASM_TARGET, "--", "-D", "warnings"];
  run("cargo", args, { env: await edgeEnvironment() });
}

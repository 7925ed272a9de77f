// Finds a Rust that can compile for wasm32. Where rustup cannot add the target,
// the standard library is built once from the source that Debian ships.
import * as fs from "node:fs";
import { delimiter, join } from "node:path";
import { type Env, output, Remedy, say } from "../../launcher/shell.ts";
import { toolCache } from "../paths.ts";
import { run } from "../run.ts";
import { installPackages } from "./apt.ts";

export const WASM_TARGET = "wasm32-unknown-unknown";

const DEBIAN_PACKAGES = ["rustc-web", "cargo-web", "rust-web-clippy", "rust-web-src", "lld-22"];
const LINKER = { CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: "wasm-ld-22" };

function usualRustHasTarget(): boolean {
  const folder = output("rustc", ["--target", WASM_TARGET, "--print", "target-libdir"]);
  return folder !== undefined && fs.existsSync(folder);
}

function debianBinary(debianPackage: string, name: string): string | undefined {
  const files = output("dpkg", ["--listfiles", debianPackage])?.split("\n") ?? [];
  return files.find((file) => file.endsWith(`/bin/${name}`));
}

function requireDebianBinary(debianPackage: string, name: string): string {
  const file = debianBinary(debianPackage, name);
  if (!file) throw new Remedy(`${debianPackage} holds no ${name}. Run \`rustup target add ${WASM_TARGET}\` instead.`);
  return file;
}

/** Named for Debian's compiler, because a library built by one version is useless to the next. */
function sysrootFolder(): string | undefined {
  const rustc = debianBinary("rustc-web", "rustc");
  const version = rustc && output(rustc, ["--version"])?.split(" ")[1];
  return version && join(toolCache, `wasm-sysroot-${version}`);
}

function buildStandardLibrary(sysroot: string, rustc: string, cargo: string): void {
  say("building the wasm32 standard library (about a minute, once)");
  const crate = join(sysroot, "empty-crate");
  fs.mkdirSync(join(crate, "src"), { recursive: true });
  fs.writeFileSync(join(crate, "Cargo.toml"), '[package]\nname = "empty"\nedition = "2021"\n[workspace]\n');
  fs.writeFileSync(join(crate, "src/lib.rs"), "");
  run(cargo, ["build", "--quiet", "--release", "--target", WASM_TARGET, "-Zbuild-std=std,panic_abort"], {
    cwd: crate,
    env: {
      ...LINKER,
      RUSTC: rustc,
      RUSTC_BOOTSTRAP: "1",
      RUSTFLAGS: "-Cembed-bitcode=yes -Zforce-unstable-if-unmarked",
      CARGO_TARGET_DIR: join(crate, "target"),
    },
  });
  const built = join(crate, "target", WASM_TARGET, "release/deps");
  const library = join(sysroot, "lib/rustlib", WASM_TARGET, "lib");
  fs.mkdirSync(library, { recursive: true });
  for (const file of fs.readdirSync(built)) {
    if (/\.(rlib|rmeta)$/.test(file) && !file.startsWith("libempty")) {
      fs.copyFileSync(join(built, file), join(library, file));
    }
  }
  fs.rmSync(crate, { recursive: true });
}

function assembleSysroot(sysroot: string): void {
  const rustc = requireDebianBinary("rustc-web", "rustc");
  const cargo = requireDebianBinary("cargo-web", "cargo");
  fs.rmSync(sysroot, { recursive: true, force: true });
  buildStandardLibrary(sysroot, rustc, cargo);

  // Build scripts and macros still compile for the host.
  const host = output(rustc, ["--print", "host-tuple"]) ?? "";
  const hostLibrary = join(output(rustc, ["--print", "sysroot"]) ?? "", "lib/rustlib", host);
  fs.symlinkSync(hostLibrary, join(sysroot, "lib/rustlib", host));

  const bin = join(sysroot, "bin");
  fs.mkdirSync(bin);
  fs.symlinkSync(cargo, join(bin, "cargo"));
  fs.symlinkSync(requireDebianBinary("rust-web-clippy", "cargo-clippy"), join(bin, "cargo-clippy"));
  // Written last: its presence marks the folder as complete.
  fs.writeFileSync(join(bin, "rustc"), `#!/bin/sh\nexec ${rustc} --sysroot "$SYSROOT" "$@"\n`, { mode: 0o755 });
}

function isAssembled(sysroot: string | undefined): sysroot is string {
  return sysroot !== undefined && fs.existsSync(join(sysroot, "bin/rustc"));
}

/** The environment in which `cargo` can build for wasm32. */
export async function wasmEnvironment(): Promise<Env> {
  if (usualRustHasTarget()) return {};
  let sysroot = sysrootFolder();
  if (!isAssembled(sysroot)) {
    say(`adding Rust's ${WASM_TARGET} target`);
    if (output("rustup", ["target", "add", WASM_TARGET]) !== undefined && usualRustHasTarget()) return {};
    say("rustup could not add it; using Debian's Rust for the Worker");
    await installPackages(DEBIAN_PACKAGES, `Without \`rustup target add ${WASM_TARGET}\`, the Worker`);
    sysroot = sysrootFolder();
    if (!sysroot) throw new Remedy(`Debian's rustc does not run. Run \`rustup target add ${WASM_TARGET}\` instead.`);
    assembleSysroot(sysroot);
  }
  // Clippy reads SYSROOT too.
  return { ...LINKER, SYSROOT: sysroot, PATH: `${join(sysroot, "bin")}${delimiter}${process.env.PATH}` };
}

// Test peers from PyPI. Each has a virtual environment in the tool cache, made when it is first needed.
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { join } from "node:path";
import { output, Remedy, say } from "../../launcher/shell.ts";
import { toolCache } from "../paths.ts";
import { run } from "../run.ts";

const PINS = {
  // Hypothesis decides which requests a seed stands for.
  schemathesis: ["schemathesis==4.32.5", "hypothesis==6.177.1"],
};

const CAN_MAKE_VENVS = "import ensurepip, sys, venv; assert sys.version_info >= (3, 10); print(sys.version)";

function pythonVersion(purpose: string): string {
  const version = output("python3", ["-c", CAN_MAKE_VENVS]);
  if (version !== undefined) return version;
  throw new Remedy(
    `${purpose} needs Python 3.10 or later, with venv. Run \`sudo apt-get install python3 python3-venv\` (Debian) ` +
      "or `brew install python` (macOS), then run this again.",
  );
}

/** Built aside and renamed, so that an interrupted or concurrent install never leaves half an environment. */
function install(packages: string[], folder: string): void {
  say(`installing ${packages.join(" ")} from PyPI (about a minute)`);
  const draft = fs.mkdtempSync(`${folder}.draft-`);
  try {
    run("python3", ["-m", "venv", draft]);
    // Few of their modules are ever imported, and those are compiled then.
    const options = ["--quiet", "--disable-pip-version-check", "--no-compile"];
    run(join(draft, "bin/python"), ["-m", "pip", "install", ...options, ...packages]);
    if (!fs.existsSync(folder)) fs.renameSync(draft, folder);
  } finally {
    fs.rmSync(draft, { recursive: true, force: true });
  }
}

/** A Python that has this tool. Run it with `-m`: the environment's scripts name the folder it was built in. */
export function pythonWith(tool: keyof typeof PINS): string {
  const recipe = JSON.stringify([PINS[tool], pythonVersion(`Testing with ${tool}`)]);
  const folder = join(toolCache, `${tool}-${createHash("sha256").update(recipe).digest("hex").slice(0, 12)}`);
  if (!fs.existsSync(folder)) {
    fs.mkdirSync(toolCache, { recursive: true });
    install(PINS[tool], folder);
  }
  return join(folder, "bin/python");
}

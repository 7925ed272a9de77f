// The licence texts of the crates and npm packages that are compiled or bundled into the package.
import * as fs from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { Remedy } from "../../launcher/shell.ts";
import { root } from "../paths.ts";

interface Component {
  heading: string;
  folder: string;
}

/** Those that the Worker, the launcher and the build scripts bring in. What web/ imports is found by reading it. */
const NPM_PACKAGES = ["@tabler/icons", "bowser", "isbot", "pg", "rapidoc"];

const LICENSE_FILES = ["{LICEN[SC]E,COPYING,COPYRIGHT,NOTICE,UNLICENSE,licen[sc]e}*", "dist/*.LICENSE.txt"];

const INTRODUCTION = `Third-party software in Lintel

The crates are those of Cargo.lock that Cargo fetched for this build, so a few served only to build it. Each is
unmodified, and its source is at the address given. Components that share a text are listed together above it.`;

const read = (...path: string[]): string => fs.readFileSync(join(...path), "utf8");

function importedByWeb(): string[] {
  const sources = fs.globSync("web/**/*.{ts,tsx}", { cwd: root }).map((file) => read(root, file));
  const imports = sources.flatMap((source) => [
    ...source.matchAll(/(?:from|^import) "((?:@[\w-]+\/)?\w[\w.-]*)["/]/gm),
  ]);
  return imports.flatMap(([, name]) => name ?? []);
}

function npmComponents(): Component[] {
  const names = new Set([...NPM_PACKAGES, ...importedByWeb()]);
  const components: Component[] = [];
  // A set's iterator also visits what is added on the way.
  for (const name of names) {
    const folder = join(root, "node_modules", name);
    const { version, license, author, repository, ...manifest } = JSON.parse(read(folder, "package.json"));
    for (const next of Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies })) names.add(next);
    const parts = [`npm ${name} ${version}`, license, author?.name ?? author, repository?.url ?? repository];
    components.push({ heading: parts.filter(Boolean).join(" | "), folder });
  }
  return components;
}

function crateComponents(): Component[] {
  const registries = fs.globSync(join(process.env.CARGO_HOME ?? join(homedir(), ".cargo"), "registry/src/*"));
  const locked = [...read(root, "Cargo.lock").matchAll(/name = "(.+)"\r?\nversion = "(.+)"\r?\nsource = /g)];
  const components = locked.flatMap(([, name, version]) => {
    const folder = registries.map((registry) => join(registry, `${name}-${version}`)).find(fs.existsSync);
    if (!folder) return [];
    const manifest = read(folder, "Cargo.toml");
    const field = (key: string) => new RegExp(`^${key} = "(.+)"`, "m").exec(manifest)?.[1];
    const authors = /^authors = \[([^\]]*)\]/m.exec(manifest)?.[1]?.match(/(?<=^\s*")[^"<]+/gm) ?? [];
    const parts = [`crate ${name} ${version}`, field("license"), authors.map((author) => author.trim()).join(", ")];
    return { heading: [...parts, field("repository")].filter(Boolean).join(" | "), folder };
  });
  if (components.length > 0) return components;
  throw new Remedy("The crates' licences are read from Cargo's registry folder, which lacks them. Run `cargo fetch`.");
}

function textsIn(folder: string): string[] {
  const files = fs.globSync(LICENSE_FILES, { cwd: folder }).filter((name) => fs.statSync(join(folder, name)).isFile());
  if (files.length > 0) return files.sort().map((name) => read(folder, name).replaceAll("\r", "").trim());
  const readme = fs.existsSync(join(folder, "README.md")) ? read(folder, "README.md") : "";
  const fromReadme = /^#+ *licen[sc]e\s+(.*Permission is hereby granted.*?SOFTWARE\.\s*$)/ims.exec(readme)?.[1];
  return [
    fromReadme?.trim() ?? "Published without a licence file. The standard text of the licence named above applies.",
  ];
}

export function thirdPartyLicenses(): string {
  const sections = new Map<string, { text: string; headings: Set<string> }>();
  for (const { heading, folder } of [...npmComponents(), ...crateComponents()]) {
    for (const text of textsIn(folder)) {
      const words = text.replace(/\s+/g, " ");
      const headings = sections.get(words)?.headings ?? new Set();
      sections.set(words, { text, headings: headings.add(heading) });
    }
  }
  const written = [...sections.values()].map(({ text, headings }) => `${[...headings].join("\n")}\n\n${text}`);
  return `${[INTRODUCTION, ...written].join(`\n\n${"=".repeat(100)}\n`)}\n`;
}

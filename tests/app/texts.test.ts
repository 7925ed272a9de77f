import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { readCatalogue, referencesOf } from "../../tools/build/catalogue.ts";
import { appFiles } from "../../tools/build/registry.ts";
import { partOf, textFiles } from "../../tools/build/texts.ts";
import { root } from "../../tools/paths.ts";
import { slug } from "../../web/app/texts/slug.ts";

const app = join(root, "web/app");
const catalogue = readCatalogue(join(root, "locales/en"));
const sources = appFiles(app)
  .filter((path) => /\.tsx?$/.test(path) && path !== "api/schema.ts")
  .map((path) => ({ path, code: readFileSync(join(app, path), "utf8") }));

const captures = (code: string, pattern: RegExp) => [...code.matchAll(pattern)].map(([, found = ""]) => found);
const quoted = (code: string) => captures(code, /"([^"\n]*)"/g);

/** Says whether this code may ask for an id. Where a value decides at run time, any of its family counts. */
function usesOf(code: string): (id: string) => boolean {
  const named = new Set(quoted(code));
  for (const [, family, list = ""] of code.matchAll(/labels\(\s*"([\w-]+)",\s*\[([^\].]*|[^\]]*"\s*,?\s*)\]/g)) {
    for (const value of quoted(list)) named.add(`${family}-${slug(value)}`);
  }
  const families = [
    ...captures(code, /(?:idOf|textFor)\(\s*"([\w-]+)"/g),
    ...captures(code, /labels\("([\w-]+)", [A-Z]/g),
    ...captures(code, /`([a-z][\w-]*)-\$\{/g),
  ];
  return (id) => named.has(id) || families.some((family) => id.startsWith(`${family}-`));
}

test("the app uses each of its messages", () => {
  const code = sources.map(({ code }) => code).join("\n");
  const isAskedFor = usesOf(code);
  const included = new Set([...catalogue.values()].flatMap(referencesOf));
  const ownErrors = new Set(quoted(code).map((key) => `errors-${slug(key)}`));
  const unused = [...catalogue.values()]
    .filter((entry) => partOf(entry) && entry.namespace !== "page")
    .map(({ id }) => id)
    .filter((id) => !included.has(id) && !(id.startsWith("errors-app-") ? ownErrors.has(id) : isAskedFor(id)));
  assert.deepEqual(unused, []);
});

test("an id begins with the name of its file", () => {
  const strays = [...catalogue.values()].filter(
    ({ id, namespace }) => !id.replace(/^-/, "").startsWith(`${namespace === "fields" ? "field" : namespace}-`),
  );
  assert.deepEqual(
    strays.map(({ place }) => place),
    [],
  );
});

test("what everyone loads uses neither the code nor the messages that only staff load", () => {
  const staffIds = [...catalogue.values()].filter((entry) => partOf(entry) === "staff").map(({ id }) => id);
  for (const { path, code } of sources.filter(({ path }) => !path.startsWith("admin/"))) {
    assert.deepEqual(staffIds.filter(usesOf(code)), [], path);
    assert.doesNotMatch(code, /from "[./]*admin\//, path);
  }
});

function build(files: Record<string, string>) {
  const folder = mkdtempSync(join(tmpdir(), "lintel-texts-"));
  try {
    for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, `${name}.ftl`), `${content}\n`);
    return textFiles(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

test("a mistake in any catalogue fails the build, and says where", () => {
  const mistakes: [Record<string, string>, RegExp][] = [
    [{ mail: "mail-a = Fine\nmail-b = { $open" }, /mail\.ftl:2: /],
    [{ a: "a-one = A", b: "a-one = B" }, /b\.ftl:1: a-one is also at a\.ftl:1/],
    [{ a: "a-one = { a-two }" }, /there is no message a-two/],
    [{ a: "a-one = { a-two }\na-two = { a-one }" }, /includes itself/],
    [{ a: "a-one = { admin-two }", admin: "admin-two = Two" }, /admin-two is not loaded with it/],
    [{ a: "a-one = { SHOUT($name) }" }, /no function SHOUT/],
  ];
  for (const [files, message] of mistakes) assert.throws(() => build(files), message);
});

test("mails stay out of the app, and staff's messages out of its first screen", () => {
  const files = build({
    a: "a-links = { $name } has { $count ->\n [one] a link\n *[other] links\n }",
    "admin-users": "admin-users-title = Users",
    mail: "mail-hello = Hello",
    sms: "sms-hello = Hello",
  });
  assert.doesNotMatch(Object.values(files).join(), /Hello/);
  assert.doesNotMatch(files["messages.ts"] ?? "", /= Users/);
  assert.match(files["staff-messages.ts"] ?? "", /= Users/);
  assert.match(files["messages.ts"] ?? "", /"a-links": \{ "name": string \| number; "count": number \}/);
});

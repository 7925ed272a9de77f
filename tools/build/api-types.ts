// Turns the OpenAPI document into the `paths` type that openapi-fetch takes. openapi-typescript does the same, but
// needs the compiler API that TypeScript 7 no longer has. So the document is restated as one JSON Schema of that shape.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { compile, type JSONSchema } from "json-schema-to-typescript";
import { npmBinary, originBinary, root } from "../paths.ts";

export const API_TYPES_FILE: string = join(root, "web/app/api/schema.ts");

type Content = Record<string, { schema?: JSONSchema }>;

interface Operation {
  parameters?: { name: string; in: string; required?: boolean; schema: JSONSchema }[];
  requestBody?: { required?: boolean; content: Content };
  responses: Record<string, { content?: Content }>;
}

interface Document {
  paths: Record<string, Record<string, Operation>>;
  components?: object;
}

function object(properties: Record<string, JSONSchema>, required = Object.keys(properties)): JSONSchema {
  if (Object.keys(properties).length === 0) return { tsType: "Record<never, never>" };
  return { type: "object", properties, required, additionalProperties: false };
}

function mapValues<From>(record: Record<string, From>, change: (value: From) => JSONSchema) {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value)]));
}

function withContent({ content = {} }: { content?: Content }): JSONSchema {
  return object({ content: object(mapValues(content, ({ schema }) => schema ?? {})) });
}

function parametersOf({ parameters = [] }: Operation): JSONSchema {
  const places: Record<string, JSONSchema> = {};
  for (const [place, group = []] of Object.entries(Object.groupBy(parameters, (parameter) => parameter.in))) {
    // Headers, such as Idempotency-Key, are the same on every route and the app sends none of them.
    if (place !== "path" && place !== "query") continue;
    const required = group.filter((parameter) => parameter.required).map(({ name }) => name);
    places[place] = object(Object.fromEntries(group.map(({ name, schema }) => [name, schema])), required);
  }
  const needed = new Set(parameters.filter((parameter) => parameter.required).map((parameter) => parameter.in));
  return object(places, [...needed]);
}

/** Failures are left out: they share one envelope, which the client turns into an exception. */
function operationOf(operation: Operation): JSONSchema {
  const { requestBody, responses } = operation;
  const successes = Object.fromEntries(Object.entries(responses).filter(([status]) => status.startsWith("2")));
  const parts = {
    parameters: parametersOf(operation),
    ...(requestBody && { requestBody: withContent(requestBody) }),
    responses: object(mapValues(successes, withContent)),
  };
  return object(parts, ["parameters", "responses", ...(requestBody?.required ? ["requestBody"] : [])]);
}

/** Drops prose, so that rewording the document does not make the types stale, and types uploads as files. */
function forTypes(_key: string, value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  if ("format" in value && value.format === "binary") return { tsType: "Blob" };
  const isProse = ([key, inner]: [string, unknown]) => /^(description|title)$/.test(key) && typeof inner === "string";
  return Object.fromEntries(Object.entries(value).filter((entry) => !isProse(entry)));
}

/** What web/app/api/schema.ts should hold, according to the debug build of the origin. */
export async function apiTypes(): Promise<string> {
  const json = execFileSync(originBinary("debug"), ["openapi"], { encoding: "utf8", maxBuffer: 64 << 20 });
  const { paths, components }: Document = JSON.parse(json, forTypes);
  const api = Object.fromEntries(Object.entries(paths).filter(([path]) => path.startsWith("/api/")));
  const schema = { ...object(mapValues(api, (methods) => object(mapValues(methods, operationOf)))), components };
  const types = await compile(schema, "Paths", {
    bannerComment: "// Generated from the OpenAPI document by scripts/api-types. Do not edit.",
    additionalProperties: false,
    ignoreMinAndMaxItems: true,
  });
  // openapi-fetch looks statuses up as numbers.
  const input = types.replace(/"(2\d\d)":/g, "$1:");
  const format = ["format", `--stdin-file-path=${API_TYPES_FILE}`];
  return execFileSync(npmBinary("biome"), format, { cwd: root, input, encoding: "utf8" });
}

import type { Json } from "../support/index.ts";

export const DOCUMENTS = ["full", "public", "user", "admin"];

/** A document's operations, by names such as "GET /api/v1/auth/me". */
export function operationsOf(document: Json): Map<string, Json> {
  const paths = Object.entries<Record<string, Json>>(document.paths);
  return new Map(
    paths.flatMap(([path, methods]) =>
      Object.entries(methods).map(([method, operation]) => [`${method.toUpperCase()} ${path}`, operation] as const),
    ),
  );
}

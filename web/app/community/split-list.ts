/** The distinct, non-blank items of a typed list. */
export function splitList(typed: string, separator: string): string[] {
  return [...new Set(typed.split(separator).map((item) => item.trim()))].filter(Boolean);
}

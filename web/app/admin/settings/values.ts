// Between a setting's value and what its input holds. The type of its default says which input that is.

import { t, textFor } from "../../texts/catalogue.ts";
import type { Entry } from "../types.ts";

/** `null` removes a secret. */
export type Draft = string | boolean | null;

export const isSame = (one: unknown, other: unknown) => JSON.stringify(one) === JSON.stringify(other);

export const labelOf = (key: string) =>
  textFor("admin-labels", key) ??
  (key.startsWith("external.") ? textFor("admin-labels", key.slice(key.lastIndexOf(".") + 1)) : undefined) ??
  key;

export function toDraft(value: unknown): Draft {
  if (typeof value === "boolean") return value;
  return Array.isArray(value) ? value.join("\n") : String(value);
}

function parse({ default: usual }: Entry, draft: Draft): unknown {
  if (typeof draft !== "string") return draft;
  if (typeof usual === "number") return Number(draft);
  if (!Array.isArray(usual)) return draft.trim();
  return draft
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean);
}

/** A default is sent as `null`, so that the setting follows a later release's default. */
export function toChange(entry: Entry, draft: Draft): unknown {
  const value = parse(entry, draft);
  return isSame(value, entry.default) ? null : value;
}

export function describe(value: unknown): string {
  if (value === null || value === undefined) return t("admin-settings-by-default");
  if (typeof value === "boolean") return value ? t("admin-settings-on") : t("admin-settings-off");
  if (Array.isArray(value)) return value.join(", ") || t("admin-settings-empty");
  return typeof value === "object" ? JSON.stringify(value) : String(value) || t("admin-settings-empty");
}

import type { Dimension } from "../api/types.ts";
import { locale, t, textFor } from "../texts/catalogue.ts";

const REGIONAL_INDICATOR_OFFSET = 0x1f1e6 - "A".charCodeAt(0);

const flag = (country: string) =>
  String.fromCodePoint(...[...country].map((letter) => letter.charCodeAt(0) + REGIONAL_INDICATOR_OFFSET));

function displayName(type: "region" | "language", code: string): string {
  try {
    return new Intl.DisplayNames(locale(), { type }).of(code) ?? code;
  } catch {
    // A visitor's browser may send anything as its language.
    return code;
  }
}

/** A value of a traffic report, as people read it. */
export function labelOf(by: Dimension, value: string | null): string {
  if (value === null) return by === "referrer" || by.startsWith("utm") ? t("dashboard-none") : t("dashboard-unknown");
  if (by === "country" && /^[A-Z]{2}$/.test(value)) return `${flag(value)} ${displayName("region", value)}`;
  if (by === "language") return displayName("language", value);
  return (by === "device" && textFor("dashboard-device-kinds", value)) || value;
}

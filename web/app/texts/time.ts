// Lengths of time, in words.
import { locale, t } from "./catalogue.ts";

export function duration(length: number): string {
  const rounded = Math.round(length);
  const [minutes, seconds] = [Math.floor(rounded / 60), rounded % 60];
  return minutes > 0 ? t("common-minutes-seconds", { minutes, seconds }) : t("common-seconds", { seconds });
}

/** Such as "3 hours ago". */
export function ago(seconds: number): string {
  const phrase = new Intl.RelativeTimeFormat(locale());
  if (seconds < 60) return phrase.format(-Math.max(1, Math.floor(seconds)), "second");
  if (seconds < 2 * 3600) return phrase.format(-Math.floor(seconds / 60), "minute");
  if (seconds < 48 * 3600) return phrase.format(-Math.floor(seconds / 3600), "hour");
  return phrase.format(-Math.floor(seconds / (24 * 3600)), "day");
}

/** Such as "in 12 minutes". It rounds up, so that trying again then succeeds. */
export function wait(seconds: number): string {
  const phrase = new Intl.RelativeTimeFormat(locale());
  if (seconds < 60) return phrase.format(Math.max(1, Math.ceil(seconds)), "second");
  if (seconds <= 2 * 3600) return phrase.format(Math.ceil(seconds / 60), "minute");
  return phrase.format(Math.ceil(seconds / 3600), "hour");
}

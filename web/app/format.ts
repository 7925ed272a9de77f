// Numbers and dates follow the browser's own locale and time zone.

export const timeZone = Intl.DateTimeFormat().resolvedOptions().timeZone;

const number = (options: Intl.NumberFormatOptions) => new Intl.NumberFormat(undefined, options).format;

export const whole = number({ maximumFractionDigits: 0 });
export const compact = number({ notation: "compact", maximumFractionDigits: 1 });
export const percent = number({ style: "percent", maximumFractionDigits: 1 });
export const count = (value: number) => (value < 100_000 ? whole(value) : compact(value));

export function duration(seconds: number): string {
  const rounded = Math.round(seconds);
  return rounded < 60 ? `${rounded}s` : `${Math.floor(rounded / 60)}m ${rounded % 60}s`;
}

export const date = (time: string) => new Date(time).toLocaleDateString(undefined, { dateStyle: "long" });

export const dateTime = (time: string) =>
  new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });

/** Such as "in 12 minutes". It rounds up, so that trying again then succeeds. */
export function wait(seconds: number): string {
  const phrase = new Intl.RelativeTimeFormat("en");
  if (seconds < 60) return phrase.format(Math.max(1, Math.ceil(seconds)), "second");
  if (seconds <= 2 * 3600) return phrase.format(Math.ceil(seconds / 60), "minute");
  return phrase.format(Math.ceil(seconds / 3600), "hour");
}

/** The local wall-clock time, as a `datetime-local` input holds it. */
export function localInput(time: Date): string {
  return new Date(time.getTime() - time.getTimezoneOffset() * 60_000).toISOString().slice(0, 16);
}

export const withoutScheme = (url: string) => url.replace(/^https?:\/\/(www\.)?/, "").replace(/\/$/, "");

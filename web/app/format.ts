// Numbers and dates follow the browser's own locale and time zone.

export const timeZone = Intl.DateTimeFormat().resolvedOptions().timeZone;

const number = (options: Intl.NumberFormatOptions) => new Intl.NumberFormat(undefined, options).format;

export const whole = number({ maximumFractionDigits: 0 });
export const compact = number({ notation: "compact", maximumFractionDigits: 1 });
export const percent = number({ style: "percent", maximumFractionDigits: 1 });
export const count = (value: number) => (value < 100_000 ? whole(value) : compact(value));

export const date = (time: string) => new Date(time).toLocaleDateString(undefined, { dateStyle: "long" });

export const dateTime = (time: string) =>
  new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });

/** The local wall-clock time, as a `datetime-local` input holds it. */
export function localInput(time: Date): string {
  return new Date(time.getTime() - time.getTimezoneOffset() * 60_000).toISOString().slice(0, 16);
}

export const withoutScheme = (url: string) => url.replace(/^https?:\/\/(www\.)?/, "").replace(/\/$/, "");

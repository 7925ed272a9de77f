import { whole } from "../format.ts";

const UNITS = [
  [86_400, "day"],
  [3600, "hour"],
  [60, "minute"],
  [1, "second"],
] as const;

function span(seconds: number): string {
  const [size, unit] = UNITS.find(([size]) => seconds % size === 0) ?? UNITS[3];
  return seconds === size ? unit : `${whole(seconds / size)} ${unit}s`;
}

export const settings = {
  tabs: { "": "Options", switches: "Kill switches", limits: "Rate limits", history: "History" },
  search: "Search settings",
  noMatches: "No setting matches.",
  readOnly: "You can read these settings, but not change them.",
  groups: {
    site: "Site",
    logins: "Logins",
    codes: "Codes and mailed links",
    pages: "Pages and profiles",
    data: "Data",
    other: "Other",
  },
  save: (count: number) => (count === 0 ? "Save changes" : `Save ${count} ${count === 1 ? "change" : "changes"}`),
  onePerLine: "One on each line.",
  restore: "Restore the default",
  restoreOne: (label: string) => `Restore the default of ${label}`,
  secretStored: "Stored. Type to replace it.",
  secretUnset: "Not set",
  secretToRemove: "Will be removed",
  removeSecret: "Remove the stored value",
  removeSecretOf: (label: string) => `Remove the stored value of ${label}`,
  changedElsewhere: (value: string) => `Someone else has set this to ${value}. Saving replaces that with yours.`,
  empty: "(empty)",
  byDefault: "(default)",
  on: "on",
  off: "off",
};

export const switches = {
  title: "Kill switches",
  about: "Each takes hold within 15 seconds, and needs no saving.",
  turnOff: "Switch off",
  turnOffOne: (label: string) => `Switch off: ${label}`,
  turnedOn: "Switched on",
  turnedOff: "Switched off",
  effects: {
    "platform.registration_enabled": "While it is off, nobody can sign up, even if invited.",
    "analytics.tracking_enabled": "While it is off, no views or clicks are stored, and they cannot be recovered.",
    "features.referral_enabled": "While it is off, referral links and coupons do not work.",
    "auth.sms_login_enabled": "While it is off, nobody can log in or sign up with a texted code.",
  },
};

export const limits = {
  search: "Search routes",
  show: "Show",
  filters: { "": "All routes", changed: "Changed ones" },
  none: "There are no routes.",
  rate: (limit: number, seconds: number) => `${whole(limit)} per ${span(seconds)}`,
  byDefault: (rate: string) => `default ${rate}`,
  about: (rate: string) => `Counted for each user, or else each address. The default is ${rate}.`,
  limit: "Requests",
  window: "Within seconds",
  windowRule: "From 1 second to 31 days.",
  atLeastOne: "Enter a whole number above 0.",
  restore: "Restore",
  restoreOne: (route: string) => `Restore the default of ${route}`,
  restored: "Default restored",
};

export const history = {
  none: "No setting has been changed yet.",
  version: (version: number) => `Version ${version}`,
  noAuthor: "command line",
  change: (from: string, to: string) => `${from} → ${to}`,
};

export const providers = {
  tabs: { "": "Mail", sms: "SMS", storage: "Storage", captcha: "Captcha", logins: "Logins" },
  provider: "Provider",
  names: {
    outbox: "None: write to the outbox folder",
    local: "This server's disk",
    none: "None",
    smtp: "SMTP",
    brevo: "Brevo",
    twilio: "Twilio",
    s3: "S3",
    turnstile: "Turnstile",
    hcaptcha: "hCaptcha",
    recaptcha: "reCAPTCHA",
    google: "Google",
    apple: "Apple",
    x: "X",
  } as Record<string, string>,
  test: "Test",
  testAbout: {
    email: "Sends a mail with the saved settings.",
    sms: "Sends a text with the saved settings.",
    storage: "Stores a small file with the saved settings.",
  },
  to: "Send to",
  badPhone: "Enter a number like +14155550123.",
  run: "Run the test",
  unsaved: "Your changes above are not saved, so the test does not use them.",
  worked: (provider: string) => `It worked, through ${provider}.`,
};

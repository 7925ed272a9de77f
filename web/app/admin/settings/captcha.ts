import { Failure } from "../../api/failure.ts";
import { type Changes, storedValue } from "./store.ts";

const PROVIDER = "external.captcha.active_provider";

/** The settings that a captcha cannot work without, by the error that their lack gives. */
export const CAPTCHA_BLAME = {
  "app.captcha_no_site_key": "external.captcha.site_key",
  "app.captcha_no_secret": "external.captcha.secret",
};

/** A captcha that lacks a key refuses every password login, that of the admin who would mend it too. */
export function checkCaptcha(changes: Changes): void {
  const touchesIt = [PROVIDER, ...Object.values(CAPTCHA_BLAME)].some((key) => key in changes);
  const afterwards = (key: string) => (key in changes ? changes[key] : storedValue(key));
  if (!touchesIt || (afterwards(PROVIDER) ?? "none") === "none") return;
  for (const [error, key] of Object.entries(CAPTCHA_BLAME)) if (!afterwards(key)) throw new Failure(error);
}

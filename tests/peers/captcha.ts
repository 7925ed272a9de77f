import { randomUUID } from "node:crypto";
import { type Answer, type Call, startStandIn } from "./stand-in.ts";

export const CAPTCHAS = ["turnstile", "hcaptcha", "recaptcha"] as const;
type Captcha = (typeof CAPTCHAS)[number];

/** All three services. Each answers on its own path, and accepts each of its own tokens once. */
export async function startCaptchas() {
  const secret = randomUUID();
  const solved = new Map<string, { provider: Captcha; score?: number }>();
  const refuse = (reason: string): Answer => ({ status: 200, json: { success: false, "error-codes": [reason] } });
  const verify =
    (provider: Captcha) =>
    ({ form }: Call): Answer => {
      if (form.get("secret") !== secret) return refuse("invalid-input-secret");
      const token = form.get("response") ?? "";
      const solution = solved.get(token);
      if (solution?.provider !== provider) return refuse("invalid-input-response");
      solved.delete(token);
      return { status: 200, json: { success: true, hostname: "localhost", score: solution.score } };
    };
  const server = await startStandIn({
    "POST /turnstile/v0/siteverify": verify("turnstile"),
    "POST /siteverify": verify("hcaptcha"),
    "POST /recaptcha/api/siteverify": verify("recaptcha"),
  });
  return {
    server,
    settings: {
      "external.captcha.base_url": server.url,
      "external.captcha.site_key": "site-key",
      "external.captcha.secret": secret,
    },
    /** What the widget gives a browser. */
    solve(provider: Captcha, score?: number): string {
      const token = randomUUID();
      solved.set(token, { provider, score });
      return token;
    },
  };
}

import { useContext, useEffect, useRef, useState } from "preact/hooks";
import { Failure } from "../api/failure.ts";
import { platform } from "../session.ts";
import { Problem } from "../ui/feedback.tsx";
import { FormState, type Values } from "../ui/form.tsx";
import { useLoad } from "../ui/hooks.ts";

/** What the three providers' scripts have in common. */
interface Widgets {
  render(box: HTMLElement, options: object): string;
  reset(widget: string): void;
  remove?(widget: string): void;
}

const SCRIPTS: Record<string, { url: string; global: string }> = {
  turnstile: { url: "https://challenges.cloudflare.com/turnstile/v0/api.js", global: "turnstile" },
  hcaptcha: { url: "https://js.hcaptcha.com/1/api.js", global: "hcaptcha" },
  recaptcha: { url: "https://www.google.com/recaptcha/api.js", global: "grecaptcha" },
};

let loading: Promise<Widgets> | undefined;

function loadWidgets(provider: string): Promise<Widgets> {
  loading ??= new Promise((resolve, reject) => {
    const source = SCRIPTS[provider];
    if (!source) return reject(new Failure("app.captcha_blocked"));
    Object.assign(window, { onCaptchaReady: () => resolve(Reflect.get(window, source.global)) });
    const script = document.createElement("script");
    script.src = `${source.url}?render=explicit&onload=onCaptchaReady`;
    script.onerror = () => {
      loading = undefined;
      reject(new Failure("app.captcha_blocked"));
    };
    document.head.append(script);
  });
  return loading;
}

function Widget({ provider, siteKey }: { provider: string; siteKey: string }) {
  const { value: widgets, failure, reload } = useLoad(() => loadWidgets(provider));
  const { sent } = useContext(FormState);
  const [token, setToken] = useState("");
  const box = useRef<HTMLDivElement>(null);
  const widget = useRef<string>(undefined);

  useEffect(() => {
    if (!widgets || !box.current) return;
    const options = { sitekey: siteKey, callback: setToken, "expired-callback": () => setToken("") };
    const id = widgets.render(box.current, options);
    widget.current = id;
    return () => widgets.remove?.(id);
  }, [widgets]);

  useEffect(() => {
    if (widget.current === undefined || sent === 0) return;
    setToken("");
    widgets?.reset(widget.current);
  }, [sent]);

  return (
    <div>
      <div ref={box} class="captcha" />
      <input type="hidden" name="captchaToken" value={token} />
      <Problem failure={failure} retry={reload} />
    </div>
  );
}

/** Shows, and loads, nothing unless the operator has switched a captcha on. */
export function Captcha() {
  const captcha = platform.value?.captcha;
  return captcha ? <Widget {...captcha} /> : null;
}

export function captchaToken(values: Values): string | undefined {
  if (!platform.value?.captcha) return undefined;
  if (!values("captchaToken")) throw new Failure("app.captcha_pending");
  return values("captchaToken");
}

import { useState } from "preact/hooks";
import { data, publicApi } from "../api/client.ts";
import { href, query } from "../router.ts";
import { identity, platform } from "../session.ts";
import { inBrowser } from "../storage.ts";
import { text } from "../texts/index.ts";
import { Note } from "../ui/feedback.tsx";
import { EmailField, PasswordField } from "../ui/fields.tsx";
import { Form, type Values } from "../ui/form.tsx";
import { Captcha, captchaToken } from "./captcha.tsx";
import { AuthLayout } from "./layout.tsx";
import { attemptLogin, type Hurdle, HurdleScreen } from "./outcome.tsx";
import { ProviderButtons } from "./provider-buttons.tsx";

export function Login() {
  const [hurdle, setHurdle] = useState<Hurdle>();
  const [knownEmail, setKnownEmail] = useState(identity.value?.email ?? inBrowser.get("newEmail") ?? "");
  const notice = Object.entries(text.notices).find(([name]) => name === query.value.get("notice"))?.[1];

  async function logIn(values: Values) {
    const body = { email: values("email"), password: values("password"), captchaToken: captchaToken(values) };
    setKnownEmail(body.email);
    setHurdle(await attemptLogin(data(publicApi.POST("/api/v1/auth/login", { body })), body.email));
    inBrowser.set("newEmail", null);
  }

  if (hurdle) return <HurdleScreen hurdle={hurdle} onBack={() => setHurdle(undefined)} />;
  return (
    <AuthLayout title={text.login.title}>
      {identity.value ? <Note>{text.login.ended}</Note> : notice && <Note tone="good">{notice}</Note>}
      <Form submit={text.auth.logIn} blame={{ "auth.login.invalid_credentials": "password" }} onSubmit={logIn}>
        <EmailField defaultValue={knownEmail} autocomplete="username" />
        <PasswordField />
        <Captcha />
      </Form>
      <ProviderButtons />
      <p class="aside">
        <a href={href("/forgot-password")}>{text.login.forgot}</a>
      </p>
      {platform.value?.registrationEnabled && (
        <p class="aside">
          {text.login.noAccount} <a href={href("/signup")}>{text.login.signUp}</a>
        </p>
      )}
    </AuthLayout>
  );
}

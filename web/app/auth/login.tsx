import { useState } from "preact/hooks";
import { data, publicApi } from "../api/client.ts";
import { href, path, query } from "../router.ts";
import { identity, platform } from "../session.ts";
import { inBrowser } from "../storage.ts";
import { t, textFor } from "../texts/catalogue.ts";
import { Note } from "../ui/feedback.tsx";
import { Field, PasswordField } from "../ui/fields.tsx";
import { Form, type Values } from "../ui/form.tsx";
import { Captcha, captchaToken } from "./captcha.tsx";
import { destination } from "./destination.ts";
import { AuthLayout } from "./layout.tsx";
import { attemptLogin, type Hurdle, HurdleScreen } from "./outcome.tsx";
import { ProviderButtons } from "./provider-buttons.tsx";

/** Why a redirect login failed. The key comes from the address, so only our own words are shown for it. */
function RedirectFailure() {
  const key = query.value.get("error");
  if (!key) return null;
  return <Note tone="bad">{textFor("errors", key) ?? t("auth-login-failed")}</Note>;
}

export function Login() {
  const [hurdle, setHurdle] = useState<Hurdle>();
  const [typedName, setTypedName] = useState<string>();
  const knownName = typedName ?? identity.value?.email ?? inBrowser.get("newEmail") ?? "";
  const isInTheWay = !identity.value && path.value !== "/" && path.value !== "/login";
  const isVisitor = (isInTheWay ? path.value : destination()).startsWith("/u/");
  const notice = textFor("auth-notices", query.value.get("notice") ?? "");

  async function logIn(values: Values) {
    const username = values("username").trim().replace(/^@/, "");
    const body = { username, password: values("password"), captchaToken: captchaToken(values) };
    const email = username.includes("@") ? username : "";
    setTypedName(username);
    setHurdle(await attemptLogin(data(publicApi.POST("/api/v1/auth/login", { body })), email));
    inBrowser.set("newEmail", null);
  }

  if (hurdle) return <HurdleScreen hurdle={hurdle} onBack={() => setHurdle(undefined)} />;
  return (
    <AuthLayout title={t("auth-login-title")} about={isInTheWay && t("auth-login-needed")}>
      <RedirectFailure />
      {identity.value ? <Note>{t("auth-login-ended")}</Note> : notice && <Note tone="good">{notice}</Note>}
      <Form submit={t("auth-log-in")} blame={{ "auth.login.invalid_credentials": "password" }} onSubmit={logIn}>
        <Field
          name="username"
          label={t("auth-login-name")}
          defaultValue={knownName}
          inputMode="email"
          autocomplete="username"
          verbatim
        />
        <PasswordField />
        <Captcha />
      </Form>
      <ProviderButtons withPhone={platform.value?.smsLoginEnabled} />
      <p class="aside">
        <a href={href("/forgot-password")}>{t("auth-login-forgot")}</a>
      </p>
      {platform.value?.registrationEnabled && (
        <p class="aside">
          {t("auth-login-no-account")}{" "}
          <a href={href("/signup")}>{t(isVisitor ? "auth-login-join" : "auth-login-sign-up")}</a>
        </p>
      )}
    </AuthLayout>
  );
}

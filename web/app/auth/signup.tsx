import { useState } from "preact/hooks";
import { publicApi } from "../api/client.ts";
import { href } from "../router.ts";
import { platform } from "../session.ts";
import { inBrowser } from "../storage.ts";
import { t } from "../texts/catalogue.ts";
import { Note } from "../ui/feedback.tsx";
import { EmailField, NewPasswordField } from "../ui/fields.tsx";
import { Form, type Values } from "../ui/form.tsx";
import { UsernameField } from "../ui/username-field.tsx";
import { arrival } from "./attribution.ts";
import { Captcha, captchaToken } from "./captcha.tsx";
import { carryDestination } from "./destination.ts";
import { AuthLayout, ToLogin } from "./layout.tsx";
import { ProviderButtons } from "./provider-buttons.tsx";
import { AcceptTerms } from "./terms.tsx";
import { CheckMail } from "./verify-email.tsx";

const BLAME = {
  "auth.register.email_exists": "email",
  "auth.register.invalid_email": "email",
  "auth.register.account_previously_deleted": "email",
  "auth.register.not_allowed": "email",
  "auth.register.username_unavailable": "username",
};

export function SignUp() {
  const [username, setUsername] = useState("");
  const [mailedTo, setMailedTo] = useState<string>();

  async function register(values: Values) {
    const email = values("email");
    await publicApi.POST("/api/v1/auth/register", {
      body: {
        ...arrival(),
        email,
        username,
        password: values("password"),
        acceptedTerms: true,
        acceptedPrivacy: true,
        intent: "creator",
        captchaToken: captchaToken(values),
      },
    });
    // The mailed link opens in another tab, whose login form can then offer the address.
    inBrowser.set("newEmail", email);
    carryDestination();
    setMailedTo(email);
  }

  if (mailedTo) return <CheckMail email={mailedTo} />;
  if (!platform.value?.registrationEnabled) {
    return (
      <AuthLayout title={t("auth-sign-up-closed")} about={t("auth-sign-up-closed-about")}>
        <ToLogin />
      </AuthLayout>
    );
  }
  const { allowlistEnabled, smsLoginEnabled } = platform.value;
  const about = (
    <>
      {t("auth-sign-up-about")}
      <br />
      {t("auth-sign-up-have-account")} <a href={href("/login")}>{t("auth-log-in")}</a>
    </>
  );
  return (
    <AuthLayout title={t("auth-sign-up-title")} about={about} sampleName={username}>
      {allowlistEnabled && <Note>{t("auth-sign-up-invited-only")}</Note>}
      <Form submit={t("auth-sign-up-submit")} blame={BLAME} onSubmit={register}>
        <UsernameField onValue={setUsername} />
        <EmailField />
        <NewPasswordField name="password" label={t("form-password")} />
        <AcceptTerms />
        <Captcha />
      </Form>
      {/* An invitation names an address, so no number can sign up while they are needed */}
      <ProviderButtons withPhone={smsLoginEnabled && !allowlistEnabled} />
    </AuthLayout>
  );
}

import { useState } from "preact/hooks";
import { publicApi } from "../api/client.ts";
import { href, query } from "../router.ts";
import { leave, platform } from "../session.ts";
import { t } from "../texts/catalogue.ts";
import { Button } from "../ui/buttons.tsx";
import { CodeForm } from "../ui/code-form.tsx";
import { EmailField, NewPasswordField } from "../ui/fields.tsx";
import { Form, type Values } from "../ui/form.tsx";
import { PhoneForm } from "../ui/phone-form.tsx";
import { carryDestination } from "./destination.ts";
import { AuthLayout, ToLogin } from "./layout.tsx";

type Recipient = { email: string } | { phoneNumber: string };

function ResetByCode({ to, onRestart }: { to: Recipient; onRestart(): void }) {
  async function reset(otpCode: string, values: Values) {
    const body = { ...to, otpCode, newPassword: values("newPassword") };
    await publicApi.POST("/api/v1/auth/password-reset/confirm", { body });
    leave("reset");
  }
  const isMail = "email" in to;
  return (
    <AuthLayout
      title={t(isMail ? "auth-verify-check-mail" : "auth-reset-check-phone")}
      about={
        isMail ? t("auth-reset-sent-to", { email: to.email }) : t("auth-reset-texted-to", { phone: to.phoneNumber })
      }
    >
      <CodeForm
        submit={t("auth-reset-submit")}
        cancel={<Button onClick={onRestart}>{t("auth-reset-again")}</Button>}
        onCode={reset}
      >
        <NewPasswordField />
      </CodeForm>
      <ToLogin />
    </AuthLayout>
  );
}

export function ForgotPassword() {
  const [byText, setByText] = useState(false);
  const [sentTo, setSentTo] = useState<Recipient>();

  async function mail(values: Values) {
    const body = { email: values("email") };
    await publicApi.POST("/api/v1/auth/forgot-password", { body });
    carryDestination();
    setSentTo(body);
  }

  async function textCode(phone: string) {
    await publicApi.POST("/api/v1/auth/send-otp", { body: { purpose: "reset-password", phone } });
    setSentTo({ phoneNumber: phone });
  }

  if (sentTo) return <ResetByCode to={sentTo} onRestart={() => setSentTo(undefined)} />;
  return (
    <AuthLayout
      title={t("auth-reset-forgot-title")}
      about={t(byText ? "auth-reset-text-about" : "auth-reset-forgot-about")}
    >
      {byText ? (
        <PhoneForm onNumber={textCode} />
      ) : (
        <Form submit={t("auth-reset-ask")} onSubmit={mail}>
          <EmailField />
        </Form>
      )}
      {platform.value?.smsLoginEnabled && (
        <Button onClick={() => setByText(!byText)}>{t(byText ? "auth-reset-by-mail" : "auth-reset-by-text")}</Button>
      )}
      <ToLogin />
    </AuthLayout>
  );
}

export function ResetPassword() {
  const token = query.value.get("token");

  async function reset(values: Values) {
    const body = { token: token ?? "", newPassword: values("newPassword") };
    await publicApi.POST("/api/v1/auth/reset-password", { body });
    leave("reset");
  }

  return (
    <AuthLayout title={t(token ? "auth-reset-title" : "auth-dead-link")} about={token && t("auth-reset-about")}>
      {token && (
        <Form submit={t("auth-reset-submit")} onSubmit={reset}>
          <NewPasswordField />
        </Form>
      )}
      <p class="aside">
        <a href={href("/forgot-password")}>{t("auth-reset-new-link")}</a>
      </p>
    </AuthLayout>
  );
}

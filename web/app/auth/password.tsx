import { useState } from "preact/hooks";
import { publicApi } from "../api/client.ts";
import { href, query } from "../router.ts";
import { leave, platform } from "../session.ts";
import { text } from "../texts/index.ts";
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
      title={isMail ? text.verify.checkMail : text.reset.checkPhone}
      about={isMail ? `${text.reset.sentTo(to.email)} ${text.reset.orCode}` : text.reset.textedTo(to.phoneNumber)}
    >
      <CodeForm
        submit={text.reset.submit}
        cancel={<Button onClick={onRestart}>{text.reset.again}</Button>}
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
    <AuthLayout title={text.reset.forgotTitle} about={byText ? text.reset.textAbout : text.reset.forgotAbout}>
      {byText ? (
        <PhoneForm onNumber={textCode} />
      ) : (
        <Form submit={text.reset.ask} onSubmit={mail}>
          <EmailField />
        </Form>
      )}
      {platform.value?.smsLoginEnabled && (
        <Button onClick={() => setByText(!byText)}>{byText ? text.reset.byMail : text.reset.byText}</Button>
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
    <AuthLayout title={token ? text.reset.title : text.auth.deadLink} about={token && text.reset.about}>
      {token && (
        <Form submit={text.reset.submit} onSubmit={reset}>
          <NewPasswordField />
        </Form>
      )}
      <p class="aside">
        <a href={href("/forgot-password")}>{text.reset.newLink}</a>
      </p>
    </AuthLayout>
  );
}

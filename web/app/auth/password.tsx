import { useState } from "preact/hooks";
import { publicApi } from "../api/client.ts";
import { href, query } from "../router.ts";
import { leave } from "../session.ts";
import { text } from "../texts/index.ts";
import { EmailField, NewPasswordField } from "../ui/fields.tsx";
import { Form, type Values } from "../ui/form.tsx";
import { AuthLayout, ToLogin } from "./layout.tsx";

export function ForgotPassword() {
  const [mailedTo, setMailedTo] = useState<string>();

  async function ask(values: Values) {
    await publicApi.POST("/api/v1/auth/forgot-password", { body: { email: values("email") } });
    setMailedTo(values("email"));
  }

  if (mailedTo) {
    return (
      <AuthLayout title={text.verify.checkMail} about={text.reset.sentTo(mailedTo)}>
        <ToLogin />
      </AuthLayout>
    );
  }
  return (
    <AuthLayout title={text.reset.forgotTitle} about={text.reset.forgotAbout}>
      <Form submit={text.reset.ask} onSubmit={ask}>
        <EmailField />
      </Form>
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

import { useState } from "preact/hooks";
import { data, publicApi } from "../api/client.ts";
import { isFailure } from "../api/failure.ts";
import { navigate, query } from "../router.ts";
import { profile, reloadProfile } from "../session.ts";
import { t } from "../texts/catalogue.ts";
import { CodeForm } from "../ui/code-form.tsx";
import { toast } from "../ui/feedback.tsx";
import { EmailField } from "../ui/fields.tsx";
import { Form, type Values } from "../ui/form.tsx";
import { Reveal } from "../ui/layout.tsx";
import { Captcha, captchaToken } from "./captcha.tsx";
import { AuthLayout, ToLogin } from "./layout.tsx";

function Resend({ email }: { email?: string }) {
  async function resend(values: Values) {
    const body = { email: values("email"), captchaToken: captchaToken(values) };
    await publicApi.POST("/api/v1/auth/resend-verification", { body });
    toast(t("auth-verify-resent"));
  }
  return (
    <Form submit={t("auth-verify-resend")} onSubmit={resend}>
      <EmailField defaultValue={email} />
      <Captcha />
    </Form>
  );
}

/** For someone whose mail is on another device, or whose mail program breaks links. */
function ByCode({ email, onConfirmed }: { email: string; onConfirmed(): void }) {
  const [challengeId, setChallengeId] = useState("");

  async function send(values: Values) {
    const body = { purpose: "verify-email", email: values("email") } as const;
    setChallengeId((await data(publicApi.POST("/api/v1/auth/send-otp", { body }))).challengeId);
  }

  if (!challengeId) {
    return (
      <Form submit={t("auth-verify-send-code")} onSubmit={send}>
        <EmailField defaultValue={email} />
      </Form>
    );
  }
  return (
    <CodeForm
      submit={t("auth-verify-submit")}
      hint={t("auth-second-factor-about-email")}
      resend={() => publicApi.POST("/api/v1/auth/resend-otp", { body: { challengeId } })}
      onCode={(code) => publicApi.POST("/api/v1/auth/verify-otp", { body: { challengeId, code } }).then(onConfirmed)}
    />
  );
}

export function CheckMail({ email, onBack }: { email: string; onBack?(): void }) {
  function confirmed() {
    navigate("/login?notice=verified");
    onBack?.();
  }
  return (
    <AuthLayout
      title={t("auth-verify-check-mail")}
      about={email ? t("auth-verify-sent-to", { email }) : t("auth-verify-sent")}
    >
      <Reveal button={t("auth-verify-no-mail")} icon="mail">
        {() => <Resend email={email} />}
      </Reveal>
      <Reveal button={t("auth-verify-use-code")}>{() => <ByCode email={email} onConfirmed={confirmed} />}</Reveal>
      <ToLogin onClick={onBack} />
    </AuthLayout>
  );
}

/** Waits for a press, since mail scanners open links and some of them run scripts. */
export function VerifyEmail() {
  const token = query.value.get("token") ?? "";
  const [isDead, setDead] = useState(!token);

  async function confirm() {
    try {
      await publicApi.POST("/api/v1/auth/verify-email", { body: { token } });
    } catch (thrown) {
      if (!isFailure(thrown, "auth.verify_email.invalid_token") && !isFailure(thrown, "VALIDATION_FAILED"))
        throw thrown;
      return setDead(true);
    }
    if (!profile.value) return navigate("/login?notice=verified", { replace: true });
    await reloadProfile();
    toast(t("auth-verify-confirmed"));
    navigate("/account", { replace: true });
  }

  if (isDead) {
    return (
      <AuthLayout title={t("auth-dead-link")} about={t("auth-verify-dead-about")}>
        <Resend />
        <ToLogin />
      </AuthLayout>
    );
  }
  return (
    <AuthLayout title={t("auth-verify-title")} about={t("auth-verify-about")}>
      <Form submit={t("auth-verify-submit")} onSubmit={confirm} />
    </AuthLayout>
  );
}

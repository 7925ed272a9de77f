import { useState } from "preact/hooks";
import { data, publicApi } from "../api/client.ts";
import { isFailure } from "../api/failure.ts";
import { t } from "../texts/catalogue.ts";
import { Button } from "../ui/buttons.tsx";
import { CodeForm } from "../ui/code-form.tsx";
import { Note } from "../ui/feedback.tsx";
import { Field } from "../ui/fields.tsx";
import type { Values } from "../ui/form.tsx";
import { PhoneForm } from "../ui/phone-form.tsx";
import { arrival } from "./attribution.ts";
import { AuthLayout, ToLogin } from "./layout.tsx";
import { attemptLogin, type Hurdle, HurdleScreen } from "./outcome.tsx";
import { AcceptTerms, ImpliedTerms } from "./terms.tsx";

/** Logs in or signs up. Only a right code reveals that a number is new, and the name is asked for then. */
export function SmsLogin() {
  const [phoneNumber, setPhoneNumber] = useState("");
  const [isNew, setNew] = useState(false);
  const [hurdle, setHurdle] = useState<Hurdle>();

  async function send(to: string) {
    await publicApi.POST("/api/v1/auth/otp/request", { body: { phoneNumber: to } });
    setPhoneNumber(to);
  }

  async function verify(otpCode: string, values: Values) {
    const fullName = values("fullName").trim() || undefined;
    const body = { phoneNumber, otpCode, fullName, referralCode: arrival().referralCode };
    try {
      setHurdle(await attemptLogin(data(publicApi.POST("/api/v1/auth/otp/verify", { body }))));
    } catch (thrown) {
      if (isNew || !isFailure(thrown, "VALIDATION_FAILED") || !thrown.fields.fullName) throw thrown;
      setNew(true);
    }
  }

  function startAgain() {
    setPhoneNumber("");
    setNew(false);
  }

  if (hurdle) return <HurdleScreen hurdle={hurdle} />;
  return (
    <AuthLayout
      title={t("auth-sms-login-title")}
      about={phoneNumber ? t("auth-sms-login-sent-to", { phone: phoneNumber }) : t("auth-sms-login-about")}
    >
      {phoneNumber ? (
        <CodeForm
          submit={t(isNew ? "auth-sign-up-submit" : "common-continue")}
          cancel={<Button onClick={startAgain}>{t("auth-sms-login-other-number")}</Button>}
          resend={() => send(phoneNumber)}
          onCode={verify}
        >
          {isNew && (
            <>
              <Note>{t("auth-sms-login-is-new")}</Note>
              <Field name="fullName" label={t("auth-sms-login-name")} maxLength={150} autocomplete="name" />
              <AcceptTerms />
            </>
          )}
        </CodeForm>
      ) : (
        <>
          <PhoneForm onNumber={send} />
          <ImpliedTerms />
        </>
      )}
      <ToLogin />
    </AuthLayout>
  );
}

import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { api, publicApi } from "../api/client.ts";
import type { Profile } from "../api/types.ts";
import { noteDestination } from "../auth/destination.ts";
import { leave, platform } from "../session.ts";
import { t } from "../texts/catalogue.ts";
import { CodeForm } from "../ui/code-form.tsx";
import { toast } from "../ui/feedback.tsx";
import { NewPasswordField, PasswordField } from "../ui/fields.tsx";
import { Form, type Values } from "../ui/form.tsx";
import { Card, Reveal } from "../ui/layout.tsx";
import { PhoneForm } from "../ui/phone-form.tsx";
import { otherLoginsEnded } from "./devices.tsx";

const BLAME = {
  "auth.change_password.invalid_current": "currentPassword",
  "auth.change_password.same_as_current": "newPassword",
};

async function change(values: Values) {
  const body = { currentPassword: values("currentPassword"), newPassword: values("newPassword") };
  await api.POST("/api/v1/auth/change-password", { body });
  otherLoginsEnded();
  toast(t("account-password-changed"));
}

/** An account made through a provider gets its first password the way a forgotten one is replaced. */
async function mailLink(email: string) {
  await publicApi.POST("/api/v1/auth/forgot-password", { body: { email } });
  toast(t("account-password-link-sent"));
}

/** The same, for an account with no address. The number is asked for, since the app knows only its mask. */
function SetByText({ mask, cancel }: { mask: string; cancel: ComponentChildren }) {
  const [phoneNumber, setPhoneNumber] = useState("");

  async function send(phone: string) {
    await publicApi.POST("/api/v1/auth/send-otp", { body: { purpose: "reset-password", phone } });
    setPhoneNumber(phone);
  }

  async function set(otpCode: string, values: Values) {
    const body = { phoneNumber, otpCode, newPassword: values("newPassword") };
    await publicApi.POST("/api/v1/auth/password-reset/confirm", { body });
    // Where an address can now be added.
    noteDestination("/account");
    leave("password-set");
  }

  if (!phoneNumber)
    return <PhoneForm hint={t("account-password-your-number", { mask })} cancel={cancel} onNumber={send} />;
  return (
    <CodeForm
      submit={t("auth-reset-submit")}
      hint={t("account-password-texted-to", { phone: phoneNumber })}
      cancel={cancel}
      onCode={set}
    >
      <NewPasswordField />
      <p>{t("auth-reset-about")}</p>
    </CodeForm>
  );
}

function FirstPassword({ profile: { email, phoneMask } }: { profile: Profile }) {
  if (email) return <Form submit={t("account-password-mail-link")} onSubmit={() => mailLink(email)} />;
  if (!platform.value?.smsLoginEnabled) return null;
  if (!phoneMask) return <p class="hint">{t("account-password-needs-phone")}</p>;
  return (
    <Reveal button={t("account-password-by-text")}>{(cancel) => <SetByText mask={phoneMask} cancel={cancel} />}</Reveal>
  );
}

export function Password({ profile }: { profile: Profile }) {
  if (!profile.hasPassword) {
    const about = profile.socialAccounts.length > 0 ? t("account-password-none") : t("account-password-none-by-text");
    return (
      <Card title={t("form-password")} about={about}>
        <FirstPassword profile={profile} />
      </Card>
    );
  }
  return (
    <Card title={t("form-password")} about={t("account-password-about")}>
      <Reveal button={t("account-password-change")}>
        {(cancel, close) => (
          <Form
            submit={t("account-password-change")}
            blame={BLAME}
            actions={cancel}
            onSubmit={(values) => change(values).then(close)}
          >
            <PasswordField name="currentPassword" label={t("account-password-current")} />
            <NewPasswordField />
          </Form>
        )}
      </Reveal>
    </Card>
  );
}

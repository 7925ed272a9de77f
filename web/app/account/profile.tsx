import { useState } from "preact/hooks";
import { api } from "../api/client.ts";
import { Failure } from "../api/failure.ts";
import type { Profile } from "../api/types.ts";
import { href } from "../router.ts";
import { platform, reloadProfile } from "../session.ts";
import { t } from "../texts/catalogue.ts";
import { Note, toast } from "../ui/feedback.tsx";
import { EmailField, Field, PasswordField } from "../ui/fields.tsx";
import { Form, type Values } from "../ui/form.tsx";
import { Card, Reveal } from "../ui/layout.tsx";
import { USERNAME_BLAME, UsernameField } from "../ui/username-field.tsx";

const EMAIL_BLAME = {
  "user.change_email.password_incorrect": "password",
  "user.change_email.email_same": "newEmail",
  "user.change_email.email_invalid": "newEmail",
  "user.change_email.email_taken": "newEmail",
  "user.change_email.email_previously_deleted": "newEmail",
};

/** Sends only a change: a name that was given with a texted code may be longer than this route takes. */
export async function saveName(typed: string, current: string | null): Promise<void> {
  const displayName = typed.trim() || null;
  if (displayName !== current) await api.PATCH("/api/v1/users/profile", { body: { displayName } });
}

export function Name({ profile }: { profile: Profile }) {
  async function save(values: Values) {
    await saveName(values("displayName"), profile.displayName);
    await reloadProfile();
    toast(t("common-saved"));
  }
  return (
    <Card title={t("account-profile")}>
      <Form submit={t("common-save")} onSubmit={save}>
        <Field
          name="displayName"
          label={t("editor-design-name")}
          defaultValue={profile.displayName ?? ""}
          maxLength={100}
          autocomplete="name"
          optional
        />
      </Form>
    </Card>
  );
}

export function Username({ profile }: { profile: Profile }) {
  async function save(values: Values) {
    if (values("username") === profile.username) throw new Failure("error.user.username_same");
    await api.PATCH("/api/v1/users/username", { body: { username: values("username") } });
    await reloadProfile();
    toast(t("common-saved"));
  }
  return (
    <Card title={t("account-address")} about={t("account-address-about")}>
      <Form submit={t("account-change-username")} blame={USERNAME_BLAME} onSubmit={save}>
        <UsernameField current={profile.username ?? ""} />
      </Form>
    </Card>
  );
}

export function Email({ profile }: { profile: Profile }) {
  const [mailedTo, setMailedTo] = useState<string>();
  async function change(values: Values) {
    const body = { newEmail: values("newEmail"), password: values("password") };
    await api.POST("/api/v1/users/change-email", { body });
    setMailedTo(body.newEmail);
  }
  return (
    <Card title={t("form-email")} about={profile.email ?? t("account-no-email")}>
      {mailedTo && <Note tone="good">{t("account-email-sent", { email: mailedTo })}</Note>}
      {profile.hasPassword ? (
        <Reveal button={t(profile.email ? "account-change-email" : "account-add-email")}>
          {(cancel, close) => (
            <Form
              submit={t("account-send-link")}
              blame={EMAIL_BLAME}
              actions={cancel}
              onSubmit={(values) => change(values).then(close)}
            >
              <EmailField name="newEmail" label={t("account-new-email")} />
              <PasswordField />
            </Form>
          )}
        </Reveal>
      ) : (
        (profile.email || platform.value?.smsLoginEnabled) && (
          <p class="hint">
            {t(profile.email ? "account-change-needs-password" : "account-add-needs-password")}{" "}
            <a href={href("/account/security")}>
              {t(profile.email ? "account-set-password" : "account-password-by-text")}
            </a>
          </p>
        )
      )}
    </Card>
  );
}

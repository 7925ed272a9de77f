import { api, publicApi } from "../api/client.ts";
import type { Profile } from "../api/types.ts";
import { text } from "../texts/index.ts";
import { toast } from "../ui/feedback.tsx";
import { NewPasswordField, PasswordField } from "../ui/fields.tsx";
import { Form, type Values } from "../ui/form.tsx";
import { Card, Reveal } from "../ui/layout.tsx";
import { otherLoginsEnded } from "./devices.tsx";

const BLAME = {
  "auth.change_password.invalid_current": "currentPassword",
  "auth.change_password.same_as_current": "newPassword",
};

async function change(values: Values) {
  const body = { currentPassword: values("currentPassword"), newPassword: values("newPassword") };
  await api.POST("/api/v1/auth/change-password", { body });
  otherLoginsEnded();
  toast(text.password.changed);
}

/** An account made through a provider gets its first password the way a forgotten one is replaced. */
async function mailLink(email: string) {
  await publicApi.POST("/api/v1/auth/forgot-password", { body: { email } });
  toast(text.password.linkSent);
}

export function Password({ profile: { hasPassword, email } }: { profile: Profile }) {
  if (!hasPassword) {
    return (
      <Card title={text.form.password} about={text.password.none}>
        {email && <Form submit={text.password.mailLink} onSubmit={() => mailLink(email)} />}
      </Card>
    );
  }
  return (
    <Card title={text.form.password} about={text.password.about}>
      <Reveal button={text.password.change}>
        {(cancel, close) => (
          <Form
            submit={text.password.change}
            blame={BLAME}
            actions={cancel}
            onSubmit={(values) => change(values).then(close)}
          >
            <PasswordField name="currentPassword" label={text.password.current} />
            <NewPasswordField />
          </Form>
        )}
      </Reveal>
    </Card>
  );
}

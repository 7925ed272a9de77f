import { saveName } from "../account/profile.tsx";
import { api } from "../api/client.ts";
import type { Profile } from "../api/types.ts";
import { reloadProfile } from "../session.ts";
import { t } from "../texts/catalogue.ts";
import { toast } from "../ui/feedback.tsx";
import { Field } from "../ui/fields.tsx";
import { Form, type Values } from "../ui/form.tsx";
import { Card, Title } from "../ui/layout.tsx";
import { USERNAME_BLAME, UsernameField } from "../ui/username-field.tsx";

/** For an account that has no page yet. One made through a provider has no username either. */
export function Welcome({ profile: { username, displayName } }: { profile: Profile }) {
  async function publish(values: Values) {
    await saveName(values("displayName"), displayName);
    try {
      if (!username) await api.PATCH("/api/v1/users/username", { body: { username: values("username") } });
      await api.POST("/api/v1/creators/upgrade");
    } finally {
      // If only the username was taken up, the next try must not claim it again.
      await reloadProfile();
    }
    toast(t("shell-welcome-published"));
  }

  return (
    <div class="narrow stack">
      <Title>{t("shell-welcome-title")}</Title>
      <Card
        title={t("shell-welcome-card")}
        about={username && t("shell-welcome-address", { address: `${location.host}/${username}` })}
      >
        <Form submit={t("shell-welcome-submit")} blame={USERNAME_BLAME} onSubmit={publish}>
          {!username && <UsernameField />}
          <Field
            name="displayName"
            label={t("editor-design-name")}
            hint={t("shell-welcome-name-hint")}
            defaultValue={displayName ?? ""}
            maxLength={100}
            autocomplete="name"
            optional
          />
        </Form>
      </Card>
    </div>
  );
}

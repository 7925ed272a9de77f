import { api } from "../api/client.ts";
import type { Profile } from "../api/types.ts";
import { leave } from "../session.ts";
import { t } from "../texts/catalogue.ts";
import { Check, PasswordField } from "../ui/fields.tsx";
import { Form, type Values } from "../ui/form.tsx";
import { Card, Reveal } from "../ui/layout.tsx";

export function Deactivation({ profile: { email } }: { profile: Profile }) {
  async function deactivate() {
    await api.POST("/api/v1/users/deactivate");
    leave(email ? "deactivated" : "deactivated-no-email");
  }
  return (
    <Card
      title={t("account-closing-deactivate")}
      about={t(email ? "account-closing-deactivate-about" : "account-closing-deactivate-about-no-email")}
    >
      <Reveal button={t("account-closing-deactivate")}>
        {(cancel) => (
          <Form submit={t("account-closing-deactivate-now")} kind="danger" actions={cancel} onSubmit={deactivate}>
            <Check name="understood" problem={t("account-closing-must-confirm")}>
              {t("account-closing-deactivate-confirm")}
            </Check>
          </Form>
        )}
      </Reveal>
    </Card>
  );
}

export function Deletion({ profile: { hasPassword } }: { profile: Profile }) {
  async function schedule(values: Values) {
    if (hasPassword) await api.POST("/api/v1/users/delete", { body: { password: values("password") } });
    else await api.POST("/api/v1/gdpr/delete");
    leave("deleting");
  }
  return (
    <Card title={t("account-closing-delete")} about={t("account-closing-delete-about")}>
      <Reveal button={t("account-closing-delete")} icon="trash">
        {(cancel) => (
          <Form
            submit={t("account-closing-delete-now")}
            kind="danger"
            blame={{ "error.user.password_incorrect": "password" }}
            actions={cancel}
            onSubmit={schedule}
          >
            {hasPassword && <PasswordField />}
            <Check name="understood" problem={t("account-closing-must-confirm")}>
              {t("account-closing-delete-confirm")}
            </Check>
          </Form>
        )}
      </Reveal>
    </Card>
  );
}

import { api } from "../api/client.ts";
import type { Profile } from "../api/types.ts";
import { leave } from "../session.ts";
import { text } from "../texts/index.ts";
import { Check, PasswordField } from "../ui/fields.tsx";
import { Form, type Values } from "../ui/form.tsx";
import { Card, Reveal } from "../ui/layout.tsx";

const words = text.closing;

export function Deactivation({ profile: { email } }: { profile: Profile }) {
  async function deactivate() {
    await api.POST("/api/v1/users/deactivate");
    leave(email ? "deactivated" : "deactivatedNoEmail");
  }
  return (
    <Card title={words.deactivate} about={email ? words.deactivateAbout : words.deactivateAboutNoEmail}>
      <Reveal button={words.deactivate}>
        {(cancel) => (
          <Form submit={words.deactivateNow} kind="danger" actions={cancel} onSubmit={deactivate}>
            <Check name="understood" problem={words.mustConfirm}>
              {words.deactivateConfirm}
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
    <Card title={words.delete} about={words.deleteAbout}>
      <Reveal button={words.delete} icon="trash">
        {(cancel) => (
          <Form
            submit={words.deleteNow}
            kind="danger"
            blame={{ "error.user.password_incorrect": "password" }}
            actions={cancel}
            onSubmit={schedule}
          >
            {hasPassword && <PasswordField />}
            <Check name="understood" problem={words.mustConfirm}>
              {words.deleteConfirm}
            </Check>
          </Form>
        )}
      </Reveal>
    </Card>
  );
}

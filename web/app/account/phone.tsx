import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { api, data } from "../api/client.ts";
import type { Profile } from "../api/types.ts";
import { reloadProfile } from "../session.ts";
import { t } from "../texts/catalogue.ts";
import { CodeForm } from "../ui/code-form.tsx";
import { toast } from "../ui/feedback.tsx";
import { Form } from "../ui/form.tsx";
import { Card, Reveal } from "../ui/layout.tsx";
import { PhoneForm } from "../ui/phone-form.tsx";

function NewNumber({ cancel, onDone }: { cancel: ComponentChildren; onDone(): void }) {
  const [challengeId, setChallengeId] = useState("");

  async function send(phone: string) {
    const body = { purpose: "verify-phone-profile", phone } as const;
    setChallengeId((await data(api.POST("/api/v1/auth/send-otp", { body }))).challengeId);
  }

  async function verify(code: string) {
    await api.POST("/api/v1/auth/verify-otp", { body: { challengeId, code } });
    await reloadProfile();
    toast(t("common-saved"));
    onDone();
  }

  if (!challengeId) return <PhoneForm cancel={cancel} onNumber={send} />;
  return (
    <CodeForm
      submit={t("account-phone-confirm")}
      hint={t("auth-second-factor-about-sms")}
      cancel={cancel}
      resend={() => api.POST("/api/v1/auth/resend-otp", { body: { challengeId } })}
      onCode={verify}
    />
  );
}

async function remove() {
  await api.DELETE("/api/v1/auth/phone");
  await reloadProfile();
  toast(t("account-phone-removed"));
}

export function Phone({ profile: { phoneMask } }: { profile: Profile }) {
  return (
    <Card
      title={t("account-phone-title")}
      about={t("account-phone-about")}
      aside={phoneMask && <span class="badge">{phoneMask}</span>}
    >
      <div class="row">
        <Reveal button={t(phoneMask ? "account-phone-change" : "account-phone-add")}>
          {(cancel, close) => <NewNumber cancel={cancel} onDone={close} />}
        </Reveal>
        {phoneMask && (
          <Reveal button={t("account-phone-remove")} icon="trash">
            {(cancel) => (
              <Form submit={t("account-phone-really-remove")} kind="danger" actions={cancel} onSubmit={remove}>
                <p>{t("account-phone-remove-warning")}</p>
              </Form>
            )}
          </Reveal>
        )}
      </div>
    </Card>
  );
}

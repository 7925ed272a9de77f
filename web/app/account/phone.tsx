import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { api, data } from "../api/client.ts";
import type { Profile } from "../api/types.ts";
import { reloadProfile } from "../session.ts";
import { text } from "../texts/index.ts";
import { ActionButton } from "../ui/buttons.tsx";
import { toast } from "../ui/feedback.tsx";
import { CodeField, Field, withoutSpaces } from "../ui/fields.tsx";
import { Form, type Values } from "../ui/form.tsx";
import { Card, Reveal } from "../ui/layout.tsx";

const BLAME = { "auth.otp.send.country_not_allowed": "phone", "auth.otp.verify.invalid": "code" };

function PhoneForm({ cancel, onDone }: { cancel: ComponentChildren; onDone(): void }) {
  const [challengeId, setChallengeId] = useState("");

  async function send(values: Values) {
    const body = { purpose: "verify-phone-profile", phone: values("phone").replace(/[^+\d]/g, "") } as const;
    setChallengeId((await data(api.POST("/api/v1/auth/send-otp", { body }))).challengeId);
  }

  async function resend() {
    await api.POST("/api/v1/auth/resend-otp", { body: { challengeId } });
    toast(text.phone.resent);
  }

  async function verify(values: Values) {
    await api.POST("/api/v1/auth/verify-otp", { body: { challengeId, code: withoutSpaces(values("code")) } });
    await reloadProfile();
    toast(text.common.saved);
    onDone();
  }

  if (!challengeId) {
    return (
      <Form key="number" submit={text.phone.send} blame={BLAME} actions={cancel} onSubmit={send}>
        <Field
          name="phone"
          type="tel"
          label={text.phone.number}
          hint={text.phone.format}
          problem={text.phone.format}
          pattern="\s*\+[1-9](\D*\d){7,14}\s*"
          autocomplete="tel"
          verbatim
        />
      </Form>
    );
  }
  const actions = (
    <>
      {cancel}
      <ActionButton kind="quiet" action={resend}>
        {text.phone.resend}
      </ActionButton>
    </>
  );
  return (
    <Form key="code" submit={text.phone.confirm} blame={BLAME} actions={actions} onSubmit={verify}>
      <CodeField hint={text.secondFactor.about.sms} />
    </Form>
  );
}

export function Phone({ profile: { phoneMask } }: { profile: Profile }) {
  return (
    <Card title={text.phone.title} about={text.phone.about} aside={phoneMask && <span class="badge">{phoneMask}</span>}>
      <Reveal button={phoneMask ? text.phone.change : text.phone.add}>
        {(cancel, close) => <PhoneForm cancel={cancel} onDone={close} />}
      </Reveal>
    </Card>
  );
}

// A row for each kind of second factor, with the steps that turn it on.

import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { api, data } from "../api/client.ts";
import { t } from "../texts/catalogue.ts";
import { idOf } from "../texts/ids.ts";
import { ActionButton, Button } from "../ui/buttons.tsx";
import { CodeForm } from "../ui/code-form.tsx";
import { CodeField, withoutSpaces } from "../ui/fields.tsx";
import { Form, type Values } from "../ui/form.tsx";

interface FactorProps {
  isOn: boolean;
  onTurnedOn(backupCodes?: string[] | null): unknown;
}

function Row({
  name,
  hint,
  isOn,
  children,
}: {
  name: string;
  hint: string;
  isOn: boolean;
  children: ComponentChildren;
}) {
  return (
    <li class="row spread">
      <div>
        <strong>{name}</strong>
        <p class="hint">{hint}</p>
      </div>
      {isOn ? <span class="badge good">{t("account-two-factor-in-use")}</span> : children}
    </li>
  );
}

const startSetup = () => data(api.POST("/api/v1/auth/2fa/setup"));

export function Authenticator({ isOn, onTurnedOn }: FactorProps) {
  const [setup, setSetup] = useState<Awaited<ReturnType<typeof startSetup>>>();

  async function verify(values: Values) {
    const body = { code: withoutSpaces(values("code")) };
    onTurnedOn((await data(api.POST("/api/v1/auth/2fa/verify", { body }))).backupCodes);
  }

  const cancel = <Button onClick={() => setSetup(undefined)}>{t("common-cancel")}</Button>;
  return (
    <Row name={t("account-two-factor-app")} hint={t("account-two-factor-app-hint")} isOn={isOn}>
      {setup ? (
        <Form
          submit={t("account-two-factor-turn-on")}
          blame={{ "auth.2fa.invalid_code": "code" }}
          actions={cancel}
          onSubmit={verify}
        >
          <p>
            {t("account-two-factor-scan")} <a href={setup.otpauthUrl}>{t("account-two-factor-open-app")}</a>
          </p>
          <img class="qr" src={setup.qrCodeDataUrl} alt={t("account-two-factor-qr-alt")} />
          <div>
            <p class="hint">{t("account-two-factor-or-type")}</p>
            <code class="snippet">{setup.secret}</code>
          </div>
          <CodeField />
        </Form>
      ) : (
        <ActionButton action={() => startSetup().then(setSetup)}>{t("account-two-factor-set-up")}</ActionButton>
      )}
    </Row>
  );
}

/** `target` is the account's address or number, if it has one. */
export function SentCode(props: FactorProps & { channel: "email" | "sms"; target?: string | null }) {
  const { channel, target, isOn, onTurnedOn } = props;
  const word = (part: "name" | "missing" | "start") => t(`account-two-factor-channels-${channel}-${part}`);
  const [challengeId, setChallengeId] = useState("");

  async function send() {
    const body = { purpose: `2fa-${channel}` } as const;
    setChallengeId((await data(api.POST("/api/v1/auth/send-otp", { body }))).challengeId);
  }

  async function verify(code: string) {
    const { backupCodes } = await data(api.POST("/api/v1/auth/verify-otp", { body: { challengeId, code } }));
    await onTurnedOn(backupCodes);
  }

  return (
    <Row name={word("name")} hint={target ? t("account-two-factor-goes-to", { target }) : word("missing")} isOn={isOn}>
      {challengeId ? (
        <CodeForm
          submit={t("account-two-factor-turn-on")}
          hint={t(idOf("auth-second-factor-about", channel))}
          cancel={<Button onClick={() => setChallengeId("")}>{t("common-cancel")}</Button>}
          resend={() => api.POST("/api/v1/auth/resend-otp", { body: { challengeId } })}
          onCode={verify}
        />
      ) : (
        target && <ActionButton action={send}>{word("start")}</ActionButton>
      )}
    </Row>
  );
}

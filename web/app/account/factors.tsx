// A row for each kind of second factor, with the steps that turn it on.
import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { api, data } from "../api/client.ts";
import { text } from "../texts/index.ts";
import { ActionButton, Button } from "../ui/buttons.tsx";
import { CodeForm } from "../ui/code-form.tsx";
import { CodeField, withoutSpaces } from "../ui/fields.tsx";
import { Form, type Values } from "../ui/form.tsx";

const words = text.twoFactor;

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
      {isOn ? <span class="badge good">{words.inUse}</span> : children}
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

  const cancel = <Button onClick={() => setSetup(undefined)}>{text.common.cancel}</Button>;
  return (
    <Row name={words.app} hint={words.appHint} isOn={isOn}>
      {setup ? (
        <Form submit={words.turnOn} blame={{ "auth.2fa.invalid_code": "code" }} actions={cancel} onSubmit={verify}>
          <p>
            {words.scan} <a href={setup.otpauthUrl}>{words.openApp}</a>
          </p>
          <img class="qr" src={setup.qrCodeDataUrl} alt={words.qrAlt} />
          <div>
            <p class="hint">{words.orType}</p>
            <code class="snippet">{setup.secret}</code>
          </div>
          <CodeField />
        </Form>
      ) : (
        <ActionButton action={() => startSetup().then(setSetup)}>{words.setUp}</ActionButton>
      )}
    </Row>
  );
}

/** `target` is the account's address or number, if it has one. */
export function SentCode(props: FactorProps & { channel: "email" | "sms"; target?: string | null }) {
  const { channel, target, isOn, onTurnedOn } = props;
  const { name, missing, start } = words.channels[channel];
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
    <Row name={name} hint={target ? words.goesTo(target) : missing} isOn={isOn}>
      {challengeId ? (
        <CodeForm
          submit={words.turnOn}
          hint={text.secondFactor.about[channel]}
          cancel={<Button onClick={() => setChallengeId("")}>{text.common.cancel}</Button>}
          resend={() => api.POST("/api/v1/auth/resend-otp", { body: { challengeId } })}
          onCode={verify}
        />
      ) : (
        target && <ActionButton action={send}>{start}</ActionButton>
      )}
    </Row>
  );
}

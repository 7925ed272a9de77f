import { signal } from "@preact/signals";
import { useState } from "preact/hooks";
import { api, data } from "../api/client.ts";
import type { Profile } from "../api/types.ts";
import { leave, platformName } from "../session.ts";
import { text } from "../texts/index.ts";
import { ActionButton, Button, CopyButton } from "../ui/buttons.tsx";
import { saveFile } from "../ui/download.ts";
import { Note } from "../ui/feedback.tsx";
import { CodeField, PasswordField, withoutSpaces } from "../ui/fields.tsx";
import { Form, type Values } from "../ui/form.tsx";
import { Card, Reveal } from "../ui/layout.tsx";

const BLAME = { "auth.2fa.invalid_code": "code", "auth.2fa.invalid_password": "password" };
const words = text.twoFactor;

/** Shown only once, so they outlast a visit to another screen. */
const firstCodes = signal<string[]>();

const startSetup = () => data(api.POST("/api/v1/auth/2fa/setup"));
const codeOf = (values: Values) => ({ code: withoutSpaces(values("code")) });

function BackupCodes({ codes, done, onDone }: { codes: string[]; done: string; onDone(): void }) {
  const list = codes.join("\n");
  const download = () =>
    saveFile(`${platformName()}-backup-codes.txt`, new Blob([`${list}\n`], { type: "text/plain" }));
  return (
    <>
      <Note>{words.keepCodes}</Note>
      <ul class="codes" aria-label={words.codes}>
        {codes.map((code) => (
          <li key={code}>{code}</li>
        ))}
      </ul>
      <div class="row">
        <CopyButton value={list}>{text.common.copy}</CopyButton>
        <Button icon="download" onClick={download}>
          {text.common.download}
        </Button>
        <Button kind="primary" onClick={onDone}>
          {done}
        </Button>
      </div>
    </>
  );
}

function TurnOn() {
  const [setup, setSetup] = useState<Awaited<ReturnType<typeof startSetup>>>();

  async function verify(values: Values) {
    firstCodes.value = (await data(api.POST("/api/v1/auth/2fa/verify", { body: codeOf(values) }))).backupCodes;
  }

  if (!setup) {
    return (
      <div class="row">
        <ActionButton action={() => startSetup().then(setSetup)}>{words.setUp}</ActionButton>
      </div>
    );
  }
  const cancel = <Button onClick={() => setSetup(undefined)}>{text.common.cancel}</Button>;
  return (
    <Form submit={words.turnOn} blame={BLAME} actions={cancel} onSubmit={verify}>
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
  );
}

function Manage({ hasPassword }: { hasPassword: boolean }) {
  const [codes, setCodes] = useState<string[]>();

  async function renew(values: Values) {
    const reply = await data(api.POST("/api/v1/auth/2fa/backup-codes/regenerate", { body: codeOf(values) }));
    setCodes(reply.backupCodes);
  }

  async function turnOff(values: Values) {
    await api.POST("/api/v1/auth/2fa/disable", { body: { password: values("password") } });
    leave("twoFactorOff");
  }

  if (codes) return <BackupCodes codes={codes} done={words.saved} onDone={() => setCodes(undefined)} />;
  return (
    <div class="row">
      <Reveal button={words.renew}>
        {(cancel) => (
          <Form submit={words.replace} blame={BLAME} actions={cancel} onSubmit={renew}>
            <CodeField hint={words.renewHint} />
          </Form>
        )}
      </Reveal>
      {hasPassword ? (
        <Reveal button={words.turnOff}>
          {(cancel) => (
            <Form submit={words.turnOff} kind="danger" blame={BLAME} actions={cancel} onSubmit={turnOff}>
              <PasswordField hint={words.offHint} />
            </Form>
          )}
        </Reveal>
      ) : (
        <p class="hint">{words.offNeedsPassword}</p>
      )}
    </div>
  );
}

export function TwoFactor({ profile: { twoFactorEnabled, hasPassword } }: { profile: Profile }) {
  if (firstCodes.value) {
    // Turning it on has ended every login, this one too.
    return (
      <Card title={words.title}>
        <BackupCodes codes={firstCodes.value} done={words.savedLogIn} onDone={() => leave("twoFactorOn")} />
      </Card>
    );
  }
  return (
    <Card
      title={words.title}
      about={words.about}
      aside={twoFactorEnabled && <span class="badge good">{words.on}</span>}
    >
      {twoFactorEnabled ? <Manage hasPassword={hasPassword} /> : <TurnOn />}
    </Card>
  );
}

import { signal } from "@preact/signals";
import { api, data } from "../api/client.ts";
import type { Profile } from "../api/types.ts";
import { leave, reloadProfile } from "../session.ts";
import { text } from "../texts/index.ts";
import { Loaded, toast } from "../ui/feedback.tsx";
import { CodeField, Field, PasswordField, withoutSpaces } from "../ui/fields.tsx";
import { Form, type Values } from "../ui/form.tsx";
import { useLoad } from "../ui/hooks.ts";
import { Card, Reveal } from "../ui/layout.tsx";
import { BackupCodes } from "./backup-codes.tsx";
import { otherLoginsEnded } from "./devices.tsx";
import { Authenticator, SentCode } from "./factors.tsx";

const BLAME = { "auth.2fa.invalid_code": "code", "auth.2fa.invalid_password": "password" };
const words = text.twoFactor;

/** Backup codes are shown only once, so they outlast a visit to another screen. */
const unsaved = signal<{ codes: string[]; done: string; onDone(): void }>();

function showCodes(codes: string[]): void {
  const onDone = () => {
    unsaved.value = undefined;
  };
  unsaved.value = { codes, done: words.saved, onDone };
}

/** Turning an authenticator on ends every login, this one too. */
function authenticatorTurnedOn(codes?: string[] | null): void {
  unsaved.value = { codes: codes ?? [], done: words.savedLogIn, onDone: () => leave("twoFactorOn") };
}

async function sentCodeTurnedOn(codes?: string[] | null): Promise<void> {
  if (codes) showCodes(codes);
  otherLoginsEnded();
  await reloadProfile();
  toast(words.turnedOn);
}

async function renew(values: Values) {
  const body = { code: withoutSpaces(values("code")) };
  showCodes((await data(api.POST("/api/v1/auth/2fa/backup-codes/regenerate", { body }))).backupCodes);
}

async function turnOff(values: Values) {
  const body = values("password") ? { password: values("password") } : { code: withoutSpaces(values("code")) };
  await api.POST("/api/v1/auth/2fa/disable", { body });
  leave("twoFactorOff");
}

function Manage({ hasPassword, hasAuthenticator }: { hasPassword: boolean; hasAuthenticator: boolean }) {
  return (
    <div class="row">
      {hasAuthenticator && (
        <Reveal button={words.renew}>
          {(cancel) => (
            <Form submit={words.replace} blame={BLAME} actions={cancel} onSubmit={renew}>
              <CodeField hint={words.renewHint} />
            </Form>
          )}
        </Reveal>
      )}
      <Reveal button={words.turnOff}>
        {(cancel) => (
          <Form submit={words.turnOff} kind="danger" blame={BLAME} actions={cancel} onSubmit={turnOff}>
            {hasPassword ? (
              <PasswordField hint={words.offHint} />
            ) : (
              <Field
                name="code"
                label={hasAuthenticator ? words.eitherCode : text.secondFactor.backupCode}
                hint={words.offHint}
                maxLength={100}
                autocomplete="off"
                verbatim
              />
            )}
          </Form>
        )}
      </Reveal>
    </div>
  );
}

export function TwoFactor({ profile }: { profile: Profile }) {
  const status = useLoad(() => data(api.GET("/api/v1/auth/2fa/status")), [profile]);
  if (unsaved.value) {
    return (
      <Card title={words.title}>
        <BackupCodes {...unsaved.value} />
      </Card>
    );
  }
  const badge = status.value?.enabled && <span class="badge good">{words.on}</span>;
  const targets = { email: profile.email, sms: profile.phoneMask };
  return (
    <Card title={words.title} about={words.about} aside={badge}>
      <Loaded from={status}>
        {({ enabled, methods }) => (
          <div class="stack">
            <ul class="items">
              <Authenticator isOn={methods.includes("totp")} onTurnedOn={authenticatorTurnedOn} />
              {(["email", "sms"] as const).map((channel) => (
                <SentCode
                  key={channel}
                  channel={channel}
                  target={targets[channel]}
                  isOn={methods.includes(channel)}
                  onTurnedOn={sentCodeTurnedOn}
                />
              ))}
            </ul>
            {enabled && profile.email && profile.phoneMask && <p class="hint">{words.oneChannel}</p>}
            {enabled && <Manage hasPassword={profile.hasPassword} hasAuthenticator={methods.includes("totp")} />}
          </div>
        )}
      </Loaded>
    </Card>
  );
}

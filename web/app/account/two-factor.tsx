import { signal } from "@preact/signals";
import { api, data } from "../api/client.ts";
import type { Profile } from "../api/types.ts";
import { leave, reloadProfile } from "../session.ts";
import { t } from "../texts/catalogue.ts";
import { Loaded, toast } from "../ui/feedback.tsx";
import { CodeField, Field, PasswordField, withoutSpaces } from "../ui/fields.tsx";
import { Form, type Values } from "../ui/form.tsx";
import { useLoad } from "../ui/hooks.ts";
import { Card, Reveal } from "../ui/layout.tsx";
import { BackupCodes } from "./backup-codes.tsx";
import { otherLoginsEnded } from "./devices.tsx";
import { Authenticator, SentCode } from "./factors.tsx";

const BLAME = { "auth.2fa.invalid_code": "code", "auth.2fa.invalid_password": "password" };

/** Backup codes are shown only once, so they outlast a visit to another screen. */
const unsaved = signal<{ codes: string[]; done: string; onDone(): void }>();

function showCodes(codes: string[]): void {
  const onDone = () => {
    unsaved.value = undefined;
  };
  unsaved.value = { codes, done: t("account-two-factor-saved"), onDone };
}

/** Turning an authenticator on ends every login, this one too. */
function authenticatorTurnedOn(codes?: string[] | null): void {
  unsaved.value = {
    codes: codes ?? [],
    done: t("account-two-factor-saved-log-in"),
    onDone: () => leave("two-factor-on"),
  };
}

async function sentCodeTurnedOn(codes?: string[] | null): Promise<void> {
  if (codes) showCodes(codes);
  otherLoginsEnded();
  await reloadProfile();
  toast(t("account-two-factor-turned-on"));
}

async function renew(values: Values) {
  const body = { code: withoutSpaces(values("code")) };
  showCodes((await data(api.POST("/api/v1/auth/2fa/backup-codes/regenerate", { body }))).backupCodes);
}

async function turnOff(values: Values) {
  const body = values("password") ? { password: values("password") } : { code: withoutSpaces(values("code")) };
  await api.POST("/api/v1/auth/2fa/disable", { body });
  leave("two-factor-off");
}

function Manage({ hasPassword, hasAuthenticator }: { hasPassword: boolean; hasAuthenticator: boolean }) {
  return (
    <div class="row">
      {hasAuthenticator && (
        <Reveal button={t("account-two-factor-renew")}>
          {(cancel) => (
            <Form submit={t("account-two-factor-replace")} blame={BLAME} actions={cancel} onSubmit={renew}>
              <CodeField hint={t("account-two-factor-renew-hint")} />
            </Form>
          )}
        </Reveal>
      )}
      <Reveal button={t("account-two-factor-turn-off")}>
        {(cancel) => (
          <Form
            submit={t("account-two-factor-turn-off")}
            kind="danger"
            blame={BLAME}
            actions={cancel}
            onSubmit={turnOff}
          >
            {hasPassword ? (
              <PasswordField hint={t("account-two-factor-off-hint")} />
            ) : (
              <Field
                name="code"
                label={t(hasAuthenticator ? "account-two-factor-either-code" : "auth-second-factor-backup-code")}
                hint={t("account-two-factor-off-hint")}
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
      <Card title={t("account-two-factor-title")}>
        <BackupCodes {...unsaved.value} />
      </Card>
    );
  }
  const badge = status.value?.enabled && <span class="badge good">{t("account-two-factor-on")}</span>;
  const targets = { email: profile.email, sms: profile.phoneMask };
  return (
    <Card title={t("account-two-factor-title")} about={t("account-two-factor-about")} aside={badge}>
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
            {enabled && profile.email && profile.phoneMask && <p class="hint">{t("account-two-factor-one-channel")}</p>}
            {enabled && <Manage hasPassword={profile.hasPassword} hasAuthenticator={methods.includes("totp")} />}
          </div>
        )}
      </Loaded>
    </Card>
  );
}

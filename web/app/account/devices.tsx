import { signal } from "@preact/signals";
import { api, data } from "../api/client.ts";
import { dateTime } from "../format.ts";
import { leave } from "../session.ts";
import { t } from "../texts/catalogue.ts";
import { ActionButton } from "../ui/buttons.tsx";
import { Loaded } from "../ui/feedback.tsx";
import { Form } from "../ui/form.tsx";
import { useLoad } from "../ui/hooks.ts";
import { Card, Reveal } from "../ui/layout.tsx";

export const loginsRevision = signal(0);

/** Makes the lists of devices ask again. */
export function otherLoginsEnded(): void {
  loginsRevision.value++;
}

const endOne = (id: string) =>
  api.DELETE("/api/v1/auth/sessions/{id}", { params: { path: { id } } }).then(otherLoginsEnded);

const endOthers = () => api.POST("/api/v1/auth/sessions/revoke-all").then(otherLoginsEnded);

const endAll = () => api.POST("/api/v1/auth/logout-all").then(() => leave("logged-out-everywhere"));

export function Devices() {
  const logins = useLoad(() => data(api.GET("/api/v1/app/logins")), [loginsRevision.value]);
  return (
    <Card title={t("account-devices-title")} about={t("account-devices-about")}>
      <Loaded from={logins}>
        {({ sessions }) => (
          <div class="stack">
            <ul class="items">
              {sessions.map(({ id, device, ipMasked, location, lastActiveAt, isCurrent }) => (
                <li key={id} class="row spread">
                  <div>
                    <strong>{device ?? t("account-devices-unknown")}</strong>
                    <p class="hint">{[location, ipMasked, dateTime(lastActiveAt)].filter(Boolean).join(" · ")}</p>
                  </div>
                  {isCurrent ? (
                    <span class="badge good">{t("account-devices-current")}</span>
                  ) : (
                    <ActionButton
                      label={t("account-devices-end", { device: device ?? t("account-devices-unknown") })}
                      action={() => endOne(id)}
                    >
                      {t("auth-log-out")}
                    </ActionButton>
                  )}
                </li>
              ))}
            </ul>
            <div class="row">
              {sessions.length > 1 && <ActionButton action={endOthers}>{t("account-devices-end-others")}</ActionButton>}
              <Reveal button={t("account-devices-end-all")}>
                {(cancel) => (
                  <Form submit={t("account-devices-end-all")} kind="danger" actions={cancel} onSubmit={endAll}>
                    <p>{t("account-devices-end-all-warning")}</p>
                  </Form>
                )}
              </Reveal>
            </div>
          </div>
        )}
      </Loaded>
    </Card>
  );
}

import { signal } from "@preact/signals";
import { api, data } from "../api/client.ts";
import { dateTime } from "../format.ts";
import { leave } from "../session.ts";
import { text } from "../texts/index.ts";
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

const endAll = () => api.POST("/api/v1/auth/logout-all").then(() => leave("loggedOutEverywhere"));

export function Devices() {
  const logins = useLoad(() => data(api.GET("/api/v1/auth/sessions")), [loginsRevision.value]);
  return (
    <Card title={text.devices.title} about={text.devices.about}>
      <Loaded from={logins}>
        {({ sessions }) => (
          <div class="stack">
            <ul class="items">
              {sessions.map(({ id, device, ipMasked, location, lastActiveAt, isCurrent }) => (
                <li key={id} class="row spread">
                  <div>
                    <strong>{device ?? text.devices.unknown}</strong>
                    <p class="hint">{[location, ipMasked, dateTime(lastActiveAt)].filter(Boolean).join(" · ")}</p>
                  </div>
                  {isCurrent ? (
                    <span class="badge good">{text.devices.current}</span>
                  ) : (
                    <ActionButton label={text.devices.end(device ?? text.devices.unknown)} action={() => endOne(id)}>
                      {text.auth.logOut}
                    </ActionButton>
                  )}
                </li>
              ))}
            </ul>
            <div class="row">
              {sessions.length > 1 && <ActionButton action={endOthers}>{text.devices.endOthers}</ActionButton>}
              <Reveal button={text.devices.endAll}>
                {(cancel) => (
                  <Form submit={text.devices.endAll} kind="danger" actions={cancel} onSubmit={endAll}>
                    <p>{text.devices.endAllWarning}</p>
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

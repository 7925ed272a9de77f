import { signal } from "@preact/signals";
import { api, data } from "../api/client.ts";
import { dateTime } from "../format.ts";
import { text } from "../texts/index.ts";
import { ActionButton } from "../ui/buttons.tsx";
import { Loaded } from "../ui/feedback.tsx";
import { useLoad } from "../ui/hooks.ts";
import { Card } from "../ui/layout.tsx";

const revision = signal(0);

/** Makes the list ask again. */
export function otherLoginsEnded(): void {
  revision.value++;
}

const endOne = (id: string) =>
  api.DELETE("/api/v1/auth/sessions/{id}", { params: { path: { id } } }).then(otherLoginsEnded);

const endOthers = () => api.POST("/api/v1/auth/sessions/revoke-all").then(otherLoginsEnded);

export function Devices() {
  const logins = useLoad(() => data(api.GET("/api/v1/auth/sessions")), [revision.value]);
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
            {sessions.length > 1 && (
              <div class="row">
                <ActionButton action={endOthers}>{text.devices.endOthers}</ActionButton>
              </div>
            )}
          </div>
        )}
      </Loaded>
    </Card>
  );
}

import { api, data } from "../api/client.ts";
import { date } from "../format.ts";
import { text } from "../texts/index.ts";
import { ActionButton } from "../ui/buttons.tsx";
import { Loaded, toast } from "../ui/feedback.tsx";
import { useLoad } from "../ui/hooks.ts";
import { Card } from "../ui/layout.tsx";
import { loginsRevision } from "./devices.tsx";

const words = text.trustedDevices;

export function TrustedDevices() {
  const devices = useLoad(() => data(api.GET("/api/v1/auth/devices")), [loginsRevision.value]);

  async function forget(id: string) {
    await api.DELETE("/api/v1/auth/devices/{id}", { params: { path: { id } } });
    devices.reload();
    toast(words.forgotten);
  }

  // Only a site that checks new devices ever has any, so an empty list would puzzle everyone else.
  if (!devices.value?.length && !devices.failure) return null;
  return (
    <Card title={words.title} about={words.about}>
      <Loaded from={devices}>
        {(all) => (
          <ul class="items">
            {all.map(({ id, device, lastUsedAt, expiresAt }) => (
              <li key={id} class="row spread">
                <div>
                  <strong>{device ?? text.devices.unknown}</strong>
                  <p class="hint">{words.times(date(lastUsedAt), date(expiresAt))}</p>
                </div>
                <ActionButton label={`${words.forget} ${device ?? text.devices.unknown}`} action={() => forget(id)}>
                  {words.forget}
                </ActionButton>
              </li>
            ))}
          </ul>
        )}
      </Loaded>
    </Card>
  );
}

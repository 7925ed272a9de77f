import { api, data } from "../api/client.ts";
import { date } from "../format.ts";
import { t } from "../texts/catalogue.ts";
import { ActionButton } from "../ui/buttons.tsx";
import { Loaded, toast } from "../ui/feedback.tsx";
import { useLoad } from "../ui/hooks.ts";
import { Card } from "../ui/layout.tsx";
import { loginsRevision } from "./devices.tsx";

export function TrustedDevices() {
  const devices = useLoad(() => data(api.GET("/api/v1/auth/devices")), [loginsRevision.value]);

  async function forget(id: string) {
    await api.DELETE("/api/v1/auth/devices/{id}", { params: { path: { id } } });
    devices.reload();
    toast(t("account-trusted-devices-forgotten"));
  }

  // Only a site that checks new devices ever has any, so an empty list would puzzle everyone else.
  if (!devices.value?.length && !devices.failure) return null;
  return (
    <Card title={t("account-trusted-devices-title")} about={t("account-trusted-devices-about")}>
      <Loaded from={devices}>
        {(all) => (
          <ul class="items">
            {all.map(({ id, device, lastUsedAt, expiresAt }) => (
              <li key={id} class="row spread">
                <div>
                  <strong>{device ?? t("account-devices-unknown")}</strong>
                  <p class="hint">
                    {t("account-trusted-devices-times", { used: date(lastUsedAt), until: date(expiresAt) })}
                  </p>
                </div>
                <ActionButton
                  label={t("account-trusted-devices-forget-one", { device: device ?? t("account-devices-unknown") })}
                  action={() => forget(id)}
                >
                  {t("account-trusted-devices-forget")}
                </ActionButton>
              </li>
            ))}
          </ul>
        )}
      </Loaded>
    </Card>
  );
}

import { useEffect, useState } from "preact/hooks";
import { data, publicApi } from "../../api/client.ts";
import { can } from "../../session.ts";
import { t } from "../../texts/catalogue.ts";
import { ActionButton, Button } from "../../ui/buttons.tsx";
import { changed, useFresh } from "../../ui/changes.ts";
import { Loaded, Note } from "../../ui/feedback.tsx";
import { Form } from "../../ui/form.tsx";
import type { Load } from "../../ui/hooks.ts";
import { Card } from "../../ui/layout.tsx";
import { fetchSettings, saveAtOnce } from "../settings/store.ts";

const MODES = {
  open: { "platform.registration_enabled": true, "platform.allowlist_enabled": false },
  invited: { "platform.registration_enabled": true, "platform.allowlist_enabled": true },
  closed: { "platform.registration_enabled": false },
};

type Mode = keyof typeof MODES;

const modeOf = (isOn: unknown, isListed: unknown): Mode => (isOn ? (isListed ? "invited" : "open") : "closed");

async function fetchMode(): Promise<Mode> {
  if (can("system_settings:read")) {
    const { settings } = await fetchSettings();
    return modeOf(settings["platform.registration_enabled"], settings["platform.allowlist_enabled"]);
  }
  // Anyone may read this, but a cache can hold it back for a moment.
  const { registrationEnabled, allowlistEnabled } = await data(publicApi.GET("/api/v1/public/platform"));
  return modeOf(registrationEnabled, allowlistEnabled);
}

export const useRegistrationMode = () => useFresh(fetchMode);

const switchTo = (mode: Mode) => saveAtOnce(MODES[mode]).then(() => changed(t("admin-allowlist-changed")));

export function ClosedWarning() {
  return (
    <Note tone="bad">
      <div class="stack">
        <p>{t("admin-allowlist-closed-warning")}</p>
        {can("system_settings:write") ? (
          <div class="row">
            <ActionButton action={() => switchTo("invited")}>{t("admin-allowlist-switch-to-invited")}</ActionButton>
          </div>
        ) : (
          <p>{t("admin-allowlist-ask-to-switch")}</p>
        )}
      </div>
    </Note>
  );
}

export function Registration({ mode }: { mode: Load<Mode> }) {
  const [picked, setPicked] = useState<Mode>();
  // A choice that has been saved must not come back as a wish when the mode is changed from the Invite dialog.
  useEffect(() => setPicked((last) => (last === mode.value ? undefined : last)), [mode.value]);
  const wanted = picked !== mode.value && picked;
  return (
    <Card title={t("admin-allowlist-registration")}>
      <Loaded from={mode}>
        {(current) => (
          <fieldset class="admin-modes" aria-label={t("admin-allowlist-who")} disabled={!can("system_settings:write")}>
            {(Object.keys(MODES) as Mode[]).map((name) => (
              <label key={name}>
                <input
                  type="radio"
                  name="mode"
                  checked={name === (picked ?? current)}
                  onChange={() => setPicked(name)}
                />
                <strong>{t(`admin-allowlist-modes-${name}-title`)}</strong>
                <span class="hint">{t(`admin-allowlist-modes-${name}-about`)}</span>
              </label>
            ))}
          </fieldset>
        )}
      </Loaded>
      {wanted && (
        <Form
          submit={t("admin-allowlist-change")}
          actions={<Button onClick={() => setPicked(undefined)}>{t("common-cancel")}</Button>}
          onSubmit={() => switchTo(wanted)}
        >
          <p>{t("admin-allowlist-change-about")}</p>
        </Form>
      )}
    </Card>
  );
}

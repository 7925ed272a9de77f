import { useEffect, useState } from "preact/hooks";
import { data, publicApi } from "../../api/client.ts";
import { can } from "../../session.ts";
import { allowlist as words } from "../../texts/admin-people.ts";
import { text } from "../../texts/index.ts";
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

const switchTo = (mode: Mode) => saveAtOnce(MODES[mode]).then(() => changed(words.changed));

export function ClosedWarning() {
  return (
    <Note tone="bad">
      <div class="stack">
        <p>{words.closedWarning}</p>
        {can("system_settings:write") ? (
          <div class="row">
            <ActionButton action={() => switchTo("invited")}>{words.switchToInvited}</ActionButton>
          </div>
        ) : (
          <p>{words.askToSwitch}</p>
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
    <Card title={words.registration}>
      <Loaded from={mode}>
        {(current) => (
          <fieldset class="admin-modes" aria-label={words.who} disabled={!can("system_settings:write")}>
            {(Object.keys(MODES) as Mode[]).map((name) => (
              <label key={name}>
                <input
                  type="radio"
                  name="mode"
                  checked={name === (picked ?? current)}
                  onChange={() => setPicked(name)}
                />
                <strong>{words.modes[name].title}</strong>
                <span class="hint">{words.modes[name].about}</span>
              </label>
            ))}
          </fieldset>
        )}
      </Loaded>
      {wanted && (
        <Form
          submit={words.change}
          actions={<Button onClick={() => setPicked(undefined)}>{text.common.cancel}</Button>}
          onSubmit={() => switchTo(wanted)}
        >
          <p>{words.changeAbout}</p>
        </Form>
      )}
    </Card>
  );
}

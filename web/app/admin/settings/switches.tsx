import { useState } from "preact/hooks";
import { can } from "../../session.ts";
import { t } from "../../texts/catalogue.ts";
import { idOf } from "../../texts/ids.ts";
import { Dialog } from "../../ui/ask.tsx";
import { Switch } from "../../ui/buttons.tsx";
import { Problem, toast } from "../../ui/feedback.tsx";
import { useAction } from "../../ui/hooks.ts";
import { Card } from "../../ui/layout.tsx";
import { Badge, Row } from "../parts/layout.tsx";
import { saveAtOnce, storedValue } from "./store.ts";
import { labelOf } from "./values.ts";

const SWITCHES = [
  "platform.registration_enabled",
  "analytics.tracking_enabled",
  "features.referral_enabled",
  "auth.sms_login_enabled",
] as const;

function KillSwitch({ name, effect }: { name: string; effect: string }) {
  const [label, isOn] = [labelOf(name), storedValue(name) === true];
  const [isAsking, setAsking] = useState(false);
  const { run, failure } = useAction();
  const turnOn = () =>
    run(() => saveAtOnce({ [name]: true }).then(() => toast(t("admin-settings-switches-turned-on"))));
  const control = can("system_settings:write") ? (
    <Switch label={label} on={isOn} onChange={(on) => (on ? turnOn() : setAsking(true))} />
  ) : (
    <Badge tone={isOn ? "good" : "bad"}>{t(isOn ? "admin-settings-on" : "admin-settings-off")}</Badge>
  );
  return (
    <Row title={label} facts={[effect]} actions={control}>
      <Problem failure={failure} />
      {isAsking && (
        <Dialog
          title={t("admin-settings-switches-turn-off-one", { label })}
          about={effect}
          submit={t("admin-settings-switches-turn-off")}
          done={t("admin-settings-switches-turned-off")}
          danger
          onSubmit={() => saveAtOnce({ [name]: false })}
          onClose={() => setAsking(false)}
        />
      )}
    </Row>
  );
}

export function Switches() {
  return (
    <Card title={t("admin-settings-switches-title")} about={t("admin-settings-switches-about")}>
      <ul class="items">
        {SWITCHES.map((name) => (
          <KillSwitch key={name} name={name} effect={t(idOf("admin-settings-switches-effects", name))} />
        ))}
      </ul>
    </Card>
  );
}

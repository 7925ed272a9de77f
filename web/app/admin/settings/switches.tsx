import { useState } from "preact/hooks";
import { can } from "../../session.ts";
import { settings, switches as words } from "../../texts/admin-settings.ts";
import { Dialog } from "../../ui/ask.tsx";
import { Switch } from "../../ui/buttons.tsx";
import { Problem, toast } from "../../ui/feedback.tsx";
import { useAction } from "../../ui/hooks.ts";
import { Card } from "../../ui/layout.tsx";
import { Badge, Row } from "../parts/layout.tsx";
import { saveAtOnce, storedValue } from "./store.ts";
import { labelOf } from "./values.ts";

function KillSwitch({ name, effect }: { name: string; effect: string }) {
  const [label, isOn] = [labelOf(name), storedValue(name) === true];
  const [isAsking, setAsking] = useState(false);
  const { run, failure } = useAction();
  const turnOn = () => run(() => saveAtOnce({ [name]: true }).then(() => toast(words.turnedOn)));
  const control = can("system_settings:write") ? (
    <Switch label={label} on={isOn} onChange={(on) => (on ? turnOn() : setAsking(true))} />
  ) : (
    <Badge tone={isOn ? "good" : "bad"}>{isOn ? settings.on : settings.off}</Badge>
  );
  return (
    <Row title={label} facts={[effect]} actions={control}>
      <Problem failure={failure} />
      {isAsking && (
        <Dialog
          title={words.turnOffOne(label)}
          about={effect}
          submit={words.turnOff}
          done={words.turnedOff}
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
    <Card title={words.title} about={words.about}>
      <ul class="items">
        {Object.entries(words.effects).map(([name, effect]) => (
          <KillSwitch key={name} name={name} effect={effect} />
        ))}
      </ul>
    </Card>
  );
}

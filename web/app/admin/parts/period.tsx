// For what is switched on or off, and may have a start and an end.

import { Failure } from "../../api/failure.ts";
import { dateTime, localInput } from "../../format.ts";
import { t } from "../../texts/catalogue.ts";
import { Check, Field } from "../../ui/fields.tsx";
import type { Values } from "../../ui/form.tsx";
import { Badge } from "./layout.tsx";

interface Period {
  active: boolean;
  startsAt?: string | null;
  endsAt?: string | null;
}

const typed = (time?: string | null) => (time ? localInput(new Date(time)) : "");

export function PeriodFields({ of }: { of?: Period }) {
  const time = { type: "datetime-local", optional: true } as const;
  return (
    <>
      <div class="pair">
        <Field
          {...time}
          name="startsAt"
          label={t("admin-starts")}
          hint={t("admin-starts-hint")}
          defaultValue={typed(of?.startsAt)}
        />
        <Field
          {...time}
          name="endsAt"
          label={t("admin-ends")}
          hint={t("admin-ends-hint")}
          defaultValue={typed(of?.endsAt)}
        />
      </div>
      <Check name="active" defaultChecked={of?.active ?? true}>
        {t("admin-active")}
      </Check>
    </>
  );
}

export function readPeriod(values: Values) {
  const time = (name: string) => (values(name) ? new Date(values(name)).toISOString() : null);
  const [startsAt, endsAt] = [time("startsAt"), time("endsAt")];
  if (startsAt && endsAt && endsAt <= startsAt) throw Failure.at("endsAt", "app.ends_before_start");
  return { startsAt, endsAt, active: !!values("active") };
}

export function PeriodBadge({ of: { active, startsAt, endsAt } }: { of: Period }) {
  if (!active) return <Badge>{t("admin-phases-off")}</Badge>;
  if (startsAt && Date.parse(startsAt) > Date.now()) return <Badge tone="warn">{t("admin-phases-scheduled")}</Badge>;
  if (endsAt && Date.parse(endsAt) <= Date.now()) return <Badge>{t("admin-phases-ended")}</Badge>;
  return <Badge tone="good">{t("admin-phases-live")}</Badge>;
}

export const periodFacts = ({ startsAt, endsAt }: Period) => [
  startsAt && t("admin-from", { time: dateTime(startsAt) }),
  endsAt && t("admin-until", { time: dateTime(endsAt) }),
];

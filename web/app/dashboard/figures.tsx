import type { Overview } from "../api/types.ts";
import { count, percent } from "../format.ts";
import { t } from "../texts/catalogue.ts";
import { idOf } from "../texts/ids.ts";
import { duration } from "../texts/time.ts";
import { Icon } from "../ui/icon.tsx";

const FIGURES = [
  { name: "views", format: count },
  { name: "clicks", format: count },
  { name: "clickRate", format: percent },
  { name: "visitors", format: count, needsConsent: true },
  { name: "bounceRate", format: percent, needsConsent: true, lessIsBetter: true },
  { name: "avgDuration", format: duration, needsConsent: true },
] as const;

function Change({ now, before, lessIsBetter }: { now: number; before: number; lessIsBetter: boolean }) {
  if (now === before) return <span class="change">{t("dashboard-no-change")}</span>;
  if (before === 0) return <span class="change">{t("dashboard-from-zero")}</span>;
  const isUp = now > before;
  return (
    <span class={isUp === lessIsBetter ? "change error" : "change good"}>
      <Icon name={isUp ? "arrow-up-right" : "arrow-down-right"} />
      <span class="spoken">{t(isUp ? "dashboard-up" : "dashboard-down")} </span>
      {percent(Math.abs(now - before) / before)}
    </span>
  );
}

export function Figures({ overview }: { overview: Overview }) {
  return (
    <dl class="figures">
      {FIGURES.map(({ name, format, ...traits }) => (
        <div key={name} title={t("dashboard-before", { value: format(overview.previous[name]) })}>
          <dt>
            {t(idOf("dashboard-figures", name))}
            {"needsConsent" in traits && "*"}
          </dt>
          <dd>
            <strong>{format(overview[name])}</strong>
            <Change now={overview[name]} before={overview.previous[name]} lessIsBetter={"lessIsBetter" in traits} />
          </dd>
        </div>
      ))}
    </dl>
  );
}

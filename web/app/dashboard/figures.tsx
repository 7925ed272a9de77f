import type { Overview } from "../api/types.ts";
import { count, duration, percent } from "../format.ts";
import { text } from "../texts/index.ts";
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
  if (now === before) return <span class="change">{text.dashboard.noChange}</span>;
  if (before === 0) return <span class="change">{text.dashboard.fromZero}</span>;
  const isUp = now > before;
  return (
    <span class={isUp === lessIsBetter ? "change error" : "change good"}>
      <Icon name={isUp ? "arrow-up-right" : "arrow-down-right"} />
      <span class="spoken">{isUp ? text.dashboard.up : text.dashboard.down} </span>
      {percent(Math.abs(now - before) / before)}
    </span>
  );
}

export function Figures({ overview }: { overview: Overview }) {
  return (
    <dl class="figures">
      {FIGURES.map(({ name, format, ...traits }) => (
        <div key={name} title={text.dashboard.before(format(overview.previous[name]))}>
          <dt>
            {text.dashboard.figures[name]}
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

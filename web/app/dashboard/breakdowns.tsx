import { useState } from "preact/hooks";
import type { Dimension } from "../api/types.ts";
import { count, percent } from "../format.ts";
import { t } from "../texts/catalogue.ts";
import { idOf } from "../texts/ids.ts";
import { Loaded } from "../ui/feedback.tsx";
import { useLoad } from "../ui/hooks.ts";
import { Card } from "../ui/layout.tsx";
import { labelOf } from "./labels.ts";
import { LONG_LIST, Ranking, SHORT_LIST } from "./ranking.tsx";
import { CsvButton, type Scope } from "./report.tsx";

export function Traffic({ scope, title, tabs }: { scope: Scope; title: string; tabs: [Dimension, ...Dimension[]] }) {
  const [by, setBy] = useState(tabs[0]);
  const [size, setSize] = useState(SHORT_LIST);
  const report = useLoad(async () => {
    const { items, total } = await scope.reports.traffic({ ...scope.range, by, size });
    const rows = items.map(({ value, views, clicks }) => ({
      label: labelOf(by, value),
      weight: views,
      cells: [count(views), count(clicks)],
    }));
    const empty = by.startsWith("utm") ? t("dashboard-no-campaigns") : t("dashboard-no-visits");
    return {
      headings: [t(idOf("dashboard-dimensions", by)), t("dashboard-figures-views"), t("dashboard-figures-clicks")],
      rows,
      total,
      empty,
    };
  }, [scope.version, by, size]);
  return (
    <Card title={title} aside={<CsvButton scope={scope} name={title} query={{ report: "traffic", by }} />}>
      <div class="chips">
        {tabs.map((tab) => (
          <button key={tab} type="button" aria-pressed={tab === by} onClick={() => setBy(tab)}>
            {t(idOf("dashboard-dimensions", tab))}
          </button>
        ))}
      </div>
      <Loaded from={report}>{(ranking) => <Ranking {...ranking} onMore={() => setSize(LONG_LIST)} />}</Loaded>
    </Card>
  );
}

export function TopLinks({ scope }: { scope: Scope }) {
  const [size, setSize] = useState(SHORT_LIST);
  const report = useLoad(async () => {
    const { items, total } = await scope.reports.links({ ...scope.range, size });
    const rows = items.map(({ title, clicks, clickRate }) => ({
      label: title,
      weight: clicks,
      cells: [count(clicks), percent(clickRate)],
    }));
    return { headings: [t("dashboard-link"), t("dashboard-figures-clicks"), t("dashboard-rate")], rows, total };
  }, [scope.version, size]);
  const title = t("dashboard-top-links");
  return (
    <Card title={title} aside={<CsvButton scope={scope} name={title} query={{ report: "links" }} />}>
      <Loaded from={report}>
        {(ranking) => <Ranking {...ranking} empty={t("dashboard-no-clicks")} onMore={() => setSize(LONG_LIST)} />}
      </Loaded>
    </Card>
  );
}

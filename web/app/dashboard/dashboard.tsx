import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import type { Profile } from "../api/types.ts";
import { href, query, Redirect } from "../router.ts";
import { ChosenPage } from "../team/chosen-page.tsx";
import type { Workspace } from "../team/workspace.ts";
import { t } from "../texts/catalogue.ts";
import { Loaded, Note } from "../ui/feedback.tsx";
import { useLoad, usePolling } from "../ui/hooks.ts";
import { Title } from "../ui/layout.tsx";
import { TopLinks, Traffic } from "./breakdowns.tsx";
import { Figures } from "./figures.tsx";
import { daysIn, rangeOf } from "./range.ts";
import { CustomRange, PeriodSelect } from "./range-picker.tsx";
import { type Reports, teamReports } from "./sources.ts";
import { Trend } from "./trend.tsx";

const LIVE_EVERY_MS = 10_000;
const REPORTS_EVERY_MS = 60_000;

function VisitorsNow({ reports }: { reports: Reports }) {
  const live = useLoad(reports.realtime);
  usePolling(live.reload, LIVE_EVERY_MS);
  if (live.failure) return <p class="live">{t("dashboard-now-unknown")}</p>;
  const active = live.value?.active;
  return (
    <p class={active ? "live on" : "live"}>{active === undefined ? "…" : t("dashboard-now", { count: active })}</p>
  );
}

interface Props {
  title: string;
  reports: Reports;
  /** What to do about a period with no visits. */
  advice?: ComponentChildren;
}

export function Dashboard({ title, reports, advice }: Props) {
  const { period, range } = rangeOf(query.value);
  const [round, setRound] = useState(0);
  usePolling(() => setRound((last) => last + 1), REPORTS_EVERY_MS);
  const scope = { reports, range, version: `${range.from} ${range.to} ${round}` };
  const overview = useLoad(() => reports.overview(range), [scope.version]);

  return (
    <>
      <div class="row spread">
        <div class="dashboard-title">
          <Title>{title}</Title>
          <VisitorsNow reports={reports} />
        </div>
        <PeriodSelect period={period} range={range} />
      </div>
      {period === "custom" && <CustomRange range={range} />}
      {overview.value?.views === 0 && (
        <Note>
          {t("dashboard-no-visits")} {advice}
        </Note>
      )}
      <section class="card stack" aria-label={t("dashboard-overview")}>
        <Loaded from={overview}>{(value) => <Figures overview={value} />}</Loaded>
        <Trend scope={scope} />
        <div class="hint">
          <p>{t("dashboard-consent-line")}</p>
          <p>{t("dashboard-comparison", { days: daysIn(range), zone: range.tz })}</p>
        </div>
      </section>
      <div class="panels">
        <TopLinks scope={scope} />
        <Traffic scope={scope} title={t("dashboard-sources")} tabs={["source", "referrer"]} />
        <Traffic scope={scope} title={t("dashboard-locations")} tabs={["country", "region", "city"]} />
        <Traffic scope={scope} title={t("dashboard-devices")} tabs={["device", "browser", "os", "language"]} />
        <Traffic
          scope={scope}
          title={t("dashboard-campaigns")}
          tabs={["utmCampaign", "utmSource", "utmMedium", "utmTerm", "utmContent"]}
        />
      </div>
    </>
  );
}

function TeamDashboard({ workspace: { creatorId, isOwn } }: { workspace: Workspace }) {
  const advice = isOwn && <a href={href("/share")}>{t("dashboard-share-it")}</a>;
  return (
    <>
      <Dashboard title={t("dashboard-title")} reports={teamReports(creatorId)} advice={advice} />
      {isOwn && (
        <p class="aside">
          <a href={href("/account/team")}>{t("dashboard-share-reports")}</a>
        </p>
      )}
    </>
  );
}

export function DashboardScreen({ profile }: { profile: Profile }) {
  return (
    <ChosenPage profile={profile}>
      {(page) =>
        !page.canReadReports && page.canEdit ? (
          <Redirect to="/" />
        ) : (
          <TeamDashboard key={page.creatorId} workspace={page} />
        )
      }
    </ChosenPage>
  );
}

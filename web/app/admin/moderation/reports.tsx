import { api, data } from "../../api/client.ts";
import type { Report } from "../../community/types.ts";
import { dateTime } from "../../format.ts";
import { href } from "../../router.ts";
import { labels, t, textFor } from "../../texts/catalogue.ts";
import { rich } from "../../texts/rich.tsx";
import { Ask } from "../../ui/ask.tsx";
import { Field } from "../../ui/fields.tsx";
import type { Values } from "../../ui/form.tsx";
import { Icon } from "../../ui/icon.tsx";
import type { Paging } from "../../ui/paged-list.tsx";
import { Select } from "../../ui/select.tsx";
import { orNull } from "../parts/inputs.tsx";
import { Badge, Row, UserLink } from "../parts/layout.tsx";
import { ListScreen } from "../parts/section-screen.tsx";

const OUTCOMES = ["reviewed", "actioned", "dismissed"] as const;

const filters = () => [
  {
    name: "status",
    label: t("admin-reports-shown"),
    options: { ...labels("admin-reports-states", ["open", ...OUTCOMES]), "": t("admin-reports-all") },
  },
];

function Decide({ report: { id, status, reason, actionTaken } }: { report: Report }) {
  function save(values: Values) {
    // The row may be stale. A note that is left out stays as it is, should another moderator have written one since.
    const isEdited = values("actionTaken") !== (actionTaken ?? "");
    const body = {
      status: values("status") as (typeof OUTCOMES)[number],
      ...(isEdited && { actionTaken: orNull(values("actionTaken")) }),
    };
    return api.PATCH("/api/v1/admin/social/reports/{id}/review", { params: { path: { id } }, body });
  }
  return (
    <Ask
      button={t(status === "open" ? "admin-reports-decide" : "admin-reports-change")}
      title={t("admin-reports-ask-decision")}
      about={reason}
      submit={t("admin-reports-save")}
      done={t("common-saved")}
      onSubmit={save}
    >
      <Select
        name="status"
        label={t("admin-reports-outcome")}
        options={labels("admin-reports-states", OUTCOMES)}
        value={status}
      />
      <Field
        name="actionTaken"
        label={t("admin-reports-action-taken")}
        defaultValue={actionTaken ?? ""}
        maxLength={100}
        optional
      />
    </Ask>
  );
}

function Reported({ report }: { report: Report }) {
  const { userId, username, reporterId, reporterName, targetType, targetTitle, targetUrl, status } = report;
  const isLink = targetType === "link";
  return (
    <Row
      title={textFor("admin-reports-targets", targetType, {
        name: (isLink ? targetTitle : username) ?? t("community-unnamed"),
      })}
      badges={<Badge tone={status === "open" ? "warn" : undefined}>{textFor("admin-reports-states", status)}</Badge>}
      facts={[
        rich("admin-reports-owner", { user: <UserLink user={{ id: userId, username }} /> }),
        rich("admin-reports-reporter", {
          user: <UserLink user={reporterId ? { id: reporterId, displayName: reporterName } : null} />,
        }),
        dateTime(report.createdAt),
      ]}
    >
      <blockquote class="written report-reason" dir="auto">
        {report.reason}
      </blockquote>
      {/* Only text: a reported address is not one to open by a slip of the finger. */}
      {isLink && targetUrl && <code class="snippet">{targetUrl}</code>}
      {!isLink && targetTitle && (
        <div class="admin-quote">
          <p class="hint">{t("admin-reports-snapshot")}</p>
          <p class="written" dir="auto">
            {targetTitle}
          </p>
        </div>
      )}
      {report.actionTaken && <p class="hint">{t("admin-reports-done", { action: report.actionTaken })}</p>}
      <div class="row report-actions">
        <Decide report={report} />
        {targetType === "user" && (
          <a class="button quiet" href={href(`/people/${userId}`)}>
            <Icon name="user" />
            {t("admin-reports-open-profile")}
          </a>
        )}
        {targetType !== "user" && username && (
          <a class="button quiet" href={`/${username}`} target="_blank" rel="noopener">
            <Icon name="external-link" />
            {t("admin-reports-open-page")}
          </a>
        )}
      </div>
    </Row>
  );
}

const loadReports = (query: Paging) => data(api.GET("/api/v1/admin/social/reports", { params: { query } }));

export function ReportQueue() {
  return (
    <ListScreen
      about={t("admin-reports-about")}
      load={loadReports}
      filters={filters()}
      empty={t("admin-reports-empty")}
    >
      {(report) => <Reported report={report} />}
    </ListScreen>
  );
}

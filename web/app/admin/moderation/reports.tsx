import { api, data } from "../../api/client.ts";
import type { Report } from "../../community/types.ts";
import { dateTime } from "../../format.ts";
import { href } from "../../router.ts";
import { moderation } from "../../texts/admin-moderation.ts";
import { text } from "../../texts/index.ts";
import { Ask } from "../../ui/ask.tsx";
import { Field } from "../../ui/fields.tsx";
import type { Values } from "../../ui/form.tsx";
import { Icon } from "../../ui/icon.tsx";
import type { Paging } from "../../ui/paged-list.tsx";
import { Select } from "../../ui/select.tsx";
import { orNull } from "../parts/inputs.tsx";
import { Badge, Row, UserLink } from "../parts/layout.tsx";
import { ListScreen } from "../parts/section-screen.tsx";

const words = moderation.reports;
const { open: _open, ...OUTCOMES } = words.states;
const STATES: Record<string, string> = words.states;
const FILTERS = [{ name: "status", label: words.shown, options: { ...STATES, "": words.all } }];

function Decide({ report: { id, status, reason, actionTaken } }: { report: Report }) {
  function save(values: Values) {
    // The row may be stale. A note that is left out stays as it is, should another moderator have written one since.
    const isEdited = values("actionTaken") !== (actionTaken ?? "");
    const body = {
      status: values("status") as keyof typeof OUTCOMES,
      ...(isEdited && { actionTaken: orNull(values("actionTaken")) }),
    };
    return api.PATCH("/api/v1/admin/social/reports/{id}/review", { params: { path: { id } }, body });
  }
  return (
    <Ask
      button={status === "open" ? words.decide : words.change}
      title={words.askDecision}
      about={reason}
      submit={words.save}
      done={text.common.saved}
      onSubmit={save}
    >
      <Select name="status" label={words.outcome} options={OUTCOMES} value={status} />
      <Field name="actionTaken" label={words.actionTaken} defaultValue={actionTaken ?? ""} maxLength={100} optional />
    </Ask>
  );
}

function Reported({ report }: { report: Report }) {
  const { userId, username, reporterId, reporterName, targetType, targetTitle, targetUrl, status } = report;
  const isLink = targetType === "link";
  return (
    <Row
      title={`${words.targets[targetType]}: ${(isLink ? targetTitle : username) ?? text.community.unnamed}`}
      badges={<Badge tone={status === "open" ? "warn" : undefined}>{STATES[status]}</Badge>}
      facts={[
        <>
          {words.owner} <UserLink user={{ id: userId, username }} />
        </>,
        <>
          {words.reporter} <UserLink user={reporterId ? { id: reporterId, displayName: reporterName } : null} />
        </>,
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
          <p class="hint">{words.snapshot}</p>
          <p class="written" dir="auto">
            {targetTitle}
          </p>
        </div>
      )}
      {report.actionTaken && <p class="hint">{words.done(report.actionTaken)}</p>}
      <div class="row report-actions">
        <Decide report={report} />
        {targetType === "user" && (
          <a class="button quiet" href={href(`/people/${userId}`)}>
            <Icon name="user" />
            {words.openProfile}
          </a>
        )}
        {targetType !== "user" && username && (
          <a class="button quiet" href={`/${username}`} target="_blank" rel="noopener">
            <Icon name="external-link" />
            {words.openPage}
          </a>
        )}
      </div>
    </Row>
  );
}

const loadReports = (query: Paging) => data(api.GET("/api/v1/admin/social/reports", { params: { query } }));

export function ReportQueue() {
  return (
    <ListScreen about={words.about} load={loadReports} filters={FILTERS} empty={words.empty}>
      {(report) => <Reported report={report} />}
    </ListScreen>
  );
}

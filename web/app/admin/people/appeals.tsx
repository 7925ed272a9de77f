import { api, data } from "../../api/client.ts";
import { dateTime } from "../../format.ts";
import { labels, t, textFor } from "../../texts/catalogue.ts";
import { Ask } from "../../ui/ask.tsx";
import { ActionButton } from "../../ui/buttons.tsx";
import { changed } from "../../ui/changes.ts";
import { Field } from "../../ui/fields.tsx";
import { orNull } from "../parts/inputs.tsx";
import { Badge, Facts, nameOf, Row, UserLink } from "../parts/layout.tsx";
import { ListScreen } from "../parts/section-screen.tsx";
import type { Appeal } from "../types.ts";
import { StatusBadge } from "./status.tsx";

function Decisions({ appeal: { id, user, type, status } }: { appeal: Appeal }) {
  const move = (status: "REVIEWING" | "RESOLVED" | "DISMISSED", note = "") =>
    api.PATCH("/api/v1/admin/appeals/{id}", { params: { path: { id } }, body: { status, note: orNull(note) } });
  const note = (
    <Field
      name="note"
      label={t("admin-appeals-note")}
      hint={t("admin-appeals-note-hint")}
      rows={3}
      maxLength={1000}
      optional
    />
  );
  return (
    <div class="row admin-decisions">
      <Ask
        kind="primary"
        button={t("admin-appeals-grant")}
        title={t("admin-appeals-grant-one", { name: nameOf(user) })}
        about={t(type === "ban" ? "admin-appeals-grant-lifts" : "admin-appeals-grant-only")}
        submit={t("admin-appeals-grant")}
        done={t("admin-appeals-granted")}
        onSubmit={(values) => move("RESOLVED", values("note"))}
      >
        {note}
      </Ask>
      <Ask
        button={t("admin-appeals-dismiss")}
        title={t("admin-appeals-dismiss-one", { name: nameOf(user) })}
        about={t("admin-appeals-dismiss-about")}
        submit={t("admin-appeals-dismiss")}
        done={t("admin-appeals-dismissed")}
        danger
        onSubmit={(values) => move("DISMISSED", values("note"))}
      >
        {note}
      </Ask>
      {status === "PENDING" && (
        <ActionButton kind="quiet" action={() => move("REVIEWING").then(() => changed(t("admin-appeals-reviewing")))}>
          {t("admin-appeals-review")}
        </ActionButton>
      )}
    </div>
  );
}

function AppealRow({ appeal }: { appeal: Appeal }) {
  const { user, status, decidedAt } = appeal;
  return (
    <Row
      title={<UserLink user={user} />}
      badges={
        <>
          <StatusBadge status={appeal.userStatus} />
          <Badge tone={status === "RESOLVED" ? "good" : undefined}>{textFor("admin-appeals-statuses", status)}</Badge>
        </>
      }
      facts={[user.username && user.email, textFor("admin-appeals-against", appeal.type), dateTime(appeal.createdAt)]}
    >
      <p class="admin-quote">{appeal.reason}</p>
      <Facts
        of={[
          [t("admin-appeals-evidence"), appeal.evidence],
          [t("admin-appeals-sanction-reason"), appeal.sanctionReason],
          [t("admin-appeals-decided"), decidedAt && dateTime(decidedAt)],
          [t("admin-appeals-note"), appeal.note],
        ]}
      />
      {(status === "PENDING" || status === "REVIEWING") && <Decisions appeal={appeal} />}
    </Row>
  );
}

export function Appeals() {
  const options = {
    ...labels("admin-appeals-filters", ["OPEN", "RESOLVED", "DISMISSED"]),
    "": t("admin-appeals-filters-all"),
  };
  return (
    <ListScreen
      load={(query) => data(api.GET("/api/v1/admin/appeals", { params: { query } }))}
      filters={[{ name: "status", label: t("admin-status"), options }]}
      empty={t("admin-appeals-none")}
    >
      {(appeal) => <AppealRow appeal={appeal} />}
    </ListScreen>
  );
}

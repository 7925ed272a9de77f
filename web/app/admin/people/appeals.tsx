import { api, data } from "../../api/client.ts";
import { dateTime } from "../../format.ts";
import { parts } from "../../texts/admin-parts.ts";
import { appeals as words } from "../../texts/admin-people.ts";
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
  const note = <Field name="note" label={words.note} hint={words.noteHint} rows={3} maxLength={1000} optional />;
  return (
    <div class="row admin-decisions">
      <Ask
        kind="primary"
        button={words.grant}
        title={words.grantOne(nameOf(user))}
        about={type === "ban" ? words.grantLifts : words.grantOnly}
        submit={words.grant}
        done={words.granted}
        onSubmit={(values) => move("RESOLVED", values("note"))}
      >
        {note}
      </Ask>
      <Ask
        button={words.dismiss}
        title={words.dismissOne(nameOf(user))}
        about={words.dismissAbout}
        submit={words.dismiss}
        done={words.dismissed}
        danger
        onSubmit={(values) => move("DISMISSED", values("note"))}
      >
        {note}
      </Ask>
      {status === "PENDING" && (
        <ActionButton kind="quiet" action={() => move("REVIEWING").then(() => changed(words.reviewing))}>
          {words.review}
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
          <Badge tone={status === "RESOLVED" ? "good" : undefined}>{words.statuses[status]}</Badge>
        </>
      }
      facts={[user.username && user.email, words.against[appeal.type], dateTime(appeal.createdAt)]}
    >
      <p class="admin-quote">{appeal.reason}</p>
      <Facts
        of={[
          [words.evidence, appeal.evidence],
          [words.sanctionReason, appeal.sanctionReason],
          [words.decided, decidedAt && dateTime(decidedAt)],
          [words.note, appeal.note],
        ]}
      />
      {(status === "PENDING" || status === "REVIEWING") && <Decisions appeal={appeal} />}
    </Row>
  );
}

export function Appeals() {
  return (
    <ListScreen
      load={(query) => data(api.GET("/api/v1/admin/appeals", { params: { query } }))}
      filters={[{ name: "status", label: parts.status, options: words.filters }]}
      empty={words.none}
    >
      {(appeal) => <AppealRow appeal={appeal} />}
    </ListScreen>
  );
}

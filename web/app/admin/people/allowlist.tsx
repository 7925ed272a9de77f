import { api, data } from "../../api/client.ts";
import { date } from "../../format.ts";
import { can } from "../../session.ts";
import { parts } from "../../texts/admin-parts.ts";
import { allowlist as words } from "../../texts/admin-people.ts";
import { Check, EmailField, Field } from "../../ui/fields.tsx";
import type { Values } from "../../ui/form.tsx";
import { Create, Remove } from "../parts/actions.tsx";
import { sorted } from "../parts/filters.ts";
import { orNull } from "../parts/inputs.tsx";
import { Badge, Row, UserLink } from "../parts/layout.tsx";
import { ListScreen } from "../parts/section-screen.tsx";
import { ClosedWarning, Registration, useRegistrationMode } from "./registration.tsx";

const FILTERS = [
  { name: "search", label: words.search },
  { name: "status", label: parts.status, options: words.statuses },
  { name: "sort", label: parts.sort, options: words.orders },
];

const invite = (values: Values) =>
  api.POST("/api/v1/admin/allowlist", {
    body: { email: values("email"), notes: orNull(values("notes")), invite: !!values("invite") },
  });

const remove = (id: string) => api.DELETE("/api/v1/admin/allowlist/{id}", { params: { path: { id } } });

function Invite({ isClosed }: { isClosed: boolean }) {
  return (
    <Create
      button={words.invite}
      title={words.inviteOne}
      submit={words.invite}
      done={words.invited}
      blame={{ "admin.allowlist.exists": "email" }}
      onSubmit={invite}
    >
      <EmailField autocomplete="off" />
      <Field name="notes" label={words.notes} hint={words.notesHint} optional />
      <Check name="invite" defaultChecked>
        {words.sendMail}
      </Check>
      {isClosed && <ClosedWarning />}
    </Create>
  );
}

export function Allowlist() {
  const canWrite = can("allowlist:write");
  const mode = useRegistrationMode();
  return (
    <ListScreen
      actions={canWrite && <Invite isClosed={mode.value === "closed"} />}
      above={<Registration mode={mode} />}
      load={(query) => data(api.GET("/api/v1/admin/allowlist", { params: { query: sorted(query) } }))}
      filters={FILTERS}
      empty={words.none}
    >
      {({ id, email, notes, addedAt, addedBy, claimedAt, claimedBy }) => (
        <Row
          title={email}
          badges={claimedAt && <Badge tone="good">{words.joined}</Badge>}
          facts={[
            notes,
            words.addedOn(date(addedAt)),
            addedBy && (
              <>
                {words.by} <UserLink user={addedBy} />
              </>
            ),
            claimedBy && (
              <>
                {words.joinedAs} <UserLink user={claimedBy} />
              </>
            ),
          ]}
          actions={
            canWrite && !claimedAt && <Remove name={email} about={words.removeAbout} action={() => remove(id)} />
          }
        />
      )}
    </ListScreen>
  );
}

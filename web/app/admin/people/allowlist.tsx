import { api, data } from "../../api/client.ts";
import { date } from "../../format.ts";
import { can } from "../../session.ts";
import { labels, t } from "../../texts/catalogue.ts";
import { rich } from "../../texts/rich.tsx";
import { Check, EmailField, Field } from "../../ui/fields.tsx";
import type { Values } from "../../ui/form.tsx";
import { Create, Remove } from "../parts/actions.tsx";
import { sorted } from "../parts/filters.ts";
import { orNull } from "../parts/inputs.tsx";
import { Badge, Row, UserLink } from "../parts/layout.tsx";
import { ListScreen } from "../parts/section-screen.tsx";
import { ClosedWarning, Registration, useRegistrationMode } from "./registration.tsx";

const filters = () => [
  { name: "search", label: t("admin-allowlist-search") },
  {
    name: "status",
    label: t("admin-status"),
    options: labels("admin-allowlist-statuses", ["all", "pending", "claimed"]),
  },
  {
    name: "sort",
    label: t("admin-sort"),
    options: labels("admin-allowlist-orders", ["addedAt desc", "addedAt asc", "claimedAt desc", "email asc"]),
  },
];

const invite = (values: Values) =>
  api.POST("/api/v1/admin/allowlist", {
    body: { email: values("email"), notes: orNull(values("notes")), invite: !!values("invite") },
  });

const remove = (id: string) => api.DELETE("/api/v1/admin/allowlist/{id}", { params: { path: { id } } });

function Invite({ isClosed }: { isClosed: boolean }) {
  return (
    <Create
      button={t("admin-allowlist-invite")}
      title={t("admin-allowlist-invite-one")}
      submit={t("admin-allowlist-invite")}
      done={t("admin-allowlist-invited")}
      blame={{ "admin.allowlist.exists": "email" }}
      onSubmit={invite}
    >
      <EmailField autocomplete="off" />
      <Field name="notes" label={t("admin-allowlist-notes")} hint={t("admin-allowlist-notes-hint")} optional />
      <Check name="invite" defaultChecked>
        {t("admin-allowlist-send-mail")}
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
      filters={filters()}
      empty={t("admin-allowlist-none")}
    >
      {({ id, email, notes, addedAt, addedBy, claimedAt, claimedBy }) => (
        <Row
          title={email}
          badges={claimedAt && <Badge tone="good">{t("admin-allowlist-joined")}</Badge>}
          facts={[
            notes,
            t("admin-allowlist-added-on", { day: date(addedAt) }),
            addedBy && rich("admin-allowlist-by", { user: <UserLink user={addedBy} /> }),
            claimedBy && rich("admin-allowlist-joined-as", { user: <UserLink user={claimedBy} /> }),
          ]}
          actions={
            canWrite &&
            !claimedAt && <Remove name={email} about={t("admin-allowlist-remove-about")} action={() => remove(id)} />
          }
        />
      )}
    </ListScreen>
  );
}

import { api } from "../../api/client.ts";
import { can, profile } from "../../session.ts";
import { t } from "../../texts/catalogue.ts";
import { Ask } from "../../ui/ask.tsx";
import { Field } from "../../ui/fields.tsx";
import { Card } from "../../ui/layout.tsx";
import { orNull } from "../parts/inputs.tsx";
import { nameOf } from "../parts/layout.tsx";
import type { User } from "../types.ts";
import { StatusBadge } from "./status.tsx";

const SANCTIONS = [
  {
    verb: "suspend",
    from: ["ACTIVE", "DEACTIVATED"],
    button: "admin-users-suspend",
    title: "admin-users-suspend-one",
    done: "admin-users-suspended",
  },
  {
    verb: "ban",
    from: ["ACTIVE", "DEACTIVATED", "SUSPENDED"],
    button: "admin-users-ban",
    title: "admin-users-ban-one",
    done: "admin-users-banned",
  },
] as const;

function Sanctions({ user }: { user: User }) {
  const [name, params] = [nameOf(user), { path: { id: user.id } }];
  const offered = SANCTIONS.filter(({ from }) => from.some((status) => status === user.status));
  return (
    <>
      {["SUSPENDED", "BANNED"].includes(user.status) && (
        <Ask
          kind="primary"
          button={t("admin-users-reinstate")}
          title={t("admin-users-reinstate-one", { name })}
          about={t("admin-users-reinstate-about")}
          submit={t("admin-users-reinstate")}
          done={t("admin-users-reinstated")}
          onSubmit={() => api.POST("/api/v1/admin/users/{id}/reinstate", { params })}
        />
      )}
      {offered.map(({ verb, button, title, done }) => (
        <Ask
          key={verb}
          button={t(button)}
          title={t(title, { name })}
          about={t("admin-users-sanction-about")}
          submit={t(button)}
          done={t(done)}
          danger
          onSubmit={(values) =>
            api.POST(`/api/v1/admin/users/{id}/${verb}`, { params, body: { reason: orNull(values("reason")) } })
          }
        >
          <Field
            name="reason"
            label={t("admin-users-reason")}
            hint={t("admin-users-reason-hint")}
            rows={3}
            maxLength={500}
            optional
          />
        </Ask>
      ))}
      <Ask
        button={t("admin-users-log-out")}
        title={t("admin-users-log-out-one", { name })}
        about={t("admin-users-log-out-about")}
        submit={t("admin-users-log-out")}
        done={t("admin-users-logged-out")}
        danger
        onSubmit={() => api.POST("/api/v1/admin/users/{id}/logout-all", { params })}
      />
    </>
  );
}

export function Standing({ user }: { user: User }) {
  const isOwn = user.id === profile.value?.id;
  return (
    <Card
      title={t("admin-users-standing")}
      about={isOwn && t("admin-users-own-account")}
      aside={<StatusBadge status={user.status} />}
    >
      {user.sanctionReason && <p class="admin-quote">{user.sanctionReason}</p>}
      {!isOwn && can("users:write") && (
        <div class="row">
          <Sanctions user={user} />
        </div>
      )}
    </Card>
  );
}

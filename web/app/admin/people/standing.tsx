import { api } from "../../api/client.ts";
import { can, profile } from "../../session.ts";
import { users as words } from "../../texts/admin-people.ts";
import { Ask } from "../../ui/ask.tsx";
import { Field } from "../../ui/fields.tsx";
import { Card } from "../../ui/layout.tsx";
import { orNull } from "../parts/inputs.tsx";
import { nameOf } from "../parts/layout.tsx";
import type { User } from "../types.ts";
import { StatusBadge } from "./status.tsx";

const SANCTIONS = [
  { verb: "suspend", from: ["ACTIVE", "DEACTIVATED"], title: words.suspendOne, done: words.suspended },
  { verb: "ban", from: ["ACTIVE", "DEACTIVATED", "SUSPENDED"], title: words.banOne, done: words.banned },
] as const;

function Sanctions({ user }: { user: User }) {
  const [name, params] = [nameOf(user), { path: { id: user.id } }];
  const offered = SANCTIONS.filter(({ from }) => from.some((status) => status === user.status));
  return (
    <>
      {["SUSPENDED", "BANNED"].includes(user.status) && (
        <Ask
          kind="primary"
          button={words.reinstate}
          title={words.reinstateOne(name)}
          about={words.reinstateAbout}
          submit={words.reinstate}
          done={words.reinstated}
          onSubmit={() => api.POST("/api/v1/admin/users/{id}/reinstate", { params })}
        />
      )}
      {offered.map(({ verb, title, done }) => (
        <Ask
          key={verb}
          button={words[verb]}
          title={title(name)}
          about={words.sanctionAbout}
          submit={words[verb]}
          done={done}
          danger
          onSubmit={(values) =>
            api.POST(`/api/v1/admin/users/{id}/${verb}`, { params, body: { reason: orNull(values("reason")) } })
          }
        >
          <Field name="reason" label={words.reason} hint={words.reasonHint} rows={3} maxLength={500} optional />
        </Ask>
      ))}
      <Ask
        button={words.logOut}
        title={words.logOutOne(name)}
        about={words.logOutAbout}
        submit={words.logOut}
        done={words.loggedOut}
        danger
        onSubmit={() => api.POST("/api/v1/admin/users/{id}/logout-all", { params })}
      />
    </>
  );
}

export function Standing({ user }: { user: User }) {
  const isOwn = user.id === profile.value?.id;
  return (
    <Card title={words.standing} about={isOwn && words.ownAccount} aside={<StatusBadge status={user.status} />}>
      {user.sanctionReason && <p class="admin-quote">{user.sanctionReason}</p>}
      {!isOwn && can("users:write") && (
        <div class="row">
          <Sanctions user={user} />
        </div>
      )}
    </Card>
  );
}

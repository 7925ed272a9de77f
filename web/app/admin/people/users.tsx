import { api, data } from "../../api/client.ts";
import { date } from "../../format.ts";
import { parts } from "../../texts/admin-parts.ts";
import { users as words } from "../../texts/admin-people.ts";
import { useLoad } from "../../ui/hooks.ts";
import { fetchRoles } from "../access/catalog.ts";
import { allOr, sorted } from "../parts/filters.ts";
import { Badge, Row, UserLink } from "../parts/layout.tsx";
import { ListScreen } from "../parts/section-screen.tsx";
import type { User } from "../types.ts";
import { StatusBadge } from "./status.tsx";

function UserRow({ user }: { user: User }) {
  const staffRoles = user.roles.filter(({ name }) => name !== "user");
  return (
    <Row
      title={<UserLink user={user} />}
      badges={
        <>
          {!user.isActive && <StatusBadge status={user.status} />}
          {user.email && !user.emailVerified && <Badge>{words.unconfirmed}</Badge>}
          {staffRoles.map(({ name }) => (
            <Badge key={name}>{name}</Badge>
          ))}
        </>
      }
      facts={[user.displayName, user.username && user.email, words.joinedOn(date(user.createdAt))]}
    />
  );
}

export function Users() {
  const roles = useLoad(fetchRoles).value ?? [];
  const filters = [
    { name: "search", label: words.search },
    { name: "status", label: parts.status, options: { "": parts.all, ...words.statuses } },
    { name: "role", label: words.role, ...allOr(roles) },
    { name: "sort", label: parts.sort, options: words.orders },
  ];
  return (
    <ListScreen
      load={(query) => data(api.GET("/api/v1/admin/users", { params: { query: sorted(query) } }))}
      filters={filters}
      empty={words.none}
    >
      {(user) => <UserRow user={user} />}
    </ListScreen>
  );
}

import { api, data } from "../../api/client.ts";
import { date } from "../../format.ts";
import { labels, t } from "../../texts/catalogue.ts";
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
          {user.email && !user.emailVerified && <Badge>{t("admin-users-unconfirmed")}</Badge>}
          {staffRoles.map(({ name }) => (
            <Badge key={name}>{name}</Badge>
          ))}
        </>
      }
      facts={[user.displayName, user.username && user.email, t("admin-users-joined-on", { day: date(user.createdAt) })]}
    />
  );
}

export function Users() {
  const roles = useLoad(fetchRoles).value ?? [];
  const filters = [
    { name: "search", label: t("admin-users-search") },
    {
      name: "status",
      label: t("admin-status"),
      options: {
        "": t("admin-all"),
        ...labels("admin-users-statuses", ["ACTIVE", "SUSPENDED", "BANNED", "DEACTIVATED"]),
      },
    },
    { name: "role", label: t("admin-users-role"), ...allOr(roles) },
    {
      name: "sort",
      label: t("admin-sort"),
      options: labels("admin-users-orders", [
        "createdAt desc",
        "createdAt asc",
        "lastLoginAt desc",
        "updatedAt desc",
        "username asc",
        "email asc",
      ]),
    },
  ];
  return (
    <ListScreen
      load={(query) => data(api.GET("/api/v1/admin/users", { params: { query: sorted(query) } }))}
      filters={filters}
      empty={t("admin-users-none")}
    >
      {(user) => <UserRow user={user} />}
    </ListScreen>
  );
}

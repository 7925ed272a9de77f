import { api, data } from "../../api/client.ts";
import { date } from "../../format.ts";
import { href } from "../../router.ts";
import { can, reloadProfile } from "../../session.ts";
import { t } from "../../texts/catalogue.ts";
import { rich } from "../../texts/rich.tsx";
import { useLoad } from "../../ui/hooks.ts";
import { Card } from "../../ui/layout.tsx";
import { PagedList, type Paging } from "../../ui/paged-list.tsx";
import { Remove } from "../parts/actions.tsx";
import { allOr } from "../parts/filters.ts";
import { Badge, Row, UserLink } from "../parts/layout.tsx";
import { ListScreen } from "../parts/section-screen.tsx";
import type { Grant } from "../types.ts";
import { fetchPermissions, fetchRoles } from "./catalog.ts";
import { NewGrant, type Subject } from "./new-grant.tsx";

const fetchGrants = (query: Paging) => data(api.GET("/api/v1/admin/permissions", { params: { query } }));

const revoke = (id: string) =>
  api.DELETE("/api/v1/admin/permissions/{id}", { params: { path: { id } } }).then(reloadProfile);

function holderOf({ subjectUserId, subjectUserGroupId, subjectName }: Grant) {
  if (subjectUserId) {
    return rich("admin-grants-subjects-user", {
      name: <UserLink user={{ id: subjectUserId, username: subjectName }} />,
    });
  }
  if (subjectUserGroupId) {
    return rich("admin-grants-subjects-group", {
      name: <a href={href(`/admin/groups/${subjectUserGroupId}`)}>{subjectName}</a>,
    });
  }
  return t("admin-grants-subjects-role", { name: subjectName ?? "" });
}

function GrantRow({ grant }: { grant: Grant }) {
  const { id, permissionName, subjectName, objectId, canDo, createdAt } = grant;
  const about = t(canDo ? "admin-grants-revoke-about" : "admin-grants-lift-about");
  return (
    <Row
      title={permissionName}
      badges={<Badge tone={canDo ? "good" : "bad"}>{t(canDo ? "admin-grants-allowed" : "admin-grants-denied")}</Badge>}
      facts={[
        holderOf(grant),
        objectId && rich("admin-grants-only-for", { id: <code>{objectId}</code> }),
        createdAt && date(createdAt),
      ]}
      actions={
        id && (
          <Remove
            name={t("admin-grants-one", { permission: permissionName, subject: subjectName ?? t("admin-user") })}
            about={about}
            action={() => revoke(id)}
          />
        )
      }
    />
  );
}

/** A card for the screen of one user or group. */
export function OwnGrants({ subject, name }: { subject: Subject; name: string }) {
  return (
    <Card
      title={t("admin-grants-title")}
      about={t("admin-grants-own-about")}
      aside={<NewGrant subject={subject} name={name} />}
    >
      <PagedList
        load={(paging) => fetchGrants({ ...paging, ...subject })}
        icon="key"
        empty={t("admin-grants-none")}
        embedded
      >
        {(grant) => <GrantRow grant={grant} />}
      </PagedList>
    </Card>
  );
}

export function Grants() {
  const permissions = useLoad(fetchPermissions).value;
  const roles = useLoad(async () => (can("users:read") ? fetchRoles() : [])).value;
  const filters = [
    { name: "permissionName", label: t("admin-grants-permission"), ...allOr(permissions) },
    { name: "roleId", label: t("admin-grants-role"), ...allOr(roles?.filter(({ name }) => name !== "admin")) },
  ];
  return (
    <ListScreen actions={<NewGrant />} load={fetchGrants} filters={filters} empty={t("admin-grants-none")}>
      {(grant) => <GrantRow grant={grant} />}
    </ListScreen>
  );
}

import { api, data } from "../../api/client.ts";
import { date } from "../../format.ts";
import { href } from "../../router.ts";
import { can, reloadProfile } from "../../session.ts";
import { grants as words } from "../../texts/admin-access.ts";
import { parts } from "../../texts/admin-parts.ts";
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

function Holder({ grant: { subjectUserId, subjectUserGroupId, subjectName } }: { grant: Grant }) {
  if (subjectUserId) {
    return (
      <>
        {words.subjects.user} <UserLink user={{ id: subjectUserId, username: subjectName }} />
      </>
    );
  }
  if (subjectUserGroupId) {
    return (
      <>
        {words.subjects.group} <a href={href(`/admin/groups/${subjectUserGroupId}`)}>{subjectName}</a>
      </>
    );
  }
  return (
    <>
      {words.subjects.role} {subjectName}
    </>
  );
}

function GrantRow({ grant }: { grant: Grant }) {
  const { id, permissionName, subjectName, objectId, canDo, createdAt } = grant;
  const about = canDo ? words.revokeAbout : words.liftAbout;
  return (
    <Row
      title={permissionName}
      badges={<Badge tone={canDo ? "good" : "bad"}>{canDo ? words.allowed : words.denied}</Badge>}
      facts={[
        <Holder grant={grant} />,
        objectId && (
          <>
            {words.onlyFor} <code>{objectId}</code>
          </>
        ),
        createdAt && date(createdAt),
      ]}
      actions={
        id && (
          <Remove name={words.one(permissionName, subjectName ?? parts.user)} about={about} action={() => revoke(id)} />
        )
      }
    />
  );
}

/** A card for the screen of one user or group. */
export function OwnGrants({ subject, name }: { subject: Subject; name: string }) {
  return (
    <Card title={words.title} about={words.ownAbout} aside={<NewGrant subject={subject} name={name} />}>
      <PagedList load={(paging) => fetchGrants({ ...paging, ...subject })} icon="key" empty={words.none} embedded>
        {(grant) => <GrantRow grant={grant} />}
      </PagedList>
    </Card>
  );
}

export function Grants() {
  const permissions = useLoad(fetchPermissions).value;
  const roles = useLoad(async () => (can("users:read") ? fetchRoles() : [])).value;
  const filters = [
    { name: "permissionName", label: words.permission, ...allOr(permissions) },
    { name: "roleId", label: words.role, ...allOr(roles?.filter(({ name }) => name !== "admin")) },
  ];
  return (
    <ListScreen actions={<NewGrant />} load={fetchGrants} filters={filters} empty={words.none}>
      {(grant) => <GrantRow grant={grant} />}
    </ListScreen>
  );
}

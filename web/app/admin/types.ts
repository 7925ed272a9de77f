import type { Paths } from "../api/schema.ts";
import type { Reply } from "../api/types.ts";

type Get<Path extends keyof Paths> = Paths[Path] extends { get: infer Operation } ? Reply<Operation> : never;
type Listed<Path extends keyof Paths> = Get<Path> extends { items: (infer Item)[] } ? Item : never;

export type User = Get<"/api/v1/admin/users/{id}">;
export type UserImage = Listed<"/api/v1/admin/users/{id}/images">;
export type Appeal = Listed<"/api/v1/admin/appeals">;
export type Role = Get<"/api/v1/admin/roles">[number];
export type Grant = Listed<"/api/v1/admin/permissions">;
export type Permission = Get<"/api/v1/admin/permissions/catalog">[number];
export type PermissionName =
  Paths["/api/v1/admin/permissions"]["post"]["requestBody"]["content"]["application/json"]["permissionName"];
export type Settings = Get<"/api/v1/admin/settings">;
export type Catalog = Get<"/api/v1/admin/settings/catalog">;
export type Entry = Catalog["entries"][number];
export type Announcement = Listed<"/api/v1/admin/announcements">;
export type Coupon = Listed<"/api/v1/admin/coupons">;
export type Reward = Listed<"/api/v1/admin/referrals/rewards">;
export type AuditEvent = Listed<"/api/v1/admin/audit">;
export type Metrics = Get<"/api/v1/admin/metrics">;

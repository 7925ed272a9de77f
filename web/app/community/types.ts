import type { Paths } from "../api/schema.ts";
import type { Reply } from "../api/types.ts";

export type Member = Reply<Paths["/api/v1/users/me"]["get"]>;
export type BioPage = Reply<Paths["/api/v1/bio/{username}"]["get"]>;
export type ProfileType = Reply<Paths["/api/v1/public/profile-types"]["get"]>[number];
export type ProfileField = ProfileType["fields"][number];
export type Submission = Reply<Paths["/api/v1/admin/verification/queue"]["get"]>["items"][number];
export type Report = Reply<Paths["/api/v1/admin/social/reports"]["get"]>["items"][number];

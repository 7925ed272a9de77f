import type { Paths } from "../api/schema.ts";

type Data<Operation> = Operation extends {
  responses: { 200: { content: { "application/json": { data: infer Found } } } };
}
  ? Found
  : never;

export type Member = Data<Paths["/api/v1/users/me"]["get"]>;
export type BioPage = Data<Paths["/api/v1/bio/{username}"]["get"]>;
export type ProfileType = Data<Paths["/api/v1/public/profile-types"]["get"]>[number];
export type ProfileField = ProfileType["fields"][number];
export type Submission = Data<Paths["/api/v1/admin/verification/queue"]["get"]>["items"][number];
export type Report = Data<Paths["/api/v1/admin/social/reports"]["get"]>["items"][number];

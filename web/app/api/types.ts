import type { Paths } from "./schema.ts";

type Json<T> = T extends { content: { "application/json": infer Content } } ? Content : never;
type Each<T> = T[keyof T];
type Inside<T> = T extends { data: infer Data } ? Data : never;

export type Reply<Operation> = Operation extends { responses: { 200: infer Success } } ? Inside<Json<Success>> : never;
type Body<Operation> = Operation extends { requestBody?: infer Request } ? Json<Request> : never;
type Query<Operation> = Operation extends { parameters: { query?: infer Fields } } ? NonNullable<Fields> : never;

export type Platform = Reply<Paths["/api/v1/public/platform"]["get"]>;
export type LoginReply = Inside<Json<Each<Paths["/api/v1/auth/login"]["post"]["responses"]>>>;
export type Provider = Reply<Paths["/api/v1/app/providers"]["get"]>["providers"][number];
export type Identity = Reply<Paths["/api/v1/app/me"]["get"]>;
export type Profile = Reply<Paths["/api/v1/users/profile"]["get"]>;
export type Creator = Reply<Paths["/api/v1/creators/me"]["get"]>;
export type ManagedPage = Reply<Paths["/api/v1/creators/managed"]["get"]>[number];
export type Group = Reply<Paths["/api/v1/groups"]["get"]>["items"][number];
export type Page = Reply<Paths["/api/v1/creators/{creatorId}/bio"]["get"]>;
export type PageChanges = Body<Paths["/api/v1/app/creators/{creatorId}/bio"]["patch"]>;
export type Link = Page["links"][number];
export type NewLink = Body<Paths["/api/v1/app/creators/{creatorId}/links"]["post"]>;
export type LinkChanges = Body<Paths["/api/v1/app/links/{linkId}"]["patch"]>;
export type ImportOptions = Query<Paths["/api/v1/creators/{creatorId}/links/import/preview"]["post"]>;
export type ImportReport = Reply<Paths["/api/v1/creators/{creatorId}/links/import/preview"]["post"]>;
export type Overview = Reply<Paths["/api/v1/creators/{creatorId}/analytics/overview"]["get"]>;
export type Point = Reply<Paths["/api/v1/creators/{creatorId}/analytics/trend"]["get"]>["points"][number];
export type RangeQuery = Query<Paths["/api/v1/creators/{creatorId}/analytics/overview"]["get"]>;
export type TrendQuery = Query<Paths["/api/v1/creators/{creatorId}/analytics/trend"]["get"]>;
export type TrafficQuery = Query<Paths["/api/v1/creators/{creatorId}/analytics/traffic"]["get"]>;
export type LinksQuery = Query<Paths["/api/v1/creators/{creatorId}/analytics/links"]["get"]>;
export type Interval = NonNullable<TrendQuery["interval"]>;
export type Dimension = NonNullable<TrafficQuery["by"]>;
export type CsvQuery = Query<Paths["/api/v1/creators/{creatorId}/analytics/export"]["get"]>;

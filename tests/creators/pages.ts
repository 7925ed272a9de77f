import { type Creator, expectOk, type Json, type Lintel } from "../support/index.ts";

const RAISED = { limit: 1000, windowSeconds: 60 };

/** For tests that make more than an hour's worth of edits. */
export const MANY_EDITS = {
  "POST /api/v1/creators/{creatorId}/links": RAISED,
  "PATCH /api/v1/creators/links/{linkId}": RAISED,
  "DELETE /api/v1/creators/links/{linkId}": RAISED,
  "PATCH /api/v1/creators/{creatorId}/bio": RAISED,
};

export const postLink = (creator: Creator, fields: object = {}) =>
  creator.api.post(`creators/${creator.creatorId}/links`, { title: "A link", url: "https://example.com/", ...fields });

export const editLink = (creator: Creator, id: string, fields: object) =>
  creator.api.patch(`creators/links/${id}`, fields);

export const editPage = (creator: Creator, fields: object) =>
  creator.api.patch(`creators/${creator.creatorId}/bio`, fields);

export async function ownPage(creator: Creator): Promise<Json> {
  return expectOk(await creator.api.get(`creators/${creator.creatorId}/bio`));
}

export async function ownLink(creator: Creator, id: string): Promise<Json> {
  return (await ownPage(creator)).links.find((link: Json) => link.id === id);
}

export async function publicTitles(lintel: Lintel, creator: Creator): Promise<string[]> {
  return expectOk(await lintel.api.get(`bio/${creator.username}`)).links.map((link: Json) => link.title);
}

export async function pageHtml(lintel: Lintel, creator: Creator): Promise<string> {
  return (await lintel.api.get(`/${creator.username}`)).text;
}

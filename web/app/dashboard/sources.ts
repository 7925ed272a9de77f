// A page's reports are read as one of its team, or through a share link. The dashboard is the same for both.
import { api, data, loginEnded, publicApi } from "../api/client.ts";
import type { CsvQuery, LinksQuery, RangeQuery, TrafficQuery, TrendQuery } from "../api/types.ts";
import { profile } from "../session.ts";

export function teamReports(creatorId: string) {
  const request = <Query>(query: Query) => ({ params: { path: { creatorId }, query } });
  const base = "/api/v1/creators/{creatorId}/analytics";
  return {
    overview: (query: RangeQuery) => data(api.GET(`${base}/overview`, request(query))),
    trend: (query: TrendQuery) => data(api.GET(`${base}/trend`, request(query))),
    traffic: (query: TrafficQuery) => data(api.GET(`${base}/traffic`, request(query))),
    links: (query: LinksQuery) => data(api.GET(`${base}/links`, request(query))),
    realtime: () => data(api.GET(`${base}/realtime`, request(undefined))),
    csv: async (query: CsvQuery) => (await api.GET(`${base}/export`, { ...request(query), parseAs: "blob" })).data,
  };
}

export type Reports = ReturnType<typeof teamReports>;

/** Someone who is logged in shows it, since a link for listed addresses then needs no mail. */
export const shareClient = () => (profile.value && !loginEnded.value ? api : publicApi);

export const shareHeaders = (token: string) => ({ "x-share-token": token });

export function sharedReports(token: string): Reports {
  const request = <Query>(query: Query) => ({ params: { query }, headers: shareHeaders(token) });
  const base = "/api/v1/shared/analytics";
  return {
    overview: (query) => data(shareClient().GET(`${base}/overview`, request(query))),
    trend: (query) => data(shareClient().GET(`${base}/trend`, request(query))),
    traffic: (query) => data(shareClient().GET(`${base}/traffic`, request(query))),
    links: (query) => data(shareClient().GET(`${base}/links`, request(query))),
    realtime: () => data(shareClient().GET(`${base}/realtime`, request(undefined))),
    csv: async (query) => (await shareClient().GET(`${base}/export`, { ...request(query), parseAs: "blob" })).data,
  };
}

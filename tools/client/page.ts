import assert from "node:assert/strict";
import type { Api } from "./api.ts";

/** What the edge stamps into a page, named as a session or hit sends it back. */
export interface Stamp {
  bioPageId: string;
  trackingToken: string;
  tokenBucket: number;
}

export function readStamp(html: string): Stamp {
  const value = (name: string): string => {
    const found = new RegExp(`window\\.__${name}__="?([\\w-]+)`).exec(html)?.[1];
    assert.ok(found, `the page has no ${name}: ${html.slice(0, 300)}`);
    return found;
  };
  return {
    bioPageId: value("BIO_PAGE_ID"),
    trackingToken: value("TRACKING_TOKEN"),
    tokenBucket: Number(value("TOKEN_BUCKET")),
  };
}

export async function loadPage(api: Api, username: string): Promise<Stamp> {
  const reply = await api.get(`/${username}`);
  assert.equal(reply.status, 200, `${reply.request} answered ${reply.status}`);
  return readStamp(reply.text);
}

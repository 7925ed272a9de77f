import { PLATFORMS } from "../../page/platforms.ts";
import { Failure } from "../api/failure.ts";
import { withoutScheme } from "../format.ts";

const MAX_TITLE_LENGTH = 100;

/** Reads an address as people paste it: `example.com/shop` means `https://example.com/shop`. */
export function parseAddress(typed: string): URL | undefined {
  const address = typed.trim();
  // A colon before digits is a port, not a scheme.
  const hasScheme = /^[a-z][a-z0-9+-]*:(?!\d)/i.test(address);
  try {
    const url = new URL(hasScheme ? address : `https://${address}`);
    return /^https?:$/.test(url.protocol) && /^[\w-]+(\.[\w-]+)+$/.test(url.hostname) ? url : undefined;
  } catch {
    return undefined;
  }
}

export function requireAddress(typed: string): URL {
  const url = parseAddress(typed);
  if (!url) throw new Failure("creator.links.invalid_url");
  return url;
}

export interface Social {
  platform: string;
  name: string;
  /** A profile suits an icon; a post or a video suits a button. */
  isProfile: boolean;
}

export function socialOf(url: URL | undefined): Social | undefined {
  if (!url) return undefined;
  const isUnder = (domain: string) => url.hostname === domain || url.hostname.endsWith(`.${domain}`);
  const [platform, facts] = Object.entries(PLATFORMS).find(([, { domains }]) => domains.some(isUnder)) ?? [];
  if (!platform || !facts) return undefined;
  const isOneName = /^\/((in|add|c|channel|invite|company)\/)?(?!watch|playlist)[^/]+\/?$/.test(url.pathname);
  return { platform, name: facts.name, isProfile: isOneName && url.hostname !== "youtu.be" };
}

export function suggestTitle(url: URL): string {
  return socialOf(url)?.name ?? withoutScheme(url.origin + url.pathname).slice(0, MAX_TITLE_LENGTH);
}

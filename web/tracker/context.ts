// These keep a beacon under 16 KB even when every character needs a JSON escape.
const MAX_URL = 1500;
const MAX_TEXT = 255;

export const bioPageId = window.__BIO_PAGE_ID__;

/** `crypto.randomUUID` exists only in secure contexts. */
export function randomId(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join("-");
}

export function page() {
  return {
    bioPageId,
    url: location.href.slice(0, MAX_URL),
    path: location.pathname.slice(0, MAX_TEXT),
    title: document.title.slice(0, MAX_TEXT),
  };
}

/** What a hit and a session both say about where the visit came from. Nothing here identifies the visitor. */
export function arrival(): object {
  const query = new URLSearchParams(location.search);
  const campaign = ["Source", "Medium", "Campaign", "Term", "Content"].map((name) => [
    `utm${name}`,
    query.get(`utm_${name.toLowerCase()}`)?.slice(0, MAX_TEXT),
  ]);
  // Safari on an iPad claims to be a Mac, and no Mac has a touch screen.
  const isIpad = /Macintosh/.test(navigator.userAgent) && navigator.maxTouchPoints > 1;
  return {
    bioPageId,
    trackingToken: window.__TRACKING_TOKEN__,
    tokenBucket: window.__TOKEN_BUCKET__,
    referrer: document.referrer.slice(0, MAX_URL) || undefined,
    device: isIpad ? "tablet" : undefined,
    language: navigator.language,
    timezone: Intl.DateTimeFormat().resolvedOptions().timeZone,
    ...Object.fromEntries(campaign),
  };
}

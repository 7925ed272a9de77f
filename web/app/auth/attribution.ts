import { inTab } from "../storage.ts";

const KEY = "arrival";

/** Notes how this tab came to the app, before moving between screens changes the address. */
export function noteArrival(): void {
  const params = new URLSearchParams(location.search);
  // A token from a mail or a code from a provider must not end up in a profile.
  if (params.has("token") || params.has("code")) return;
  if (inTab.get(KEY) && !params.has("ref")) return;
  const param = (name: string) => params.get(name)?.slice(0, 100) || undefined;
  const arrival = {
    referralCode: param("ref"),
    utmSource: param("utm_source"),
    utmMedium: param("utm_medium"),
    utmCampaign: param("utm_campaign"),
    utmTerm: param("utm_term"),
    utmContent: param("utm_content"),
    firstReferrerUrl: document.referrer.slice(0, 2048) || undefined,
    firstLandingPage: location.pathname.slice(0, 2048),
  };
  inTab.set(KEY, JSON.stringify(arrival));
}

/** Fields for `auth/register`. */
export function arrival(): { referralCode?: string } {
  return JSON.parse(inTab.get(KEY) ?? "{}");
}

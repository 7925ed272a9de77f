import { isIgnored } from "./ignore.ts";
import { recall, remember } from "./storage.ts";

/** Absent when the creator turned the prompt off. Then, as under Global Privacy Control, visits stay anonymous. */
const bar = navigator.globalPrivacyControl ? null : document.getElementById("consent");

/** Stands in for storage that is blocked. */
let answerOnThisPage: string | undefined;

export function hasConsent(): boolean {
  return !!bar && (recall("consent") ?? answerOnThisPage) === "granted";
}

export function offerConsent(onGranted: () => void): void {
  if (!bar) return;
  bar.hidden = !!(recall("consent") ?? answerOnThisPage) || isIgnored();
  bar.onclick = (event) => {
    const answer = (event.target as Element).closest<HTMLElement>("[data-consent]")?.dataset.consent;
    if (!answer || bar.hidden) return;
    bar.hidden = true;
    answerOnThisPage = answer;
    remember("consent", answer);
    if (hasConsent()) onGranted();
  };
}

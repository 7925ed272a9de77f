import { isIgnored } from "./ignore.ts";
import { startView, type View } from "./view.ts";

const MAIN_BUTTON = 0;
const MIDDLE_BUTTON = 1;

let view: View | undefined;

/** A page that is prerendered or preloaded becomes a view only once someone sees it. */
function followVisibility(): void {
  if (document.prerendering || document.visibilityState !== "visible") {
    view?.hide();
  } else {
    view ??= startView();
    view.show();
  }
}

function countClicksOf(button: number): (event: MouseEvent) => void {
  return (event) => {
    const linkId = (event.target as Element).closest?.<HTMLElement>("a[data-link]")?.dataset.link;
    if (linkId && event.button === button) view?.click(linkId);
  };
}

document.addEventListener("visibilitychange", followVisibility);
document.addEventListener("prerenderingchange", followVisibility);
addEventListener("pagehide", () => view?.hide());
addEventListener("pageshow", (event) => {
  if (!event.persisted) return;
  // Restored by Back or Forward: a new view, though no script has run again.
  view?.hide();
  view = undefined;
  followVisibility();
});
addEventListener("scroll", () => view?.scroll());
addEventListener("click", countClicksOf(MAIN_BUTTON), true);
addEventListener("auxclick", countClicksOf(MIDDLE_BUTTON), true);
// Typing a fragment into the address bar does not reload the page.
addEventListener("hashchange", isIgnored);

followVisibility();

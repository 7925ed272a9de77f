import { render } from "preact";
import { useErrorBoundary } from "preact/hooks";
import { noteArrival } from "./auth/attribution.ts";
import { guardUnsavedWork } from "./editor/store.ts";
import { MESSAGES } from "./generated/messages.ts";
import { followLinks } from "./router.ts";
import { followOtherTabs, start } from "./session.ts";
import { loadAnnouncements } from "./shell/announcements.tsx";
import { Routes } from "./shell/routes.tsx";
import { addMessages, t } from "./texts/catalogue.ts";
import { Problem, Spinner, Toasts } from "./ui/feedback.tsx";
import { useLoad } from "./ui/hooks.ts";

function App() {
  const { value: isReady, failure, reload } = useLoad(start);
  const [crash] = useErrorBoundary((thrown) => reportError(thrown));
  if (crash || !isReady) {
    return (
      <main class="splash">
        {crash && <Problem failure={new Error(t("common-unexpected"))} retry={() => location.reload()} />}
        {!crash && (failure ? <Problem failure={failure} retry={reload} /> : <Spinner />)}
      </main>
    );
  }
  return (
    <>
      <Routes />
      <Toasts />
    </>
  );
}

addMessages(MESSAGES);
noteArrival();
followLinks();
followOtherTabs();
guardUnsavedWork();
loadAnnouncements();
render(<App />, document.getElementById("app") ?? document.body);

import { useLayoutEffect } from "preact/hooks";
import { loginEnded } from "../api/client.ts";
import { destination, forgetDestination, noteDestination } from "../auth/destination.ts";
import { AuthLayout } from "../auth/layout.tsx";
import { Login } from "../auth/login.tsx";
import { PendingDeletion } from "../auth/reactivate.tsx";
import { href, path, query, Redirect } from "../router.ts";
import { identity, isBackFromProvider, platform, profile } from "../session.ts";
import { t } from "../texts/catalogue.ts";
import type { PrivateScreen } from "./declarations.ts";
import { navigation, openScreen, privateScreen, wayIn } from "./registry.tsx";
import { Shell } from "./shell.tsx";

function NotFound() {
  return (
    <AuthLayout title={t("shell-not-found")} about={t("shell-not-found-about")}>
      <a class="button primary" href={href("/")}>
        {t("shell-home")}
      </a>
    </AuthLayout>
  );
}

function BehindLogin({ at, isLoggedIn, Screen }: { at: string; isLoggedIn: boolean; Screen: PrivateScreen }) {
  // Not an effect that waits for the paint: a quick tap on "sign up" could come first.
  useLayoutEffect(() => {
    if (isLoggedIn) forgetDestination();
    else if (at !== "/") noteDestination(at + location.search);
  }, [isLoggedIn, at, query.value]);

  // An ended login only hides the screen, so that what was typed is still there after logging in again.
  return (
    <>
      <div hidden={!isLoggedIn}>
        {profile.value && (
          <Shell navigation={navigation}>
            <Screen at={at} profile={profile.value} />
          </Shell>
        )}
      </div>
      {!isLoggedIn && <Login />}
    </>
  );
}

export function Routes() {
  const at = path.value;
  const Open = openScreen(at);
  if (Open) return <Open at={at} />;

  const isLoggedIn = !!identity.value && !loginEnded.value;
  const WayIn = wayIn(at);
  if (isLoggedIn && (WayIn || isBackFromProvider())) return <Redirect to={destination()} />;
  if (WayIn) return <WayIn at={at} />;

  const Screen = privateScreen(at);
  if (!Screen) return <NotFound />;
  if (!identity.value && at === "/" && platform.value?.registrationEnabled && !loginEnded.value) {
    return <Redirect to={`/signup${location.search}`} />;
  }
  const deletionDate = identity.value?.deletionScheduledAt;
  if (isLoggedIn && deletionDate) return <PendingDeletion on={deletionDate} />;
  return <BehindLogin at={at} isLoggedIn={isLoggedIn} Screen={Screen} />;
}

import { useEffect } from "preact/hooks";
import { api, data, publicApi } from "../api/client.ts";
import { href, navigate, path, query } from "../router.ts";
import { identity, reloadProfile } from "../session.ts";
import { t } from "../texts/catalogue.ts";
import { Problem, Spinner, toast } from "../ui/feedback.tsx";
import { useLoad } from "../ui/hooks.ts";
import { arrival } from "./attribution.ts";
import { destination } from "./destination.ts";
import { AuthLayout, ToLogin } from "./layout.tsx";
import { attemptLogin, type Hurdle, HurdleScreen } from "./outcome.tsx";
import { providerName } from "./provider-buttons.tsx";
import { takeAnswer } from "./providers.ts";

async function redeemAnswer(provider: string): Promise<Hurdle | undefined> {
  const answer = query.value;
  navigate(path.value, { replace: true });
  const { purpose, proof } = takeAnswer(provider, answer);
  if (purpose === "login") {
    const body = { ...proof, referralCode: arrival().referralCode };
    const hurdle = await attemptLogin(data(publicApi.POST("/api/v1/auth/oauth/login", { body })));
    if (!hurdle) navigate(destination(), { replace: true });
    return hurdle;
  }
  await api.POST("/api/v1/auth/oauth/link", { body: proof });
  await reloadProfile();
  toast(t("auth-providers-linked", { name: providerName(provider) }));
  navigate("/account/security", { replace: true });
}

/** Where a provider sends the browser back to. */
export function ProviderReturn({ at }: { at: string }) {
  const provider = at.slice("/oauth/".length);
  const { value: hurdle, failure } = useLoad(() => redeemAnswer(provider));
  const hasPassedHurdle = !!hurdle && !!identity.value;
  useEffect(() => {
    if (hasPassedHurdle) navigate(destination(), { replace: true });
  }, [hasPassedHurdle]);

  if (hurdle) return <HurdleScreen hurdle={hurdle} />;
  return (
    <AuthLayout title={t("auth-providers-continue-with", { name: providerName(provider) })}>
      {failure ? <Problem failure={failure} /> : <Spinner />}
      {identity.value ? <a href={href("/account/security")}>{t("auth-providers-back-to-account")}</a> : <ToLogin />}
    </AuthLayout>
  );
}

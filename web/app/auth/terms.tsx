import { platform } from "../session.ts";
import { t } from "../texts/catalogue.ts";
import { rich } from "../texts/rich.tsx";
import { Check } from "../ui/fields.tsx";

function Document({ url, children }: { url?: string | null; children: string }) {
  if (!url) return <>{children}</>;
  return (
    <a href={url} target="_blank" rel="noreferrer">
      {children}
    </a>
  );
}

const documents = () => ({
  terms: <Document url={platform.value?.termsUrl}>{t("auth-sign-up-terms")}</Document>,
  privacy: <Document url={platform.value?.privacyUrl}>{t("auth-sign-up-privacy")}</Document>,
});

export function AcceptTerms() {
  return (
    <Check name="acceptedTerms" problem={t("auth-sign-up-must-accept")}>
      {rich("auth-sign-up-accept", documents())}
    </Check>
  );
}

/** For a way in that creates the account if there is none. */
export function ImpliedTerms() {
  return <p class="aside hint">{rich("auth-providers-implies", documents())}</p>;
}

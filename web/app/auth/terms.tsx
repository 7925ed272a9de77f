import { platform } from "../session.ts";
import { text } from "../texts/index.ts";
import { Check } from "../ui/fields.tsx";

function Document({ url, children }: { url?: string | null; children: string }) {
  if (!url) return <>{children}</>;
  return (
    <a href={url} target="_blank" rel="noreferrer">
      {children}
    </a>
  );
}

function Terms() {
  return (
    <>
      <Document url={platform.value?.termsUrl}>{text.signUp.terms}</Document> {text.signUp.and}{" "}
      <Document url={platform.value?.privacyUrl}>{text.signUp.privacy}</Document>
    </>
  );
}

export function AcceptTerms() {
  return (
    <Check name="acceptedTerms" problem={text.signUp.mustAccept}>
      {text.signUp.accept} <Terms />
    </Check>
  );
}

/** For a way in that creates the account if there is none. */
export function ImpliedTerms() {
  return (
    <p class="aside hint">
      {text.providers.implies} <Terms />.
    </p>
  );
}

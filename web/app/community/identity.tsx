import { t } from "../texts/catalogue.ts";
import { Icon } from "../ui/icon.tsx";
import { initial } from "../ui/page-preview.tsx";

/** What every list and profile says of a person. */
export interface Someone {
  id: string;
  username: string | null;
  fullName: string | null;
  profileImageUrl?: string | null;
  verificationStatus?: string;
}

export const nameOf = ({ fullName, username }: Someone) => fullName || username || t("community-unnamed");

export function Portrait({ of }: { of: Someone }) {
  if (of.profileImageUrl) return <img class="avatar" src={of.profileImageUrl} alt="" referrerpolicy="no-referrer" />;
  return (
    <div class="avatar" aria-hidden="true">
      {initial(nameOf(of))}
    </div>
  );
}

export function VerifiedMark({ of }: { of: Someone }) {
  if (of.verificationStatus !== "verified") return null;
  return (
    <span class="verified-mark" role="img" aria-label={t("community-verified")} title={t("community-verified")}>
      <Icon name="rosette-discount-check" />
    </span>
  );
}

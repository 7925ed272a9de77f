import { t } from "../texts/catalogue.ts";
import type { ProfileType } from "./types.ts";

function shown(value: unknown): string {
  if (typeof value === "boolean") return value ? t("community-yes") : t("community-no");
  return String(value);
}

/** The answers to a profile type's fields, in the type's order. */
export function Details({ type, answers }: { type?: ProfileType; answers: unknown }) {
  const given = new Map(Object.entries(answers ?? {}));
  const answered = type?.fields.filter(({ name }) => given.has(name)) ?? [];
  if (answered.length === 0) return null;
  return (
    <dl class="profile-details">
      {answered.map(({ name, label }) => (
        <div key={name}>
          <dt>{label}</dt>
          <dd dir="auto">{shown(given.get(name))}</dd>
        </div>
      ))}
    </dl>
  );
}

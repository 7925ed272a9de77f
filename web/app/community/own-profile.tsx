import { useState } from "preact/hooks";
import { api, data } from "../api/client.ts";
import type { Profile } from "../api/types.ts";
import { href } from "../router.ts";
import { reloadProfile } from "../session.ts";
import { t } from "../texts/catalogue.ts";
import { Loaded, Note, toast } from "../ui/feedback.tsx";
import { Field } from "../ui/fields.tsx";
import { Form, type Values } from "../ui/form.tsx";
import { useLoad } from "../ui/hooks.ts";
import { Card } from "../ui/layout.tsx";
import { Select } from "../ui/select.tsx";
import { loadOwnMember, loadProfileTypes } from "./requests.ts";
import { splitList } from "./split-list.ts";
import { answerTo, TypedField } from "./typed-field.tsx";
import type { Member, ProfileType } from "./types.ts";

const LOCKS_THE_TYPE = ["pending", "verified", "suspended"];

function Completeness({ member, type }: { member: Member; type: ProfileType }) {
  const missing = type.fields.filter(({ name }) => member.missingRequiredFields.includes(name));
  if (missing.length === 0) return <Note tone="good">{t("community-profile-complete")}</Note>;
  return <Note>{t("community-profile-missing", { labels: missing.map(({ label }) => label).join(", ") })}</Note>;
}

function ProfileForm({ loaded, types }: { loaded: Member; types: ProfileType[] }) {
  const [member, setMember] = useState(loaded);
  const [typeName, setTypeName] = useState(member.profileType ?? "");
  const type = types.find(({ name }) => name === typeName);
  const isLocked = LOCKS_THE_TYPE.includes(member.verificationStatus);
  // Another type starts blank, since it may show what this one keeps private.
  const answers = new Map(typeName === member.profileType ? Object.entries(member.fields) : []);

  async function save(values: Values) {
    const written = (name: string) => values(name).trim() || null;
    const body = {
      ...(!isLocked && { profileType: typeName || null }),
      fields: Object.fromEntries(type?.fields.map((field) => [field.name, answerTo(field, values)]) ?? []),
      bio: written("bio"),
      locationCity: written("locationCity"),
      locationState: written("locationState"),
      locationCountry: written("locationCountry"),
      interests: splitList(values("interests"), ","),
    };
    setMember(await data(api.PATCH("/api/v1/users/me", { body })));
    await reloadProfile();
    toast(t("common-saved"));
  }

  const offered = [{ name: "", label: t("community-profile-no-type") }, ...types].filter(
    ({ name }) => !isLocked || name === typeName,
  );
  return (
    <Form submit={t("common-save")} blame={{ "profile.type_locked": "profileType" }} onSubmit={save}>
      {types.length > 0 && (
        <Select
          name="profileType"
          label={t("community-profile-type")}
          hint={t(isLocked ? "community-profile-type-locked" : "community-profile-type-hint")}
          options={Object.fromEntries(offered.map(({ name, label }) => [name, label]))}
          value={typeName}
          onValue={setTypeName}
        />
      )}
      {type && type.name === member.profileType && <Completeness member={member} type={type} />}
      {type?.fields.map((field) => (
        <TypedField key={`${type.name} ${field.name}`} field={field} answer={answers.get(field.name)} />
      ))}
      <Field
        name="bio"
        label={t("community-profile-bio")}
        defaultValue={member.bio ?? ""}
        rows={3}
        maxLength={500}
        optional
      />
      <div class="columns">
        <Field
          name="locationCity"
          label={t("community-profile-city")}
          defaultValue={member.locationCity ?? ""}
          maxLength={100}
          optional
        />
        <Field
          name="locationState"
          label={t("community-profile-state")}
          defaultValue={member.locationState ?? ""}
          maxLength={100}
          optional
        />
        <Field
          name="locationCountry"
          label={t("community-profile-country")}
          defaultValue={member.locationCountry ?? ""}
          maxLength={50}
          optional
        />
      </div>
      <Field
        name="interests"
        label={t("community-profile-interests")}
        hint={t("community-profile-interests-hint")}
        defaultValue={member.interests.join(", ")}
        optional
      />
    </Form>
  );
}

export function CommunityProfile({ profile }: { profile: Profile }) {
  const own = useLoad(() => Promise.all([loadOwnMember(), loadProfileTypes()]));
  const about = (
    <>
      {t("community-profile-about")} <a href={href(`/people/${profile.id}`)}>{t("community-profile-view")}</a>
    </>
  );
  return (
    <Card title={t("community-profile-title")} about={about}>
      <Loaded from={own}>{([member, types]) => <ProfileForm loaded={member} types={types} />}</Loaded>
    </Card>
  );
}

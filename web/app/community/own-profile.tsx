import { useState } from "preact/hooks";
import { api, data } from "../api/client.ts";
import type { Profile } from "../api/types.ts";
import { href } from "../router.ts";
import { reloadProfile } from "../session.ts";
import { text } from "../texts/index.ts";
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

const words = text.community.profile;

const LOCKS_THE_TYPE = ["pending", "verified", "suspended"];

function Completeness({ member, type }: { member: Member; type: ProfileType }) {
  const missing = type.fields.filter(({ name }) => member.missingRequiredFields.includes(name));
  if (missing.length === 0) return <Note tone="good">{words.complete}</Note>;
  return <Note>{words.missing(missing.map(({ label }) => label).join(", "))}</Note>;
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
    toast(text.common.saved);
  }

  const offered = [{ name: "", label: words.noType }, ...types].filter(({ name }) => !isLocked || name === typeName);
  return (
    <Form submit={text.common.save} blame={{ "profile.type_locked": "profileType" }} onSubmit={save}>
      {types.length > 0 && (
        <Select
          name="profileType"
          label={words.type}
          hint={isLocked ? words.typeLocked : words.typeHint}
          options={Object.fromEntries(offered.map(({ name, label }) => [name, label]))}
          value={typeName}
          onValue={setTypeName}
        />
      )}
      {type && type.name === member.profileType && <Completeness member={member} type={type} />}
      {type?.fields.map((field) => (
        <TypedField key={`${type.name} ${field.name}`} field={field} answer={answers.get(field.name)} />
      ))}
      <Field name="bio" label={words.bio} defaultValue={member.bio ?? ""} rows={3} maxLength={500} optional />
      <div class="columns">
        <Field
          name="locationCity"
          label={words.city}
          defaultValue={member.locationCity ?? ""}
          maxLength={100}
          optional
        />
        <Field
          name="locationState"
          label={words.state}
          defaultValue={member.locationState ?? ""}
          maxLength={100}
          optional
        />
        <Field
          name="locationCountry"
          label={words.country}
          defaultValue={member.locationCountry ?? ""}
          maxLength={50}
          optional
        />
      </div>
      <Field
        name="interests"
        label={words.interests}
        hint={words.interestsHint}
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
      {words.about} <a href={href(`/people/${profile.id}`)}>{words.view}</a>
    </>
  );
  return (
    <Card title={words.title} about={about}>
      <Loaded from={own}>{([member, types]) => <ProfileForm loaded={member} types={types} />}</Loaded>
    </Card>
  );
}

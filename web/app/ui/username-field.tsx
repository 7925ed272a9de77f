import { useEffect, useState } from "preact/hooks";
import { data, publicApi } from "../api/client.ts";
import { platform } from "../session.ts";
import { t } from "../texts/catalogue.ts";
import { Field } from "./fields.tsx";

/** Long enough that a name is not judged while it is half typed. */
const PAUSE_MS = 450;

/** Says whether the name is free while it is typed. */
export function UsernameField({ current = "", onValue }: { current?: string; onValue?(name: string): void }) {
  const [name, setName] = useState(current);
  const [answers, setAnswers] = useState(new Map<string, boolean>());
  const { usernameMinLength: min = 1, usernameMaxLength: max = 100 } = platform.value ?? {};
  const pattern = `[a-z0-9._\\-]{${min},${max}}`;
  const rule = t("form-username-rule", { min, max });
  const isCandidate = name !== current && new RegExp(`^${pattern}$`).test(name);
  const isFree = isCandidate ? answers.get(name) : undefined;

  useEffect(() => {
    if (!isCandidate || answers.has(name)) return;
    const timer = setTimeout(() => {
      data(publicApi.GET("/api/v1/app/check-username", { params: { query: { username: name } } })).then(
        ({ available }) => setAnswers((known) => new Map(known).set(name, available)),
        // The check is only a courtesy: submitting the form gives the real answer.
        () => {},
      );
    }, PAUSE_MS);
    return () => clearTimeout(timer);
  }, [name]);

  const verdict = (
    <span class={isFree ? "good" : "error"}>{t(isFree ? "form-username-free" : "form-username-taken", { name })}</span>
  );
  return (
    <Field
      name="username"
      label={t("form-username-label")}
      before={<span class="prefix">{location.host}/</span>}
      value={name}
      pattern={pattern}
      problem={rule}
      hint={isFree === undefined ? rule : verdict}
      autocomplete="off"
      verbatim
      onValue={(typed) => {
        const cleaned = typed.trim().replace(/^@/, "").toLowerCase();
        setName(cleaned);
        onValue?.(cleaned);
      }}
    />
  );
}

/** The errors of `users/username`, for a form that holds this field. */
export const USERNAME_BLAME = Object.fromEntries(
  ["taken", "length", "format", "same", "cooldown"].map((reason) => [`error.user.username_${reason}`, "username"]),
);

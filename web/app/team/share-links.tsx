import type { ComponentChildren } from "preact";
import { useRef, useState } from "preact/hooks";
import { api, data } from "../api/client.ts";
import { Failure } from "../api/failure.ts";
import { dateTime } from "../format.ts";
import { creator } from "../session.ts";
import { labels, t } from "../texts/catalogue.ts";
import { ActionButton, Button, CopyButton } from "../ui/buttons.tsx";
import { Empty, Loaded, Note, toast } from "../ui/feedback.tsx";
import { Field } from "../ui/fields.tsx";
import { Form, type Values } from "../ui/form.tsx";
import { useLoad } from "../ui/hooks.ts";
import { Card, Reveal } from "../ui/layout.tsx";
import { Select } from "../ui/select.tsx";

const DAY_MS = 86_400_000;
const DEFAULT_DAYS = "30";

/** People paste lists from a mail program, with names and any separator. */
const ADDRESS = /[^\s,;<>"]+@[^\s,;<>"]+/g;

/** An entry that holds no address goes on as typed, to be refused by name, unless it starts `Doe, Jane <…>`. */
function addressesIn(list: string): string[] {
  const addresses = list.split(/[\n;]/).flatMap((line) => {
    const entries = line.split(",").map((entry) => entry.trim());
    return entries.flatMap(
      (entry, at) => entry.match(ADDRESS) ?? (!entry || entries[at + 1]?.includes("<") ? [] : entry),
    );
  });
  // An empty list would make a link for anyone.
  if (!addresses.some((entry) => entry.includes("@"))) throw new Failure("app.no_addresses");
  return addresses;
}

function NewShare(props: { creatorId: string; cancel: ComponentChildren; onMade(url: string): void }) {
  const [audience, setAudience] = useState("anyoneWithLink");
  const [days, setDays] = useState(DEFAULT_DAYS);
  const isListed = audience === "specificEmails";

  // Counted from the first try, so that a retry is the same request and makes no second link.
  const firstTry = useRef<number>(undefined);

  async function create(values: Values) {
    firstTry.current ??= Date.now();
    const body = {
      label: values("label").trim() || undefined,
      allowedEmails: isListed ? addressesIn(values("allowedEmails")) : undefined,
      expiresAt: days === "never" ? undefined : new Date(firstTry.current + Number(days) * DAY_MS).toISOString(),
    };
    const params = { path: { creatorId: props.creatorId } };
    props.onMade((await data(api.POST("/api/v1/creators/{creatorId}/shares", { params, body }))).url);
  }

  return (
    <Form
      submit={t("team-share-links-create")}
      blame={{ "app.no_addresses": "allowedEmails" }}
      actions={props.cancel}
      onSubmit={create}
    >
      <Field
        name="label"
        label={t("team-share-links-label")}
        hint={t("team-share-links-label-hint")}
        maxLength={100}
        autocomplete="off"
        optional
      />
      <Select
        name="audience"
        label={t("team-share-links-audience")}
        options={labels("team-share-links-audiences", ["anyoneWithLink", "specificEmails"])}
        value={audience}
        onValue={setAudience}
      />
      {isListed && (
        <Field
          name="allowedEmails"
          label={t("team-share-links-addresses")}
          hint={t("team-share-links-addresses-hint")}
          rows={3}
          verbatim
        />
      )}
      <Select
        name="days"
        label={t("team-share-links-expiry")}
        options={labels("team-share-links-lives", ["1", "7", "30", "90", "365", "never"])}
        value={days}
        onValue={setDays}
      />
    </Form>
  );
}

function expiryNote(expiresAt: string | null): string {
  if (!expiresAt) return t("team-share-links-never-expires");
  return t(Date.parse(expiresAt) > Date.now() ? "team-share-links-expires" : "team-share-links-expired", {
    time: dateTime(expiresAt),
  });
}

function Shares({ creatorId }: { creatorId: string }) {
  const shares = useLoad(() =>
    data(api.GET("/api/v1/creators/{creatorId}/shares", { params: { path: { creatorId } } })),
  );
  const [newUrl, setNewUrl] = useState("");

  async function revoke(shareId: string) {
    await api.DELETE("/api/v1/creators/{creatorId}/shares/{shareId}", { params: { path: { creatorId, shareId } } });
    shares.reload();
    toast(t("team-share-links-revoked"));
  }

  function show(url: string) {
    setNewUrl(url);
    shares.reload();
  }

  if (newUrl) {
    return (
      <>
        <Note tone="good">{t("team-share-links-shown-once")}</Note>
        <code class="snippet">{newUrl}</code>
        <div class="row">
          <CopyButton value={newUrl}>{t("editor-share-copy")}</CopyButton>
          <Button kind="primary" onClick={() => setNewUrl("")}>
            {t("team-share-links-done")}
          </Button>
        </div>
      </>
    );
  }
  return (
    <>
      <Loaded from={shares}>
        {(all) =>
          all.length === 0 ? (
            <Empty icon="link">{t("team-share-links-empty")}</Empty>
          ) : (
            <ul class="items">
              {all.map(({ id, label, allowedEmails, expiresAt, createdAt }) => {
                const name = label ?? t("team-share-links-unlabelled", { time: dateTime(createdAt) });
                return (
                  <li key={id} class="row spread">
                    <div>
                      <strong>{name}</strong>
                      <p class="hint">{allowedEmails.join(", ") || t("team-share-links-audiences-anyone-with-link")}</p>
                      <p class="hint">{expiryNote(expiresAt)}</p>
                    </div>
                    <ActionButton label={t("team-share-links-revoke-one", { name })} action={() => revoke(id)}>
                      {t("team-share-links-revoke")}
                    </ActionButton>
                  </li>
                );
              })}
            </ul>
          )
        }
      </Loaded>
      <Reveal button={t("team-share-links-new")} icon="plus">
        {(cancel) => <NewShare creatorId={creatorId} cancel={cancel} onMade={show} />}
      </Reveal>
    </>
  );
}

export function ShareLinks() {
  if (!creator.value) return null;
  return (
    <Card title={t("team-share-links-title")} about={t("team-share-links-about")}>
      <Shares creatorId={creator.value.creatorId} />
    </Card>
  );
}

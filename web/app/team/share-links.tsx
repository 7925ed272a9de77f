import type { ComponentChildren } from "preact";
import { useRef, useState } from "preact/hooks";
import { api, data } from "../api/client.ts";
import { Failure } from "../api/failure.ts";
import { dateTime } from "../format.ts";
import { creator } from "../session.ts";
import { text } from "../texts/index.ts";
import { ActionButton, Button, CopyButton } from "../ui/buttons.tsx";
import { Empty, Loaded, Note, toast } from "../ui/feedback.tsx";
import { Field } from "../ui/fields.tsx";
import { Form, type Values } from "../ui/form.tsx";
import { useLoad } from "../ui/hooks.ts";
import { Card, Reveal } from "../ui/layout.tsx";
import { Select } from "../ui/select.tsx";

const DAY_MS = 86_400_000;
const DEFAULT_DAYS = "30";
const words = text.shareLinks;

/** People paste lists from a mail program, with names and any separator. */
function addressesIn(list: string): string[] {
  const addresses = list.match(/[^\s,;<>"]+@[^\s,;<>"]+/g);
  // An empty list would make a link for anyone.
  if (!addresses) throw new Failure("app.no_addresses");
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
      submit={words.create}
      blame={{ "app.no_addresses": "allowedEmails" }}
      actions={props.cancel}
      onSubmit={create}
    >
      <Field name="label" label={words.label} hint={words.labelHint} maxLength={100} autocomplete="off" optional />
      <Select name="audience" label={words.audience} options={words.audiences} value={audience} onValue={setAudience} />
      {isListed && <Field name="allowedEmails" label={words.addresses} hint={words.addressesHint} rows={3} verbatim />}
      <Select name="days" label={words.expiry} options={words.lives} value={days} onValue={setDays} />
    </Form>
  );
}

function expiryNote(expiresAt: string | null): string {
  if (!expiresAt) return words.neverExpires;
  return words[Date.parse(expiresAt) > Date.now() ? "expires" : "expired"](dateTime(expiresAt));
}

function Shares({ creatorId }: { creatorId: string }) {
  const shares = useLoad(() =>
    data(api.GET("/api/v1/creators/{creatorId}/shares", { params: { path: { creatorId } } })),
  );
  const [newUrl, setNewUrl] = useState("");

  async function revoke(shareId: string) {
    await api.DELETE("/api/v1/creators/{creatorId}/shares/{shareId}", { params: { path: { creatorId, shareId } } });
    shares.reload();
    toast(words.revoked);
  }

  function show(url: string) {
    setNewUrl(url);
    shares.reload();
  }

  if (newUrl) {
    return (
      <>
        <Note tone="good">{words.shownOnce}</Note>
        <code class="snippet">{newUrl}</code>
        <div class="row">
          <CopyButton value={newUrl}>{text.share.copy}</CopyButton>
          <Button kind="primary" onClick={() => setNewUrl("")}>
            {words.done}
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
            <Empty icon="link">{words.empty}</Empty>
          ) : (
            <ul class="items">
              {all.map(({ id, label, allowedEmails, expiresAt, createdAt }) => {
                const name = label ?? words.unlabelled(dateTime(createdAt));
                return (
                  <li key={id} class="row spread">
                    <div>
                      <strong>{name}</strong>
                      <p class="hint">{allowedEmails.join(", ") || words.audiences.anyoneWithLink}</p>
                      <p class="hint">{expiryNote(expiresAt)}</p>
                    </div>
                    <ActionButton label={`${words.revoke} ${name}`} action={() => revoke(id)}>
                      {words.revoke}
                    </ActionButton>
                  </li>
                );
              })}
            </ul>
          )
        }
      </Loaded>
      <Reveal button={words.new} icon="plus">
        {(cancel) => <NewShare creatorId={creatorId} cancel={cancel} onMade={show} />}
      </Reveal>
    </>
  );
}

export function ShareLinks() {
  if (!creator.value) return null;
  return (
    <Card title={words.title} about={words.about}>
      <Shares creatorId={creator.value.creatorId} />
    </Card>
  );
}

import { api, data } from "../../api/client.ts";
import { dateTime } from "../../format.ts";
import { href } from "../../router.ts";
import { referrals as words } from "../../texts/admin-site.ts";
import { text } from "../../texts/index.ts";
import { Ask } from "../../ui/ask.tsx";
import type { Values } from "../../ui/form.tsx";
import { Select } from "../../ui/select.tsx";
import { Create } from "../parts/actions.tsx";
import { findUserId, UserField } from "../parts/find-user.tsx";
import { AmountField } from "../parts/inputs.tsx";
import { Badge, nameOf, Row, UserLink } from "../parts/layout.tsx";
import { ListScreen } from "../parts/section-screen.tsx";
import type { Reward } from "../types.ts";

const BLAME = {
  "admin.referrals.not_referred": "user",
  "error.user.not_found": "user",
  "admin.referrals.already_converted": "triggerType",
};

async function record(values: Values) {
  const body = {
    userId: await findUserId("user", values("user")),
    triggerType: values("triggerType") as keyof typeof words.triggers,
    amount: Number(values("amount")),
  };
  await api.POST("/api/v1/admin/referrals/conversions", { body });
}

function RecordConversion() {
  return (
    <Create
      button={words.submit}
      title={words.record}
      about={words.recordAbout}
      submit={words.submit}
      done={words.recorded}
      blame={BLAME}
      onSubmit={record}
    >
      <UserField label={words.payer} />
      <div class="pair">
        <Select name="triggerType" label={words.trigger} options={words.triggers} />
        <AmountField name="amount" label={words.amount} autocomplete="off" />
      </div>
    </Create>
  );
}

function RewardRow({ reward }: { reward: Reward }) {
  const { id, referrer, referred, triggerType, amount, clawedBack, createdAt } = reward;
  const clawBack = (
    <Ask
      button={words.clawBack}
      title={words.clawBackOne(amount, nameOf(referrer))}
      about={words.clawBackAbout}
      submit={words.clawBack}
      done={words.clawedBack}
      danger
      onSubmit={() => api.POST("/api/v1/admin/referrals/rewards/{id}/clawback", { params: { path: { id } } })}
    />
  );
  return (
    <Row
      title={<UserLink user={referrer} />}
      badges={
        <>
          <Badge tone={clawedBack ? undefined : "good"}>{amount}</Badge>
          {clawedBack && <Badge tone="bad">{words.clawedBack}</Badge>}
        </>
      }
      facts={[
        <>
          {text.referrals.triggers[triggerType] ?? triggerType} {words.by} <UserLink user={referred} />
        </>,
        dateTime(createdAt),
        <a href={href(`/admin/referrals?userId=${referrer.id}`)}>{words.onlyTheirs}</a>,
      ]}
      actions={!clawedBack && Number(amount) > 0 && clawBack}
    />
  );
}

export function Referrals() {
  return (
    <ListScreen
      actions={<RecordConversion />}
      load={(query) => data(api.GET("/api/v1/admin/referrals/rewards", { params: { query } }))}
      filters={[{ name: "userId", label: words.oneUser, type: "link" }]}
      empty={words.none}
    >
      {(reward) => <RewardRow reward={reward} />}
    </ListScreen>
  );
}

import { api, data } from "../../api/client.ts";
import { dateTime } from "../../format.ts";
import { href } from "../../router.ts";
import { labels, t, textFor } from "../../texts/catalogue.ts";
import { rich } from "../../texts/rich.tsx";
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
    triggerType: values("triggerType") as "FIRST_PAYMENT" | "RECURRING_PAYMENT",
    amount: Number(values("amount")),
  };
  await api.POST("/api/v1/admin/referrals/conversions", { body });
}

function RecordConversion() {
  return (
    <Create
      button={t("admin-referrals-submit")}
      title={t("admin-referrals-record")}
      about={t("admin-referrals-record-about")}
      submit={t("admin-referrals-submit")}
      done={t("admin-referrals-recorded")}
      blame={BLAME}
      onSubmit={record}
    >
      <UserField label={t("admin-referrals-payer")} />
      <div class="pair">
        <Select
          name="triggerType"
          label={t("admin-referrals-trigger")}
          options={labels("admin-referrals-triggers", ["FIRST_PAYMENT", "RECURRING_PAYMENT"])}
        />
        <AmountField name="amount" label={t("admin-referrals-amount")} autocomplete="off" />
      </div>
    </Create>
  );
}

function RewardRow({ reward }: { reward: Reward }) {
  const { id, referrer, referred, triggerType, amount, clawedBack, createdAt } = reward;
  const clawBack = (
    <Ask
      button={t("admin-referrals-claw-back")}
      title={t("admin-referrals-claw-back-one", { amount, name: nameOf(referrer) })}
      about={t("admin-referrals-claw-back-about")}
      submit={t("admin-referrals-claw-back")}
      done={t("admin-referrals-clawed-back")}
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
          {clawedBack && <Badge tone="bad">{t("admin-referrals-clawed-back")}</Badge>}
        </>
      }
      facts={[
        rich("admin-referrals-by", {
          trigger: textFor("account-referrals-triggers", triggerType) ?? triggerType,
          user: <UserLink user={referred} />,
        }),
        dateTime(createdAt),
        <a href={href(`/admin/referrals?userId=${referrer.id}`)}>{t("admin-referrals-only-theirs")}</a>,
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
      filters={[{ name: "userId", label: t("admin-referrals-one-user"), type: "link" }]}
      empty={t("admin-referrals-none")}
    >
      {(reward) => <RewardRow reward={reward} />}
    </ListScreen>
  );
}

import { api, data } from "../../api/client.ts";
import { menu } from "../../texts/admin-menu.ts";
import { parts } from "../../texts/admin-parts.ts";
import { coupons as words } from "../../texts/admin-site.ts";
import { text } from "../../texts/index.ts";
import { Field } from "../../ui/fields.tsx";
import type { Values } from "../../ui/form.tsx";
import { Ask } from "../parts/ask.tsx";
import { Delete } from "../parts/delete.tsx";
import { AmountField, Choice, numberOrNull, WholeField } from "../parts/inputs.tsx";
import { Row, Screen } from "../parts/layout.tsx";
import { PagedList } from "../parts/list.tsx";
import { PeriodBadge, PeriodFields, periodFacts, readPeriod } from "../parts/period.tsx";
import type { Coupon } from "../types.ts";

const BLAME = { "admin.coupons.exists": "code" };
const ANY_PURCHASE = "BOTH";

function Fields({ of }: { of?: Coupon }) {
  const field = (name: "code" | "value" | "appliesTo" | "minPurchase" | "maxUses" | "perUserLimit", usual = "") => ({
    name,
    label: words[name],
    defaultValue: String(of?.[name] ?? usual),
    autocomplete: "off",
  });
  return (
    <>
      <Field {...field("code")} verbatim />
      <div class="pair">
        <Choice name="type" label={words.type} options={words.types} value={of?.type} />
        <AmountField {...field("value")} />
        <Field {...field("appliesTo", ANY_PURCHASE)} hint={words.appliesToHint} verbatim />
        <AmountField {...field("minPurchase")} hint={words.noLimit} optional />
        <WholeField {...field("maxUses")} hint={words.noLimit} optional />
        <WholeField {...field("perUserLimit", "1")} />
      </div>
      <PeriodFields of={of} />
    </>
  );
}

const read = (values: Values) => ({
  code: values("code").trim(),
  type: values("type") as keyof typeof words.types,
  value: Number(values("value")),
  appliesTo: values("appliesTo").trim(),
  minPurchase: numberOrNull(values("minPurchase")),
  maxUses: numberOrNull(values("maxUses")),
  perUserLimit: Number(values("perUserLimit")),
  ...readPeriod(values),
});

function CouponRow({ coupon }: { coupon: Coupon }) {
  const { id, code, type, value, appliesTo, minPurchase, uses, maxUses } = coupon;
  const params = { path: { id } };
  const save = (values: Values) => api.PATCH("/api/v1/admin/coupons/{id}", { params, body: read(values) });
  const remove = () => api.DELETE("/api/v1/admin/coupons/{id}", { params });
  return (
    <Row
      title={code}
      badges={<PeriodBadge of={coupon} />}
      facts={[
        words.off(type === "PERCENTAGE" ? `${value}%` : String(value)),
        appliesTo !== ANY_PURCHASE && words.onlyFor(appliesTo),
        !!minPurchase && words.atLeast(minPurchase),
        words.used(uses, maxUses),
        ...periodFacts(coupon),
      ]}
      actions={
        <>
          <Ask
            icon="pencil"
            title={parts.editOne(code)}
            submit={text.common.save}
            done={text.common.saved}
            blame={BLAME}
            onSubmit={save}
          >
            <Fields of={coupon} />
          </Ask>
          {uses === 0 && <Delete name={code} about={words.deleteAbout} action={remove} />}
        </>
      }
    />
  );
}

export function Coupons() {
  const create = (values: Values) => api.POST("/api/v1/admin/coupons", { body: read(values) });
  const add = (
    <Ask
      kind="primary"
      icon="plus"
      button={words.create}
      title={words.create}
      submit={words.submit}
      done={words.created}
      blame={BLAME}
      onSubmit={create}
    >
      <Fields />
    </Ask>
  );
  return (
    <Screen {...menu.sections.coupons} actions={add}>
      <PagedList
        load={(query) => data(api.GET("/api/v1/admin/coupons", { params: { query } }))}
        filters={[{ name: "search", label: words.search }]}
        icon="ticket"
        empty={words.none}
      >
        {(coupon) => <CouponRow coupon={coupon} />}
      </PagedList>
    </Screen>
  );
}

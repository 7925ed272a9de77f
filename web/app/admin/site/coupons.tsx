import { api, data } from "../../api/client.ts";
import { coupons as words } from "../../texts/admin-site.ts";
import { Field } from "../../ui/fields.tsx";
import type { Values } from "../../ui/form.tsx";
import { Select } from "../../ui/select.tsx";
import { Create, Delete, Edit } from "../parts/actions.tsx";
import { AmountField, numberOrNull, WholeField } from "../parts/inputs.tsx";
import { Row } from "../parts/layout.tsx";
import { PeriodBadge, PeriodFields, periodFacts, readPeriod } from "../parts/period.tsx";
import { ListScreen } from "../parts/section-screen.tsx";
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
        <Select name="type" label={words.type} options={words.types} value={of?.type} />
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
          <Edit name={code} blame={BLAME} onSubmit={save}>
            <Fields of={coupon} />
          </Edit>
          {uses === 0 && <Delete name={code} about={words.deleteAbout} action={remove} />}
        </>
      }
    />
  );
}

export function Coupons() {
  const create = (values: Values) => api.POST("/api/v1/admin/coupons", { body: read(values) });
  const add = (
    <Create
      button={words.create}
      title={words.create}
      submit={words.submit}
      done={words.created}
      blame={BLAME}
      onSubmit={create}
    >
      <Fields />
    </Create>
  );
  return (
    <ListScreen
      actions={add}
      load={(query) => data(api.GET("/api/v1/admin/coupons", { params: { query } }))}
      filters={[{ name: "search", label: words.search }]}
      empty={words.none}
    >
      {(coupon) => <CouponRow coupon={coupon} />}
    </ListScreen>
  );
}

import { api, data } from "../../api/client.ts";
import { labels, t } from "../../texts/catalogue.ts";
import { idOf } from "../../texts/ids.ts";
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
    label: t(idOf("admin-coupons-fields", name)),
    defaultValue: String(of?.[name] ?? usual),
    autocomplete: "off",
  });
  return (
    <>
      <Field {...field("code")} verbatim />
      <div class="pair">
        <Select
          name="type"
          label={t("admin-coupons-type")}
          options={labels("admin-coupons-types", ["PERCENTAGE", "FIXED"])}
          value={of?.type}
        />
        <AmountField {...field("value")} />
        <Field {...field("appliesTo", ANY_PURCHASE)} hint={t("admin-coupons-applies-to-hint")} verbatim />
        <AmountField {...field("minPurchase")} hint={t("admin-coupons-no-limit")} optional />
        <WholeField {...field("maxUses")} hint={t("admin-coupons-no-limit")} optional />
        <WholeField {...field("perUserLimit", "1")} />
      </div>
      <PeriodFields of={of} />
    </>
  );
}

const read = (values: Values) => ({
  code: values("code").trim(),
  type: values("type") as "PERCENTAGE" | "FIXED",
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
        t(type === "PERCENTAGE" ? "admin-coupons-percent-off" : "admin-coupons-off", { value }),
        appliesTo !== ANY_PURCHASE && t("admin-coupons-only-for", { kind: appliesTo }),
        !!minPurchase && t("admin-coupons-at-least", { amount: minPurchase }),
        maxUses === null ? t("admin-coupons-used", { uses }) : t("admin-coupons-used-of", { uses, max: maxUses }),
        ...periodFacts(coupon),
      ]}
      actions={
        <>
          <Edit name={code} blame={BLAME} onSubmit={save}>
            <Fields of={coupon} />
          </Edit>
          {uses === 0 && <Delete name={code} about={t("admin-coupons-delete-about")} action={remove} />}
        </>
      }
    />
  );
}

export function Coupons() {
  const create = (values: Values) => api.POST("/api/v1/admin/coupons", { body: read(values) });
  const add = (
    <Create
      button={t("admin-coupons-create")}
      title={t("admin-coupons-create")}
      submit={t("admin-coupons-submit")}
      done={t("admin-coupons-created")}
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
      filters={[{ name: "search", label: t("admin-coupons-search") }]}
      empty={t("admin-coupons-none")}
    >
      {(coupon) => <CouponRow coupon={coupon} />}
    </ListScreen>
  );
}

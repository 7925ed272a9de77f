import { Failure } from "../api/failure.ts";
import { navigate, path } from "../router.ts";
import { labels, t } from "../texts/catalogue.ts";
import { Field } from "../ui/fields.tsx";
import { Form, type Values } from "../ui/form.tsx";
import type { Period, Range } from "./range.ts";

/** The fragment is kept, since a share link's token is in it. */
const show = (range: Record<string, string>) => navigate(`${path.value}?${new URLSearchParams(range)}${location.hash}`);
const showDays = (from: string, to: string) => show({ from, to });

export function PeriodSelect({ period, range }: { period: Period; range: Range }) {
  const choose = (chosen: string) => (chosen === "custom" ? showDays(range.from, range.to) : show({ period: chosen }));
  return (
    <select aria-label={t("dashboard-period")} value={period} onChange={(event) => choose(event.currentTarget.value)}>
      {Object.entries(labels("dashboard-periods", ["today", "yesterday", "7d", "30d", "90d", "12m", "custom"])).map(
        ([value, label]) => (
          <option key={value} value={value}>
            {label}
          </option>
        ),
      )}
    </select>
  );
}

export function CustomRange({ range }: { range: Range }) {
  async function apply(values: Values) {
    if (values("from") > values("to")) throw new Failure("app.range_backwards");
    showDays(values("from"), values("to"));
  }
  return (
    <div class="card custom-range" key={range.from + range.to}>
      <Form submit={t("dashboard-apply")} blame={{ "app.range_backwards": "to" }} onSubmit={apply}>
        <Field name="from" type="date" label={t("dashboard-from")} defaultValue={range.from} />
        <Field name="to" type="date" label={t("dashboard-to")} defaultValue={range.to} />
      </Form>
    </div>
  );
}

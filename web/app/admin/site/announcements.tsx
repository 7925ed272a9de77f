import { api, data } from "../../api/client.ts";
import { loadAnnouncements } from "../../shell/announcements.tsx";
import { labels, t, textFor } from "../../texts/catalogue.ts";
import { Field } from "../../ui/fields.tsx";
import type { Values } from "../../ui/form.tsx";
import { Select } from "../../ui/select.tsx";
import { Create, Delete, Edit } from "../parts/actions.tsx";
import { Row } from "../parts/layout.tsx";
import { PeriodBadge, PeriodFields, periodFacts, readPeriod } from "../parts/period.tsx";
import { ListScreen } from "../parts/section-screen.tsx";
import type { Announcement } from "../types.ts";

function Fields({ of }: { of?: Announcement }) {
  return (
    <>
      <Field name="title" label={t("admin-announcements-title")} defaultValue={of?.title} autocomplete="off" />
      <Field
        name="content"
        label={t("admin-announcements-content")}
        hint={t("admin-announcements-content-hint")}
        rows={4}
        defaultValue={of?.content}
      />
      <Select
        name="type"
        label={t("admin-announcements-type")}
        options={labels("admin-announcements-types", ["info", "success", "warning", "error"])}
        value={of?.type}
      />
      <PeriodFields of={of} />
    </>
  );
}

const read = (values: Values) => ({
  title: values("title"),
  content: values("content"),
  type: values("type") as "info" | "success" | "warning" | "error",
  ...readPeriod(values),
});

const create = (values: Values) =>
  api.POST("/api/v1/admin/announcements", { body: read(values) }).then(loadAnnouncements);

function Actions({ of }: { of: Announcement }) {
  const params = { path: { id: of.id } };
  const save = (values: Values) =>
    api.PATCH("/api/v1/admin/announcements/{id}", { params, body: read(values) }).then(loadAnnouncements);
  const remove = () => api.DELETE("/api/v1/admin/announcements/{id}", { params }).then(loadAnnouncements);
  return (
    <>
      <Edit name={of.title} onSubmit={save}>
        <Fields of={of} />
      </Edit>
      <Delete name={of.title} about={t("admin-announcements-delete-about")} action={remove} />
    </>
  );
}

export function Announcements() {
  const add = (
    <Create
      button={t("admin-announcements-submit")}
      title={t("admin-announcements-create")}
      submit={t("admin-announcements-submit")}
      done={t("admin-announcements-created")}
      onSubmit={create}
    >
      <Fields />
    </Create>
  );
  return (
    <ListScreen
      actions={add}
      load={(query) => data(api.GET("/api/v1/admin/announcements", { params: { query } }))}
      empty={t("admin-announcements-none")}
    >
      {(one) => (
        <Row
          title={one.title}
          badges={<PeriodBadge of={one} />}
          facts={[textFor("admin-announcements-types", one.type) ?? one.type, ...periodFacts(one)]}
          actions={<Actions of={one} />}
        >
          <p class="admin-quote">{one.content}</p>
        </Row>
      )}
    </ListScreen>
  );
}

// The buttons that staff lists have in common. Each asks before it acts.
import { t } from "../../texts/catalogue.ts";
import { Ask, type Question } from "../../ui/ask.tsx";

export function Create(props: Question & { button: string }) {
  return <Ask kind="primary" icon="plus" {...props} />;
}

export function Edit({ name, ...question }: { name: string } & Omit<Question, "title" | "submit" | "done">) {
  return (
    <Ask
      icon="pencil"
      title={t("admin-edit-one", { name })}
      submit={t("common-save")}
      done={t("common-saved")}
      {...question}
    />
  );
}

interface Props {
  name: string;
  /** What follows from it. */
  about: string;
  action(): Promise<unknown>;
}

export function Delete({ name, about, action }: Props) {
  return (
    <Ask
      icon="trash"
      title={t("admin-delete-one", { name })}
      about={about}
      submit={t("admin-delete")}
      done={t("admin-deleted")}
      danger
      onSubmit={action}
    />
  );
}

export function Remove({ name, about, action }: Props) {
  return (
    <Ask
      icon="x"
      title={t("admin-remove-one", { name })}
      about={about}
      submit={t("admin-remove")}
      done={t("admin-removed")}
      danger
      onSubmit={action}
    />
  );
}

// The buttons that staff lists have in common. Each asks before it acts.
import { parts } from "../../texts/admin-parts.ts";
import { text } from "../../texts/index.ts";
import { Ask, type Question } from "../../ui/ask.tsx";

export function Create(props: Question & { button: string }) {
  return <Ask kind="primary" icon="plus" {...props} />;
}

export function Edit({ name, ...question }: { name: string } & Omit<Question, "title" | "submit" | "done">) {
  return (
    <Ask icon="pencil" title={parts.editOne(name)} submit={text.common.save} done={text.common.saved} {...question} />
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
      title={parts.deleteOne(name)}
      about={about}
      submit={parts.delete}
      done={parts.deleted}
      danger
      onSubmit={action}
    />
  );
}

export function Remove({ name, about, action }: Props) {
  return (
    <Ask
      icon="x"
      title={parts.removeOne(name)}
      about={about}
      submit={parts.remove}
      done={parts.removed}
      danger
      onSubmit={action}
    />
  );
}

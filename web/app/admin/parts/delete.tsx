import { parts } from "../../texts/admin-parts.ts";
import { Ask } from "./ask.tsx";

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

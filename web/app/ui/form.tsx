import { type ComponentChildren, createContext } from "preact";
import { useState } from "preact/hooks";
import type { Failure } from "../api/failure.ts";
import { t } from "../texts/catalogue.ts";
import { Button } from "./buttons.tsx";
import { Problem } from "./feedback.tsx";
import { useAction } from "./hooks.ts";

type Problems = Record<string, string>;

/** Reads a field by name. A box that is not ticked reads as empty. */
export type Values = (name: string) => string;

/** `sent` counts the requests so far, since each uses up a captcha's answer. */
export const FormState = createContext<{ problems: Problems; sent: number }>({ problems: {}, sent: 0 });

const inputsOf = (form: HTMLFormElement) => [...form.querySelectorAll<HTMLInputElement>("input, textarea, select")];

/** Found before anything is sent, since a refused request may count towards a limit. */
function ownProblems(form: HTMLFormElement): Problems {
  const invalid = inputsOf(form).filter((input) => !input.validity.valid);
  return Object.fromEntries(
    invalid.map(({ name, type, validity, dataset, validationMessage }) => {
      const isBlank = validity.valueMissing && type !== "checkbox";
      return [name, isBlank ? t("form-required") : (dataset.problem ?? validationMessage)];
    }),
  );
}

function serverProblems(form: HTMLFormElement, failure: Failure, blame: Record<string, string>): Problems {
  const blamed = blame[failure.key] ?? failure.field;
  const all = blamed ? { [blamed]: failure.message } : failure.fields;
  return Object.fromEntries(Object.entries(all).filter(([name]) => form.elements.namedItem(name)));
}

interface Props {
  submit: string;
  kind?: "primary" | "danger";
  /** The field to show an error beside, by the error's key. */
  blame?: Record<string, string>;
  /** More buttons, after the one that submits. */
  actions?: ComponentChildren;
  onSubmit(values: Values, form: HTMLFormElement): Promise<unknown>;
  children?: ComponentChildren;
}

/** A failure never touches what was typed. It shows beside its field, or else above the button. */
export function Form({ submit, kind = "primary", blame = {}, actions, onSubmit, children }: Props) {
  const { run, busy } = useAction();
  const [problems, setProblems] = useState<Problems>({});
  const [general, setGeneral] = useState<Failure>();
  const [sent, setSent] = useState(0);

  function show(form: HTMLFormElement, found: Problems): boolean {
    setProblems(found);
    const first = inputsOf(form).find((input) => input.name in found);
    first?.focus();
    return !!first;
  }

  async function send(form: HTMLFormElement) {
    setGeneral(undefined);
    if (show(form, ownProblems(form))) return;
    const entries = new FormData(form);
    const failure = await run(() => onSubmit((name) => String(entries.get(name) ?? ""), form));
    if (failure?.key !== "app.captcha_pending") setSent((count) => count + 1);
    if (failure && !show(form, serverProblems(form, failure, blame))) setGeneral(failure);
  }

  function forgetProblem({ target }: Event) {
    const { name } = target as HTMLInputElement;
    if (name in problems) setProblems(({ [name]: _mended, ...rest }) => rest);
  }

  return (
    <form
      noValidate
      class="stack"
      onInput={forgetProblem}
      onSubmit={(event) => {
        event.preventDefault();
        if (!busy) send(event.currentTarget);
      }}
    >
      <FormState.Provider value={{ problems, sent }}>{children}</FormState.Provider>
      <div class="stack form-end">
        <Problem failure={general} />
        <div class="row actions">
          <Button submit kind={kind} busy={busy}>
            {submit}
          </Button>
          {actions}
        </div>
      </div>
    </form>
  );
}

import { permissions } from "../session.ts";
import { t } from "../texts/catalogue.ts";
import { Problem, Spinner } from "../ui/feedback.tsx";
import { useLoad } from "../ui/hooks.ts";

const PAGE_PERMISSIONS = ["page:edit", "page:manage", "analytics:read"];

export const isStaff = () => permissions.value.some((name) => !PAGE_PERMISSIONS.includes(name));

/** The screens are a file of their own, which creators never fetch. */
export function Admin({ at }: { at: string }) {
  const { value: code } = useLoad(() => import("./staff.tsx").catch(() => null));
  // A browser remembers a failed import, and an upgrade renames the file. Only a reload mends either.
  if (code === null) return <Problem failure={new Error(t("shell-not-loaded"))} retry={() => location.reload()} />;
  return code ? <code.Screens at={at} held={permissions.value} /> : <Spinner />;
}

import { users as words } from "../../texts/admin-people.ts";
import { Badge, type Tone } from "../parts/layout.tsx";

const TONES: Record<string, Tone> = { ACTIVE: "good", SUSPENDED: "warn", BANNED: "bad" };

export function StatusBadge({ status }: { status: string }) {
  return <Badge tone={TONES[status]}>{words.statuses[status] ?? status}</Badge>;
}

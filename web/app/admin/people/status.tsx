import { textFor } from "../../texts/catalogue.ts";
import { Badge, type Tone } from "../parts/layout.tsx";

const TONES: Record<string, Tone> = { ACTIVE: "good", SUSPENDED: "warn", BANNED: "bad" };

export function StatusBadge({ status }: { status: string }) {
  return <Badge tone={TONES[status]}>{textFor("admin-users-statuses", status) ?? status}</Badge>;
}

import { useState } from "preact/hooks";
import { labels, t } from "../../texts/catalogue.ts";
import { Empty, Loaded } from "../../ui/feedback.tsx";
import { Search } from "../../ui/filters.tsx";
import { SectionScreen } from "../parts/section-screen.tsx";
import type { Catalog, Entry } from "../types.ts";
import { SettingsForm, Tabs } from "./form.tsx";
import { History } from "./history.tsx";
import { Limits } from "./limits.tsx";
import { drafts, useCatalog } from "./store.ts";
import { Switches } from "./switches.tsx";
import { labelOf } from "./values.ts";

/** A key belongs to the first group that matches it. */
const GROUPS = [
  { title: "admin-settings-groups-site", keys: /^(platform|site|username|cors|features)\./ },
  { title: "admin-settings-groups-logins", keys: /^auth\.(?!otp_|totp_|backup_|\w+_expiry_)/ },
  { title: "admin-settings-groups-codes", keys: /^auth\./ },
  { title: "admin-settings-groups-pages", keys: /^(bio|moderation|uploads|social|verification)\./ },
  { title: "admin-settings-groups-data", keys: /^(gdpr|audit|analytics)\./ },
  { title: "admin-settings-groups-other", keys: /^/ },
] as const;

const HAS_OWN_SCREEN = /^(rate_limits$|external\.\w+\.)/;

const boxesLast = (one: Entry, other: Entry) =>
  Number(typeof one.default === "boolean") - Number(typeof other.default === "boolean");

function Options({ entries }: Catalog) {
  const [search, setSearch] = useState("");
  const terms = search.toLowerCase().split(/\s+/);
  const matches = ({ key, about }: Entry) =>
    terms.every((term) => `${key} ${labelOf(key)} ${about}`.toLowerCase().includes(term));
  // An edited setting stays in view, so that nothing unseen is saved. It also stays when the edit is taken back.
  const [everEdited] = useState(() => new Set<string>());
  for (const key of Object.keys(drafts.value)) everEdited.add(key);
  function find(next: string) {
    everEdited.clear();
    setSearch(next);
  }
  const isShown = (entry: Entry) =>
    search ? entry.key !== "rate_limits" && matches(entry) : !HAS_OWN_SCREEN.test(entry.key);
  const shown = entries.filter((entry) => isShown(entry) || everEdited.has(entry.key)).sort(boxesLast);
  const groups = GROUPS.map((group) => ({
    title: t(group.title),
    entries: shown.filter(({ key }) => GROUPS.find(({ keys }) => keys.test(key)) === group),
  })).filter((group) => group.entries.length > 0);
  return (
    <div class="stack">
      <Search label={t("admin-settings-search")} value={search} onValue={find} />
      {groups.length > 0 ? (
        <SettingsForm groups={groups} />
      ) : (
        <Empty icon="search">{t("admin-settings-no-matches")}</Empty>
      )}
    </div>
  );
}

const TABS: Record<string, typeof Options> = { switches: Switches, limits: Limits, history: History };

export function SettingsScreen({ part }: { part: string }) {
  const Tab = TABS[part] ?? Options;
  return (
    <SectionScreen>
      <Tabs
        under="/admin/settings"
        label={t("admin-settings-section")}
        tabs={{
          "": t("admin-settings-tabs-options"),
          ...labels("admin-settings-tabs", ["switches", "limits", "history"]),
        }}
      />
      <Loaded from={useCatalog(part)}>{(catalog) => <Tab {...catalog} />}</Loaded>
    </SectionScreen>
  );
}

//! Every table that can refer to a user, and what the export and the purge do about it.
//! A test reads both schemas, and fails if such a table is missing here.

pub struct Holding {
    pub table: &'static str,
    /// Which rows are the user's, whose id is `$1`. `None` if they are not exported.
    pub exported: Option<&'static str>,
    /// Statements that erase what a foreign key's cascade does not. `$1` is the user's id, or in
    /// [`PAGE_ANALYTICS`] their page's.
    pub erased_by: &'static [&'static str],
}

const fn holding(table: &'static str, exported: Option<&'static str>, erased_by: &'static [&'static str]) -> Holding {
    Holding { table, exported, erased_by }
}

const fn owned(table: &'static str) -> Holding {
    holding(table, Some("user_id = $1"), &[])
}

/// Only hashes and ciphertext, which tell their owner nothing.
const fn opaque(table: &'static str) -> Holding {
    holding(table, None, &[])
}

/// In the order of erasure: `users` comes last, and its cascades do the rest.
pub const MAIN: &[Holding] = &[
    holding("abuse_reports", Some("reporter_id = $1"), &[]),
    holding(
        "allowlist",
        Some("claimed_by = $1"),
        &["DELETE FROM allowlist WHERE email = (SELECT email FROM users WHERE id = $1)"],
    ),
    owned("appeals"),
    holding(
        "attributions",
        Some("user_id = $1"),
        // A referral code is often its owner's username.
        &["UPDATE attributions SET referral_code = NULL WHERE referred_by = $1"],
    ),
    holding(
        "audit_log",
        // What staff did to others is about those others.
        Some("user_id = $1 AND NOT starts_with(event, 'admin.')"),
        &[
            "UPDATE audit_log SET details = details - 'userId' WHERE details ->> 'userId' = $1::text",
            "UPDATE audit_log SET details = details - 'objectId'
             WHERE details ->> 'objectId' IN (SELECT $1::uuid::text UNION ALL SELECT id::text FROM creators WHERE user_id = $1)",
            "UPDATE audit_log SET target_id = NULL, details = '{}'
             WHERE target_id IN (SELECT $1::uuid::text UNION ALL SELECT id::text FROM creators WHERE user_id = $1)",
            "UPDATE audit_log SET details = details - 'actionTaken'
             WHERE target_id IN (SELECT id::text FROM abuse_reports WHERE $1 IN (user_id, reporter_id))",
            // It stays on record, naming nobody, so that staff cannot erase their tracks.
            "UPDATE audit_log SET user_id = NULL WHERE user_id = $1 AND target_type IS NOT NULL",
        ],
    ),
    opaque("backup_codes"),
    owned("blocks"),
    holding(
        "challenges",
        Some("user_id = $1"),
        // A reactivation link stays, naming nobody, so that it can say that the account is gone.
        &["DELETE FROM challenges USING users u WHERE u.id = $1 AND purpose <> 'reactivate'
             AND (user_id = $1 OR target IN (phone, email) OR split_part(target, ' ', 2) = email)"],
    ),
    owned("consents"),
    owned("coupon_uses"),
    owned("creators"),
    owned("files"),
    holding("follows", Some("follower_id = $1"), &[]),
    owned("funnel_events"),
    holding(
        "grants",
        Some("user_id = $1 OR object_id IN (SELECT id FROM creators WHERE user_id = $1) AND allows"),
        &["DELETE FROM grants WHERE object_id = $1 OR object_id IN (SELECT id FROM creators WHERE user_id = $1)"],
    ),
    owned("group_members"),
    holding(
        "groups",
        Some("owner_id = $1"),
        &[
            "DELETE FROM groups WHERE owner_id = $1 AND NOT EXISTS (SELECT FROM group_members WHERE group_id = id AND user_id <> $1)",
        ],
    ),
    opaque("idempotency_keys"),
    owned("identities"),
    opaque("jobs"),
    opaque("known_devices"),
    holding(
        "links",
        Some("page_id IN (SELECT p.id FROM pages p JOIN creators c ON c.id = creator_id WHERE user_id = $1)"),
        &[],
    ),
    owned("lockouts"),
    owned("logins"),
    owned("mutes"),
    holding("pages", Some("creator_id IN (SELECT id FROM creators WHERE user_id = $1)"), &[]),
    owned("privacy_requests"),
    owned("referral_links"),
    owned("referral_rewards"),
    opaque("refresh_tokens"),
    holding("settings_versions", None, &[]),
    holding(
        "shares",
        Some("user_id = $1"),
        &[
            "UPDATE shares SET allowed_emails = array_remove(allowed_emails, email) FROM users u WHERE u.id = $1 AND email = ANY(allowed_emails)",
        ],
    ),
    owned("trusted_devices"),
    owned("user_roles"),
    owned("user_settings"),
    owned("username_history"),
    owned("verifications"),
    holding("users", Some("id = $1"), &["DELETE FROM users WHERE id = $1"]),
];

/// The visits that a user made while logged in. Erasing the link leaves them as anyone's.
pub const USER_ANALYTICS: &[Holding] = &[
    holding("sessions", Some("id IN (SELECT sessions_of($1))"), &[]),
    holding("pageviews", Some("session_id IN (SELECT sessions_of($1))"), &[]),
    holding("heartbeats", Some("session_id IN (SELECT sessions_of($1))"), &[]),
    holding(
        "leaves",
        Some("pageview_id IN (SELECT id FROM pageviews WHERE session_id IN (SELECT sessions_of($1)))"),
        &[],
    ),
    holding("identifications", Some("user_id = $1"), &["DELETE FROM identifications WHERE user_id = $1"]),
    holding("set_aside_events", None, &["DELETE FROM set_aside_events WHERE strpos(event, $1::text) > 0"]),
];

/// The visits to a creator's page. They are other people's, so the export has only their totals.
pub const PAGE_ANALYTICS: &[Holding] = &[
    holding("leaves", None, &["DELETE FROM leaves WHERE pageview_id IN (SELECT id FROM pageviews WHERE page_id = $1)"]),
    holding(
        "heartbeats",
        None,
        &["DELETE FROM heartbeats WHERE session_id IN (SELECT id FROM sessions WHERE page_id = $1)"],
    ),
    holding(
        "identifications",
        None,
        &["DELETE FROM identifications WHERE session_id IN (SELECT id FROM sessions WHERE page_id = $1)"],
    ),
    holding(
        "pageviews",
        None,
        &[
            "DELETE FROM pageviews WHERE page_id = $1",
            "DELETE FROM pageviews WHERE session_id IN (SELECT id FROM sessions WHERE page_id = $1)",
        ],
    ),
    holding("sessions", None, &["DELETE FROM sessions WHERE page_id = $1"]),
    holding("hits", None, &["DELETE FROM hits WHERE page_id = $1"]),
    holding("stale_slices", None, &["DELETE FROM stale_slices WHERE page_id = $1"]),
    holding("slices", None, &["DELETE FROM slices WHERE page_id = $1"]),
    holding("stale_quarters", None, &["DELETE FROM stale_quarters WHERE page_id = $1"]),
    holding("summaries", None, &["DELETE FROM summaries WHERE page_id = $1"]),
];

pub fn describe() -> serde_json::Value {
    let mut tables = std::collections::BTreeMap::<_, (bool, bool)>::new();
    for (database, holdings) in [("main", MAIN), ("analytics", USER_ANALYTICS), ("analytics", PAGE_ANALYTICS)] {
        for holding in holdings {
            let (exported, erased) = tables.entry((database, holding.table)).or_default();
            *exported |= holding.exported.is_some();
            *erased |= database == "main" || !holding.erased_by.is_empty();
        }
    }
    let row = |((database, table), (exported, erased))| serde_json::json!({ "database": database, "table": table, "exported": exported, "erased": erased });
    tables.into_iter().map(row).collect()
}

use crate::prelude::*;

pub const TABLES: &[Table] = &[
    Table::main("audit_log", Fate::Erased)
        // What staff did to others is about those others.
        .exporting(
            "user_id = $1 AND NOT starts_with(event, 'admin.')",
            "id event user_id request_id details created_at target_type target_id",
        )
        .erasing(&[
            "UPDATE audit_log SET details = details - 'userId' WHERE details ->> 'userId' = $1::text",
            // It stays on record, naming nobody, so that staff cannot erase their tracks.
            "UPDATE audit_log SET user_id = NULL WHERE user_id = $1 AND target_type IS NOT NULL",
        ]),
    // The purge deletes each file, and then its row.
    Table::main("files", Fate::Erased).exporting("user_id = $1", "key user_id provider created_at"),
    Table::main("idempotency_keys", Fate::Erased)
        .withholding("user_id key request_hash status created_at")
        .sealing("sealed_reply"),
    Table::main("jobs", Fate::Erased)
        .withholding("id kind user_id run_at attempts last_error dead_at dedup_hash")
        .sealing("sealed_payload"),
    Table::main("proven_analytics_urls", Fate::Impersonal).withholding("url_hash"),
    // A secret's value is sealed within its JSON, and each setting says whether it is one.
    Table::main("settings", Fate::Impersonal).withholding("key value"),
    Table::main("settings_versions", Fate::Retained("It is the history of the site"))
        .withholding("version changes changed_by changed_at")
        .clearing("changed_by"),
    Table::main("signing_keys", Fate::Impersonal).withholding("id signs_from").sealing("sealed_seed"),
    Table::main("sms_sends", Fate::Retained("A row is a keyed hash, and lasts an hour"))
        .withholding("phone_hash sent_at"),
];

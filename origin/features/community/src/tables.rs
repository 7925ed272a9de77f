use kernel::prelude::*;

pub const TABLES: &[Table] = &[
    Table::main("abuse_reports", Fate::Erased)
        .exporting("reporter_id = $1", "id reporter_id user_id target_type target_id reason status created_at")
        // What the reported thing held, which may have been hidden, and what staff did about it, is others' business.
        .withholding("target_title target_url reviewed_by action_taken")
        .clearing("reviewed_by"),
    Table::main("follows", Fate::Erased).exporting("follower_id = $1", "id follower_id followed_id created_at"),
    Table::main("mutes", Fate::Erased).exporting("user_id = $1", "id user_id muted_id created_at"),
    Table::main("profile_types", Fate::Impersonal)
        .withholding("name label review_priority fields capabilities verified_capabilities"),
    Table::main("verifications", Fate::Erased)
        // The form tells reviewers that the user can read their notes here.
        .exporting("user_id = $1", "id user_id document_type file_key status notes reviewed_at created_at")
        .withholding("reviewed_by")
        .clearing("reviewed_by"),
];

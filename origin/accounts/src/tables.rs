use Fate::{Erased, Impersonal, Retained};
use kernel::prelude::*;

const OWN: &str = "user_id = $1";

pub const TABLES: &[Table] = &[
    Table::main("allowlist", Erased)
        .exporting("claimed_by = $1", "id email added_at claimed_by claimed_at")
        .withholding("notes added_by")
        .clearing("added_by")
        .erasing(&["DELETE FROM allowlist WHERE email = (SELECT email FROM users WHERE id = $1)"]),
    Table::main("appeals", Erased).exporting(OWN, "id user_id kind reason ban_id evidence status created_at note decided_at"),
    Table::main("attributions", Erased)
        .exporting(
            OWN,
            "user_id referred_by referral_code first_referrer_url first_landing_page utm_source utm_medium utm_campaign
             utm_term utm_content registration_device registration_country",
        )
        .clearing("referred_by")
        // A referral code is often its owner's username.
        .erasing(&["UPDATE attributions SET referral_code = NULL WHERE referred_by = $1"]),
    Table::main("backup_codes", Erased).withholding("user_id code_hash"),
    Table::main("blocks", Erased).exporting(OWN, "user_id blocked_id created_at"),
    Table::main("challenges", Erased)
        .exporting(OWN, "id purpose user_id target attempts resend_count sent_at expires_at verified_at used_at")
        .withholding("secret_hash")
        // A reactivation link stays, naming nobody, so that it can say that the account is gone.
        .clearing("user_id")
        .erasing(&["DELETE FROM challenges USING users u WHERE u.id = $1 AND purpose <> 'reactivate'
                      AND (user_id = $1 OR target IN (phone, email) OR split_part(target, ' ', 2) = email)"]),
    Table::main("consents", Erased)
        .exporting(OWN, "id position user_id document_type document_version accepted ip_address user_agent created_at"),
    Table::main("creators", Erased).exporting(OWN, "id user_id dm_active created_at"),
    Table::main("grants", Erased)
        .exporting(
            "user_id = $1 OR object_id IN (SELECT id FROM creators WHERE user_id = $1) AND allows",
            "id permission user_id group_id role object_id allows created_at",
        )
        .erasing(&["DELETE FROM grants WHERE object_id = $1 OR object_id IN (SELECT id FROM creators WHERE user_id = $1)"]),
    Table::main("group_members", Erased).exporting(OWN, "group_id user_id created_at"),
    Table::main("groups", Retained("What a group gives or denies its other members does not end with its owner"))
        .exporting("owner_id = $1", "id name avatar owner_id created_at")
        .clearing("owner_id")
        .erasing(&["DELETE FROM groups
                    WHERE owner_id = $1 AND NOT EXISTS (SELECT FROM group_members WHERE group_id = id AND user_id <> $1)"]),
    Table::main("identities", Erased).exporting(OWN, "provider subject user_id handle created_at"),
    Table::main("known_devices", Erased).withholding("user_id device_hash"),
    Table::main("lockouts", Erased).exporting(OWN, "user_id failures locked_until updated_at").withholding("subject_hash"),
    Table::main("logins", Erased).exporting(OWN, "id user_id device ip_masked created_at last_active_at expires_at revoked_at spared"),
    Table::main("privacy_requests", Retained("It proves that a request was met"))
        .exporting(OWN, "id user_id kind status scheduled_at created_at completed_at file_key file_expires_at")
        .clearing("user_id"),
    Table::main("refresh_tokens", Erased).withholding("token_hash login_id rotated_at"),
    Table::main("reserved_usernames", Impersonal).withholding("username"),
    Table::main("roles", Impersonal).withholding("id name description built_in"),
    Table::main("tombstones", Retained("An erased account's address cannot sign up again")).withholding("email_sha256"),
    Table::main("trusted_devices", Erased)
        .exporting(OWN, "id user_id device created_at last_used_at expires_at")
        .withholding("token_hash"),
    Table::main("user_roles", Erased).exporting(OWN, "user_id role"),
    Table::main("user_settings", Erased).exporting(
        OWN,
        "id user_id locale theme email_notifications push_notifications in_app_notifications digest_mode created_at
         updated_at version",
    ),
    Table::main("username_history", Erased).exporting(OWN, "user_id old_username new_username changed_at"),
    Table::main("users", Erased)
        .exporting(
            "id = $1",
            "id email email_verified username display_name bio avatar_url phone locale intent deactivated sanction
             sanction_reason status totp_enabled totp_last_step code_factor referral_code last_login_at created_at updated_at
             profile_type profile_fields location_city location_state location_country interests verification_status
             verification_note",
        )
        .withholding("password_hash")
        .sealing("sealed_totp_secret"),
];

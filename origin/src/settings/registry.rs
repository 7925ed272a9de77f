//! Every setting, with its type, default, rule and meaning.

use super::rules::{self, Secret, any, one_of, range};
use lintel_shared::routes::Limit;
use serde_json::{Value, json};
use std::collections::BTreeMap;

pub struct Entry {
    pub key: &'static str,
    pub about: &'static str,
    pub is_secret: bool,
    pub default: fn() -> Value,
    /// Checks a value and puts it in place.
    pub set: fn(&mut Settings, Value) -> Result<(), String>,
}

macro_rules! settings {
    ($($key:literal $field:ident: $type:ty = $default:tt, $rule:expr, $about:literal;)+) => {
        #[derive(Default)]
        pub struct Settings { $(pub $field: $type),+ }

        pub static REGISTRY: &[Entry] = &[$(Entry {
            key: $key,
            about: $about,
            is_secret: <$type as rules::Kind>::IS_SECRET,
            default: || json!($default),
            set: |settings, value| {
                let value: $type = rules::typed(value)?;
                $rule(&value)?;
                settings.$field = value;
                Ok(())
            },
        }),+];
    };
}

settings! {
    "platform.name" platform_name: String = "Lintel", rules::name, "The name in mails, pages and authenticator apps.";
    "platform.registration_enabled" registration_enabled: bool = true, any, "Whether accounts can be created.";
    "platform.allowlist_enabled" allowlist_enabled: bool = false, any, "Whether only invited addresses can sign up.";
    "platform.supported_locales" supported_locales: Vec<String> =
        ["en", "de", "es", "fr", "it", "ja", "nl", "pt", "pt-BR", "tr"], any, "The locales that a sign-up may name.";
    "platform.default_locale" default_locale: String = "en", rules::name, "The locale of a sign-up that names none.";
    "platform.terms_version" terms_version: String = "1.0", rules::name, "Recorded as accepted at sign-up.";
    "platform.privacy_version" privacy_version: String = "1.0", rules::name, "Recorded as accepted at sign-up.";
    "platform.terms_url" terms_url: String = "", rules::url_or_empty, "The terms that the sign-up form links to.";
    "platform.privacy_url" privacy_url: String = "", rules::url_or_empty, "The privacy policy that it links to.";
    "site.username_min_length" username_min_length: i32 = 3, range(1, 100), "For changing and checking usernames.";
    "site.username_max_length" username_max_length: i32 = 30, range(1, 100), "For changing and checking usernames.";
    "username.change_cooldown_days" username_cooldown_days: i32 = 30, range(0, 3650), "The wait between changes.";
    "cors.allowed_origins" cors_origins: Vec<String> = [], rules::origins,
        "Sites that may call the API from a browser, beside the public URL.";
    "rate_limits" rate_limits: BTreeMap<String, Limit> = {}, rules::rate_limits,
        "Limits in place of the defaults: {\"POST /api/v1/auth/login\": {\"limit\": 50, \"windowSeconds\": 3600}}.";

    "auth.access_token_ttl_seconds" access_token_ttl_seconds: i32 = 900, range(1, 86_400), "An access token's life.";
    "auth.refresh_token_ttl_days" refresh_token_ttl_days: i32 = 30, range(1, 365), "How long a login may lie unused.";
    "auth.salt_rounds" salt_rounds: i32 = 10, range(10, 20),
        "The cost of new password hashes. 10 is one pass of argon2id over 46 MiB, and each step adds one.";
    "auth.lockout_threshold" lockout_threshold: i32 = 5, range(1, 100), "Failures that lock an account.";
    "auth.lockout_window_minutes" lockout_window_minutes: i32 = 15, range(1, 1440), "How long a failure counts.";
    "auth.lockout_duration_minutes" lockout_duration_minutes: i32 = 30, range(1, 1440), "How long a lock lasts.";
    "auth.verification_token_expiry_hours" verification_hours: i32 = 24, range(1, 720), "A confirmation link's life.";
    "auth.reset_token_expiry_minutes" reset_minutes: i32 = 60, range(1, 1440), "A reset link's life.";
    "auth.reactivation_token_expiry_days" reactivation_days: i32 = 30, range(1, 365), "A reactivation link's life.";
    "auth.totp_window" totp_window: i32 = 1, range(0, 10), "Steps of 30 s by which an authenticator may be off.";
    "auth.backup_code_count" backup_code_count: i32 = 10, range(1, 50), "Backup codes in a set.";
    "auth.otp_ttl_minutes" otp_ttl_minutes: i32 = 10, range(1, 60), "The life of a mailed or texted code.";
    "auth.otp_max_attempts" otp_max_attempts: i32 = 5, range(1, 20), "Guesses at one code.";
    "auth.otp_max_resends" otp_max_resends: i32 = 3, range(0, 20), "New codes for one challenge.";
    "auth.otp_resend_cooldown_seconds" otp_cooldown_seconds: i32 = 60, range(0, 3600), "The wait for a new code.";
    "auth.otp_per_phone_max_per_hour" otp_per_phone_hourly: i32 = 5, range(1, 1000), "Codes to one recipient in an hour.";
    "auth.new_device_check" new_device_check: bool = false, any,
        "Whether a login from an unknown browser needs a mailed code, for accounts with no second factor.";
    "auth.trusted_device_days" trusted_device_days: i32 = 90, range(1, 400), "How long a browser is then trusted.";
    "auth.sms_login_enabled" sms_login_enabled: bool = true, any,
        "Whether a texted code can log in, sign up and reset a password.";

    "social.max_following" max_following: i32 = 5000, range(1, 100_000), "Users that one user may follow.";
    "verification.document_types" document_types: Vec<String> = ["id_card", "degree", "medical_license"],
        rules::slugs, "The documents that can be submitted for verification.";
    "metrics.token" metrics_token: Secret = "", rules::token, "The bearer token for /metrics. Empty means none works.";
    "bio.max_links" max_links: i32 = 20, range(1, 100), "Links on one page.";
    "moderation.blocked_words" blocked_words: Vec<String> = [], any, "Whole words or phrases refused on pages.";
    "moderation.blocked_domains" blocked_domains: Vec<String> = [], any, "Domains refused on pages, with subdomains.";
    "uploads.max_per_user" max_uploads: i32 = 100, range(1, 100_000), "Images that one user may keep.";
    "features.referral_enabled" referral_enabled: bool = true, any, "Whether referrals and coupons are on.";
    "gdpr.delete_grace_days" delete_grace_days: i32 = 30, range(0, 365), "The wait before an account is erased.";
    "gdpr.export_expiry_hours" export_hours: i32 = 24, range(1, 720), "How long an export can be downloaded.";
    "audit.retention_days" audit_retention_days: i32 = 365, range(1, 3650), "How long the audit log is kept.";
    "analytics.tracking_enabled" tracking_enabled: bool = true, any, "Whether beacons and named events are stored.";
    "analytics.max_event_data_bytes" max_event_bytes: i32 = 10_000, range(2, 250_000), "A named event's properties.";
    "analytics.retention_days" retention_days: i32 = 180, range(7, 3650),
        "How long raw events are kept, rounded up to whole weeks. Reports outlive them.";

    "external.timeout_seconds" provider_timeout_seconds: i32 = 10, range(1, 60), "The longest wait for a provider.";
    "external.email.active_provider" mail_provider: String = "outbox", one_of(&["outbox", "smtp", "brevo"]),
        "Who sends mail. If it fails and the other of smtp and brevo is set up, that one is tried.";
    "external.email.from" mail_from: String = "", rules::mailbox, "The sender. Empty means no-reply at the public host.";
    "external.email.smtp.url" smtp_url: Secret = "", rules::smtp_url,
        "smtps://user:password@host, or smtp://user:password@host:587?tls=required.";
    "external.email.brevo.api_key" brevo_api_key: Secret = "", any, "Brevo's API key.";
    "external.email.brevo.base_url" brevo_url: String = "https://api.brevo.com", rules::url, "Brevo's API.";

    "external.sms.active_provider" sms_provider: String = "outbox", one_of(&["outbox", "twilio"]), "Who sends texts.";
    "external.sms.allowed_countries" sms_countries: Vec<String> = [], rules::calling_codes,
        "Calling codes that texts may go to, such as +1 and +44. Empty means all.";
    "external.sms.twilio.account_sid" twilio_sid: String = "", any, "Twilio's account SID.";
    "external.sms.twilio.auth_token" twilio_token: Secret = "", any, "Twilio's auth token.";
    "external.sms.twilio.from" twilio_from: String = "", any, "The sending number, or a messaging service's SID.";
    "external.sms.twilio.base_url" twilio_url: String = "https://api.twilio.com", rules::url, "Twilio's API.";

    "external.captcha.active_provider" captcha_provider: String = "none",
        one_of(&["none", "turnstile", "hcaptcha", "recaptcha"]), "Guards sign-up, login and resending a confirmation.";
    "external.captcha.site_key" captcha_site_key: String = "", any, "The key that browsers use.";
    "external.captcha.secret" captcha_secret: Secret = "", any, "The key that the origin uses.";
    "external.captcha.base_url" captcha_url: String = "", rules::url_or_empty, "Empty means the provider's own.";

    "external.oauth.google.enabled" google_enabled: bool = false, any, "Whether Google is offered.";
    "external.oauth.google.client_id" google_client_id: String = "", any, "Google's client id.";
    "external.oauth.google.client_secret" google_client_secret: Secret = "", any, "Google's client secret.";
    "external.oauth.google.redirect_uri" google_redirect_uri: String = "", rules::url_or_empty,
        "Where Google sends people back. Empty means the app's /app/oauth/google.";
    "external.oauth.google.issuer" google_issuer: String = "https://accounts.google.com", rules::url,
        "Its endpoints and keys are discovered from this.";
    "external.oauth.apple.enabled" apple_enabled: bool = false, any, "Whether Apple is offered.";
    "external.oauth.apple.client_id" apple_client_id: String = "", any, "The services id.";
    "external.oauth.apple.team_id" apple_team_id: String = "", any, "The team id.";
    "external.oauth.apple.key_id" apple_key_id: String = "", any, "The id of the private key.";
    "external.oauth.apple.private_key" apple_private_key: Secret = "", rules::ec_key, "The text of the .p8 file.";
    "external.oauth.apple.redirect_uri" apple_redirect_uri: String = "", rules::url_or_empty,
        "Where Apple sends people back. Empty means the app's /app/oauth/apple.";
    "external.oauth.apple.base_url" apple_url: String = "https://appleid.apple.com", rules::url, "Apple's API.";
    "external.oauth.x.enabled" x_enabled: bool = false, any, "Whether X is offered.";
    "external.oauth.x.client_id" x_client_id: String = "", any, "X's client id.";
    "external.oauth.x.client_secret" x_client_secret: Secret = "", any, "X's client secret.";
    "external.oauth.x.redirect_uri" x_redirect_uri: String = "", rules::url_or_empty,
        "Where X sends people back. Empty means the app's /app/oauth/x.";
    "external.oauth.x.base_url" x_url: String = "https://api.x.com", rules::url, "X's API.";

    "external.storage.active_provider" storage_provider: String = "local", one_of(&["local", "s3"]),
        "Where new files go. Older ones are still read from where they were written.";
    "external.storage.s3.endpoint" s3_endpoint: String = "", rules::url_or_empty, "The S3-compatible service.";
    "external.storage.s3.bucket" s3_bucket: String = "", any, "The bucket, which should be private.";
    "external.storage.s3.region" s3_region: String = "us-east-1", rules::name, "The bucket's region.";
    "external.storage.s3.access_key" s3_access_key: String = "", any, "The access key id.";
    "external.storage.s3.secret_key" s3_secret_key: Secret = "", any, "The secret access key.";
    "external.storage.s3.path_style" s3_path_style: bool = true, any, "Whether the bucket is in the path, not the host.";
}

use crate::auth::oauth::private_key;
use kernel::settings::rules::{self, Secret, any, range};

kernel::settings! {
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
    "site.username_max_length" username_max_length: i32 = 30, range(1, 100),
        "For changing and checking usernames. Below the shortest, it counts as the shortest.";
    "username.change_cooldown_days" username_cooldown_days: i32 = 30, range(0, 3650), "The wait between changes.";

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

    "uploads.max_per_user" max_uploads: i32 = 100, range(1, 100_000), "Images that one user may keep.";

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
    "external.oauth.apple.private_key" apple_private_key: Secret = "", private_key, "The text of the .p8 file.";
    "external.oauth.apple.redirect_uri" apple_redirect_uri: String = "", rules::url_or_empty,
        "Where Apple sends people back. Empty means the app's /app/oauth/apple.";
    "external.oauth.apple.base_url" apple_url: String = "https://appleid.apple.com", rules::url, "Apple's API.";
    "external.oauth.x.enabled" x_enabled: bool = false, any, "Whether X is offered.";
    "external.oauth.x.client_id" x_client_id: String = "", any, "X's client id.";
    "external.oauth.x.client_secret" x_client_secret: Secret = "", any, "X's client secret.";
    "external.oauth.x.redirect_uri" x_redirect_uri: String = "", rules::url_or_empty,
        "Where X sends people back. Empty means the app's /app/oauth/x.";
    "external.oauth.x.base_url" x_url: String = "https://api.x.com", rules::url, "X's API.";
}

impl Settings {
    /// The two are set one at a time, so the shortest may be above the longest, which would allow no name at all.
    pub fn username_lengths(&self) -> (i32, i32) {
        (self.username_min_length, self.username_max_length.max(self.username_min_length))
    }
}

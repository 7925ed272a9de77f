//! The settings of the kernel and its providers.

use crate::settings::rules::{self, Secret, any, one_of, range};
use lintel_shared::routes::Limit;
use std::collections::BTreeMap;

crate::settings! {
    "platform.name" platform_name: String = "Lintel", rules::name, "The name in mails, pages and authenticator apps.";
    "cors.allowed_origins" cors_origins: Vec<String> = [], rules::origins,
        "Sites that may call the API from a browser, beside the public URL.";
    "rate_limits" rate_limits: BTreeMap<String, Limit> = {}, rules::rate_limits,
        "Limits in place of the defaults: {\"POST /api/v1/auth/login\": {\"limit\": 50, \"windowSeconds\": 3600}}.";
    "audit.retention_days" audit_retention_days: i32 = 365, range(1, 3650), "How long the audit log is kept.";

    "external.timeout_seconds" provider_timeout_seconds: i32 = 10, range(1, 60), "The longest wait for a provider.";

    "external.email.active_provider" mail_provider: String = "outbox", one_of(&["outbox", "smtp", "brevo"]),
        "Who sends mail. If it fails and the other of smtp and brevo is set up, that one is tried.";
    "external.email.from" mail_from: String = "", rules::mailbox, "The sender. Empty means no-reply at the public host.";
    "external.email.smtp.url" smtp_url: Secret = "", rules::smtp_url,
        "smtps://user:password@host, or smtp://user:password@host:587?tls=required. Beyond this machine, a password is sent only under TLS.";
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

    "external.storage.active_provider" storage_provider: String = "local", one_of(&["local", "s3"]),
        "Where new files go. Older ones are still read from where they were written.";
    "external.storage.s3.endpoint" s3_endpoint: String = "", rules::url_or_empty, "The S3-compatible service.";
    "external.storage.s3.bucket" s3_bucket: String = "", any, "The bucket, which should be private.";
    "external.storage.s3.region" s3_region: String = "us-east-1", rules::name, "The bucket's region.";
    "external.storage.s3.access_key" s3_access_key: String = "", any, "The access key id.";
    "external.storage.s3.secret_key" s3_secret_key: Secret = "", any, "The secret access key.";
    "external.storage.s3.path_style" s3_path_style: bool = true, any, "Whether the bucket is in the path, not the host.";
}

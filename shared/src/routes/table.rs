use super::{Answerer, Route};
use crate::tokens::access::Scope::{Appeal, Recovery};

const MINUTE: u32 = 60;
const HOUR: u32 = 60 * MINUTE;
const DAY: u32 = 24 * HOUR;

const ANY: &[&str] = &["*/*"];
const HTML: &[&str] = &["text/html"];
const JSON: &[&str] = &["application/json"];
const TEXT: &[&str] = &["text/plain"];

/// A route is public, answered by the origin and limited to 600 a minute, unless its row says otherwise.
macro_rules! routes {
    ($($id:ident $method:ident $path:literal $summary:literal $(.$option:ident($($argument:expr),*))*;)+) => {
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        pub enum RouteId { $($id),+ }

        pub static ROUTES: &[Route] = &[
            $(Route::new(RouteId::$id, stringify!($method), $path, $summary)$(.$option($($argument),*))*),+
        ];
    };
}

routes! {
    // Beacons come first: the first match wins, and these are the most frequent.
    Pageview POST "/api/v1/analytics/pageview" "Record a view or a click" .beacon().limit(30, MINUTE);
    Hit POST "/api/v1/analytics/hit" "Count a view or click without consent" .beacon().limit(600, MINUTE);
    Session POST "/api/v1/analytics/session" "Open a visit" .beacon().limit(10, MINUTE);
    Heartbeat PATCH "/api/v1/analytics/session/{id}/heartbeat" "Add 30 seconds to a visit" .beacon().limit(5, 30);
    HeartbeatByPost POST "/api/v1/analytics/session/{id}/heartbeat" "Heartbeat, for sendBeacon"
        .beacon().alias_of(RouteId::Heartbeat);
    Leave PATCH "/api/v1/analytics/pageview/{id}/leave" "Report how long a view lasted" .beacon().limit(10, MINUTE);
    LeaveByPost POST "/api/v1/analytics/pageview/{id}/leave" "Leave, for sendBeacon"
        .beacon().alias_of(RouteId::Leave);
    Identify PATCH "/api/v1/analytics/session/{id}/identify" "Tie a visit to the caller" .beacon().bearer();
    Track POST "/api/v1/analytics/track" "Record a named event" .bearer().limit(60, MINUTE);

    Register POST "/api/v1/auth/register" "Create an account" .limit(10, HOUR);
    VerifyEmail POST "/api/v1/auth/verify-email" "Confirm an address" .limit(20, HOUR);
    ResendVerification POST "/api/v1/auth/resend-verification" "Mail a new confirmation link" .limit(5, HOUR);
    Login POST "/api/v1/auth/login" "Log in with a password" .limit(20, HOUR);
    LoginSecondFactor POST "/api/v1/auth/login/2fa" "Finish a login with a second factor" .limit(10, HOUR);
    Refresh POST "/api/v1/auth/refresh" "Renew the access token" .limit(60, HOUR);
    Logout POST "/api/v1/auth/logout" "End this login" .limit(60, HOUR);
    Me GET "/api/v1/auth/me" "Who the caller is" .bearer().or_scope(Recovery).limit(60, HOUR);
    Logins GET "/api/v1/auth/sessions" "List the caller's logins" .bearer().limit(30, HOUR);
    RevokeOtherLogins POST "/api/v1/auth/sessions/revoke-all" "End every other login" .bearer().limit(5, HOUR);
    RevokeLogin DELETE "/api/v1/auth/sessions/{id}" "End another login" .bearer().limit(20, HOUR);
    ChangePassword POST "/api/v1/auth/change-password" "Change the password" .bearer().limit(3, HOUR);
    ForgotPassword POST "/api/v1/auth/forgot-password" "Mail a reset link" .limit(5, HOUR);
    ResetPassword POST "/api/v1/auth/reset-password" "Set a password from a reset link" .limit(3, HOUR);
    TotpStatus GET "/api/v1/auth/2fa/status" "Whether 2FA is on" .bearer();
    TotpSetup POST "/api/v1/auth/2fa/setup" "Start setting up an authenticator" .bearer().limit(10, HOUR);
    TotpSetupInit POST "/api/v1/auth/2fa/setup-init" "Start setting up an authenticator, with recoveryCodes" .bearer().limit(10, HOUR);
    TotpVerify POST "/api/v1/auth/2fa/verify" "Turn 2FA on" .bearer().limit(5, HOUR);
    TotpDisable POST "/api/v1/auth/2fa/disable" "Turn 2FA off" .bearer().limit(5, HOUR);
    RegenerateBackupCodes POST "/api/v1/auth/2fa/backup-codes/regenerate" "Replace the backup codes"
        .bearer().limit(3, HOUR);
    SendOtp POST "/api/v1/auth/send-otp" "Text a code to a phone" .limit(3, 10 * MINUTE);
    ResendOtp POST "/api/v1/auth/resend-otp" "Text a new code" .limit(10, HOUR);
    VerifyOtp POST "/api/v1/auth/verify-otp" "Check a texted code" .limit(20, HOUR);
    Challenge GET "/api/v1/auth/challenge/{id}" "The state of a texted code" .limit(60, HOUR);
    OauthProviders GET "/api/v1/auth/oauth/providers" "List the login providers" .limit(60, HOUR);
    OauthLogin POST "/api/v1/auth/oauth/login" "Log in or sign up through a provider" .limit(10, HOUR);
    OauthLink POST "/api/v1/auth/oauth/link" "Link a provider" .bearer().limit(20, HOUR);
    OauthUnlink DELETE "/api/v1/auth/oauth/unlink/{provider}" "Unlink a provider" .bearer().limit(20, HOUR);
    ValidateReactivation GET "/api/v1/auth/reactivate/validate" "Inspect a reactivation link" .limit(30, HOUR);
    PublicKey GET "/api/v1/auth/publickey" "A key that signs access tokens";
    Jwks GET "/.well-known/jwks.json" "Every key that signs access tokens" .gives(JSON);

    Profile GET "/api/v1/users/profile" "The caller's profile" .bearer();
    UpdateProfile PATCH "/api/v1/users/profile" "Edit the profile" .bearer().changes_page();
    Preferences GET "/api/v1/users/settings" "The caller's settings" .bearer();
    UpdatePreferences PATCH "/api/v1/users/settings" "Edit the settings" .bearer();
    CheckUsername GET "/api/v1/users/check-username" "Whether a username is free" .limit(30, MINUTE);
    ChangeUsername PATCH "/api/v1/users/username" "Set or change the username" .bearer().limit(5, HOUR).changes_page();
    ChangeEmail POST "/api/v1/users/change-email" "Mail a link to a new address" .bearer().limit(3, HOUR);
    SetAvatar PATCH "/api/v1/users/avatar" "Set the avatar" .bearer().changes_page();
    RemoveAvatar POST "/api/v1/users/avatar/remove" "Remove the avatar" .bearer().changes_page();
    SetIntent PATCH "/api/v1/users/intent" "Choose fan or creator, once" .bearer();
    Attribution GET "/api/v1/users/attribution" "How the caller came to sign up" .bearer();
    Consents GET "/api/v1/users/consent" "The caller's consent log" .bearer();
    RecordConsent POST "/api/v1/users/consent" "Add to the consent log" .bearer();
    Blocked GET "/api/v1/users/blocked" "List blocked users" .bearer();
    Block POST "/api/v1/users/block/{userId}" "Block a user" .bearer().limit(10, HOUR);
    Unblock DELETE "/api/v1/users/block/{userId}" "Unblock a user" .bearer();
    SubmitAppeal POST "/api/v1/users/appeals" "Appeal against a sanction" .bearer().or_scope(Appeal).limit(3, DAY);
    Deactivate POST "/api/v1/users/deactivate" "Pause the account" .bearer().limit(3, HOUR).changes_page();
    Reactivate POST "/api/v1/users/reactivate" "Resume the account"
        .bearer_or_token().or_scope(Recovery).limit(10, HOUR);
    UploadImage POST "/api/v1/uploads/image" "Upload an image" .bearer().image();

    RequestExport POST "/api/v1/gdpr/export" "Ask for a copy of the caller's data"
        .bearer().or_scope(Recovery).limit(3, DAY);
    RequestExportLegacy POST "/api/v1/users/export" "Ask for a copy, and get only its id"
        .bearer().or_scope(Recovery).limit(3, HOUR);
    ExportStatus GET "/api/v1/gdpr/export/{id}/status" "How far an export is" .bearer().or_scope(Recovery);
    ExportLink GET "/api/v1/gdpr/export/{id}/download" "A link to a finished export" .bearer().or_scope(Recovery);
    RequestDeletion POST "/api/v1/gdpr/delete" "Schedule the account's deletion"
        .bearer().limit(1, DAY).changes_page();
    RequestDeletionLegacy POST "/api/v1/users/delete" "Schedule deletion, with the password"
        .bearer().limit(3, HOUR).changes_page();
    CancelDeletion DELETE "/api/v1/gdpr/delete" "Call off a deletion" .bearer().or_scope(Recovery).changes_page();

    Upgrade POST "/api/v1/creators/upgrade" "Become a creator" .bearer().changes_page();
    CreatorMe GET "/api/v1/creators/me" "The caller as a creator" .bearer();
    UpdateLink PATCH "/api/v1/creators/links/{linkId}" "Edit a link" .bearer().limit(30, HOUR).changes_page();
    DeleteLink DELETE "/api/v1/creators/links/{linkId}" "Delete a link" .bearer().limit(30, HOUR).changes_page();
    AddLink POST "/api/v1/creators/{creatorId}/links" "Add a link" .bearer().limit(30, HOUR).changes_page();
    ReorderLinks POST "/api/v1/creators/{creatorId}/links/reorder" "Order the links"
        .bearer().limit(30, HOUR).changes_page();
    OwnBio GET "/api/v1/creators/{creatorId}/bio" "The page as its owner sees it" .bearer();
    UpdateBio PATCH "/api/v1/creators/{creatorId}/bio" "Edit the page" .bearer().limit(30, HOUR).changes_page();
    PublicBio GET "/api/v1/bio/{username}" "A published page's content";
    EmbedBio GET "/api/v1/bio/embed/{username}" "An embeddable page's content";

    Overview GET "/api/v1/creators/{creatorId}/analytics/overview" "Totals, beside the previous period's" .bearer();
    Trend GET "/api/v1/creators/{creatorId}/analytics/trend" "Totals over time" .bearer();
    Traffic GET "/api/v1/creators/{creatorId}/analytics/traffic" "Totals by one dimension" .bearer();
    LinkClicks GET "/api/v1/creators/{creatorId}/analytics/links" "Clicks by link" .bearer();
    Realtime GET "/api/v1/creators/{creatorId}/analytics/realtime" "Who is there now" .bearer();
    ExportReport GET "/api/v1/creators/{creatorId}/analytics/export" "A whole report as CSV"
        .bearer().gives(&["text/csv"]);

    ReferralLink GET "/api/v1/referral/link" "The caller's referral link" .bearer();
    ReferralDashboard GET "/api/v1/referral/dashboard" "Referral counts and rewards" .bearer().limit(30, MINUTE);
    ReferralClick POST "/api/v1/referral/click/{code}" "Count a click on a referral link";
    ApplyCoupon POST "/api/v1/referral/coupon/apply" "Use a coupon" .bearer().limit(10, MINUTE);
    Platform GET "/api/v1/public/platform" "What a client needs to know before anyone logs in";
    Announcements GET "/api/v1/public/announcements" "Current announcements" .limit(60, MINUTE);

    Health GET "/health" "Liveness" .by(Answerer::Edge);
    HealthLive GET "/health/live" "Liveness" .by(Answerer::Edge);
    Ready GET "/ready" "Whether the origin and both databases answer";
    HealthReady GET "/health/ready" "Whether the origin and both databases answer";
    OpenApi GET "/openapi/{document}" "full.json, public.json, user.json or admin.json" .gives(JSON);
    Docs GET "/docs" "The API reference" .gives(HTML);
    DocsAsset GET "/docs/{file}" "A script or style of the API reference" .gives(ANY);
    Llms GET "/llms.txt" "A summary for language models" .gives(TEXT);
    LlmsFull GET "/llms-full.txt" "The whole API as text" .gives(TEXT);
    Robots GET "/robots.txt" "Rules for crawlers" .gives(TEXT);
    Sitemap GET "/sitemap.xml" "The published pages" .gives(&["application/xml"]);
    Home GET "/" "Leads to the app";
    App GET "/app" "The web app" .by(Answerer::Asset).gives(HTML);
    AppPath GET "/app/{*path}" "A screen or file of the web app" .by(Answerer::Asset).gives(ANY);
    Media GET "/media/{file}" "An uploaded image" .gives(&["image/jpeg", "image/png"]);
    DownloadExport GET "/exports/{id}" "An export, by its signed link" .gives(&["application/zip"]);
    FollowReferral GET "/ref/{code}" "Count a referral and lead to sign-up";

    // These start with a parameter, so they come last.
    EmbeddedPage GET "/embed/{username}" "A bio page that may be framed" .by(Answerer::Page).gives(HTML);
    Page GET "/{username}" "A bio page" .by(Answerer::Page).gives(HTML);
    QrSvg GET "/{username}/qr.svg" "A page's QR code" .gives(&["image/svg+xml"]);
    QrPng GET "/{username}/qr.png" "A page's QR code" .gives(&["image/png"]);
}

use super::limits::Name::{Field, Header, Login, Path, Query};
use super::limits::{CROWD, MAILS, STADIUM, TEXTS};
use super::{Answerer, Route};
use crate::permissions::Permission::*;
use crate::tokens::access::Scope::{Appeal, Recovery};

const MINUTE: u32 = 60;
const HOUR: u32 = 60 * MINUTE;
const DAY: u32 = 24 * HOUR;

const ANY: &[&str] = &["*/*"];
const CSV: &[&str] = &["text/csv"];
const HTML: &[&str] = &["text/html"];
const JSON: &[&str] = &["application/json"];
const METRICS: &[&str] = &["text/plain", "application/json"];
const TEXT: &[&str] = &["text/plain"];

/// A route is public, answered by the origin and limited to 600 a minute, unless its row says otherwise.
/// A row starts with its number for the dispatcher, which is never changed or used again.
macro_rules! routes {
    ($($number:literal $id:ident $method:ident $path:literal $summary:literal $(.$option:ident($($argument:expr),*))*;)+) => {
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        pub enum RouteId { $($id),+ }

        pub static ROUTES: &[Route] = &[
            $(Route::new($number, RouteId::$id, stringify!($method), $path, $summary)$(.$option($($argument),*))*),+
        ];
    };
}

routes! {
    1 Pageview POST "/api/v1/analytics/pageview" "Record a view or a click"
        .beacon().limit(30, MINUTE).named_by(&[Field("sessionId")]);
    2 Hit POST "/api/v1/analytics/hit" "Count a view or click without consent" .beacon().limit(600, MINUTE);
    3 Session POST "/api/v1/analytics/session" "Open a visit" .beacon().limit(10, MINUTE);
    4 Heartbeat PATCH "/api/v1/analytics/session/{id}/heartbeat" "Add 30 seconds to a visit"
        .beacon().limit(5, 30).named_by(&[Path]);
    5 HeartbeatByPost POST "/api/v1/analytics/session/{id}/heartbeat" "Heartbeat, for sendBeacon"
        .beacon().alias_of(RouteId::Heartbeat);
    6 Leave PATCH "/api/v1/analytics/pageview/{id}/leave" "Report how long a view lasted"
        .beacon().limit(10, MINUTE).named_by(&[Path]);
    7 LeaveByPost POST "/api/v1/analytics/pageview/{id}/leave" "Leave, for sendBeacon"
        .beacon().alias_of(RouteId::Leave);
    8 Identify PATCH "/api/v1/analytics/session/{id}/identify" "Tie a visit to the caller" .beacon().bearer();
    9 Track POST "/api/v1/analytics/track" "Record a named event" .bearer().limit(60, MINUTE);

    10 Register POST "/api/v1/auth/register" "Create an account" .limit(10, HOUR);
    11 VerifyEmail POST "/api/v1/auth/verify-email" "Confirm an address"
        .limit(20, HOUR).named_by(&[Field("token")]).counts_guesses();
    12 ResendVerification POST "/api/v1/auth/resend-verification" "Mail a new confirmation link"
        .limit(5, HOUR).named_by(&[Field("email")]).per_address(MAILS);
    13 Login POST "/api/v1/auth/login" "Log in with a password"
        .limit(20, HOUR).named_by(&[Field("email"), Field("username")]).counts_guesses();
    14 LoginSecondFactor POST "/api/v1/auth/login/2fa" "Finish a login with a second factor"
        .limit(10, HOUR).named_by(&[Field("tempToken")]).counts_guesses();
    15 Refresh POST "/api/v1/auth/refresh" "Renew the access token" .limit(60, HOUR).named_by(&[Login]);
    16 Logout POST "/api/v1/auth/logout" "End this login" .limit(60, HOUR).named_by(&[Login]);
    17 Me GET "/api/v1/auth/me" "Who the caller is" .bearer().or_scope(Recovery).limit(60, HOUR);
    18 Logins GET "/api/v1/auth/sessions" "List the caller's logins" .bearer().limit(30, HOUR);
    19 RevokeOtherLogins POST "/api/v1/auth/sessions/revoke-all" "End every other login" .bearer().limit(5, HOUR);
    20 RevokeLogin DELETE "/api/v1/auth/sessions/{id}" "End another login" .bearer().limit(20, HOUR);
    21 ChangePassword POST "/api/v1/auth/change-password" "Change the password"
        .bearer().limit(3, HOUR).forgives_typos();
    22 ForgotPassword POST "/api/v1/auth/forgot-password" "Mail a reset link"
        .limit(5, HOUR).named_by(&[Field("email")]).per_address(MAILS);
    23 ResetPassword POST "/api/v1/auth/reset-password" "Set a password from a reset link"
        .limit(3, HOUR).named_by(&[Field("token")]).forgives_typos();
    24 TotpStatus GET "/api/v1/auth/2fa/status" "Whether 2FA is on" .bearer();
    25 TotpSetup POST "/api/v1/auth/2fa/setup" "Start setting up an authenticator" .bearer().limit(10, HOUR);
    26 TotpSetupInit POST "/api/v1/auth/2fa/setup-init" "Start setting up an authenticator, with recoveryCodes"
        .bearer().limit(10, HOUR);
    27 TotpVerify POST "/api/v1/auth/2fa/verify" "Turn 2FA on" .bearer().limit(5, HOUR).forgives_typos();
    28 TotpDisable POST "/api/v1/auth/2fa/disable" "Turn 2FA off" .bearer().limit(5, HOUR).forgives_typos();
    29 RegenerateBackupCodes POST "/api/v1/auth/2fa/backup-codes/regenerate" "Replace the backup codes"
        .bearer().limit(3, HOUR).forgives_typos();
    30 SendOtp POST "/api/v1/auth/send-otp" "Text a code to a phone"
        .limit(3, 10 * MINUTE)
        .named_by(&[Field("tempToken"), Field("phone"), Field("phoneNumber"), Header("authorization")])
        .per_address(TEXTS);
    31 ResendOtp POST "/api/v1/auth/resend-otp" "Text a new code"
        .limit(10, HOUR).named_by(&[Field("challengeId")]).per_address(TEXTS);
    32 VerifyOtp POST "/api/v1/auth/verify-otp" "Check a texted code"
        .limit(20, HOUR).named_by(&[Field("challengeId")]).counts_guesses();
    33 Challenge GET "/api/v1/auth/challenge/{id}" "The state of a texted code" .limit(60, HOUR).named_by(&[Path]);
    34 OauthProviders GET "/api/v1/auth/oauth/providers" "List the login providers" .limit(60, HOUR);
    35 OauthLogin POST "/api/v1/auth/oauth/login" "Log in or sign up through a provider"
        .limit(10, HOUR).named_by(&[Field("idToken"), Field("code")]).counts_guesses();
    36 OauthLink POST "/api/v1/auth/oauth/link" "Link a provider" .bearer().limit(20, HOUR);
    37 OauthUnlink DELETE "/api/v1/auth/oauth/unlink/{provider}" "Unlink a provider" .bearer().limit(20, HOUR);
    38 ValidateReactivation GET "/api/v1/auth/reactivate/validate" "Inspect a reactivation link"
        .limit(30, HOUR).named_by(&[Header("x-reactivate-token"), Query("token")]).counts_guesses();
    39 PublicKey GET "/api/v1/auth/publickey" "A key that signs access tokens";
    40 Jwks GET "/.well-known/jwks.json" "Every key that signs access tokens" .gives(JSON);

    41 Profile GET "/api/v1/users/profile" "The caller's profile" .bearer();
    42 UpdateProfile PATCH "/api/v1/users/profile" "Edit the profile" .bearer().changes_page();
    43 Preferences GET "/api/v1/users/settings" "The caller's settings" .bearer();
    44 UpdatePreferences PATCH "/api/v1/users/settings" "Edit the settings" .bearer();
    45 CheckUsername GET "/api/v1/users/check-username" "Whether a username is free" .limit(30, MINUTE);
    46 ChangeUsername PATCH "/api/v1/users/username" "Set or change the username"
        .bearer().limit(5, HOUR).changes_page().forgives_typos();
    47 ChangeEmail POST "/api/v1/users/change-email" "Mail a link to a new address"
        .bearer().limit(3, HOUR).forgives_typos();
    48 SetAvatar PATCH "/api/v1/users/avatar" "Set the avatar" .bearer().changes_page();
    49 RemoveAvatar POST "/api/v1/users/avatar/remove" "Remove the avatar" .bearer().changes_page();
    50 SetIntent PATCH "/api/v1/users/intent" "Choose fan or creator, once" .bearer();
    51 Attribution GET "/api/v1/users/attribution" "How the caller came to sign up" .bearer();
    52 Consents GET "/api/v1/users/consent" "The caller's consent log" .bearer();
    53 RecordConsent POST "/api/v1/users/consent" "Add to the consent log" .bearer();
    54 Blocked GET "/api/v1/users/blocked" "List blocked users" .bearer();
    55 Block POST "/api/v1/users/block/{userId}" "Block a user" .bearer().limit(10, HOUR);
    56 Unblock DELETE "/api/v1/users/block/{userId}" "Unblock a user" .bearer();
    57 SubmitAppeal POST "/api/v1/users/appeals" "Appeal against a sanction" .bearer().or_scope(Appeal).limit(3, DAY);
    58 Deactivate POST "/api/v1/users/deactivate" "Pause the account"
        .bearer().limit(3, HOUR).changes_page().forgives_typos();
    59 Reactivate POST "/api/v1/users/reactivate" "Resume the account"
        .bearer_or_token().or_scope(Recovery).limit(10, HOUR)
        .named_by(&[Header("x-reactivate-token"), Field("token"), Header("authorization")]);
    60 UploadImage POST "/api/v1/uploads/image" "Upload an image" .bearer().image();

    61 RequestExport POST "/api/v1/gdpr/export" "Ask for a copy of the caller's data"
        .bearer().or_scope(Recovery).limit(3, DAY);
    62 RequestExportLegacy POST "/api/v1/users/export" "Ask for a copy, and get only its id"
        .bearer().or_scope(Recovery).limit(3, HOUR);
    63 ExportStatus GET "/api/v1/gdpr/export/{id}/status" "How far an export is" .bearer().or_scope(Recovery);
    64 ExportLink GET "/api/v1/gdpr/export/{id}/download" "A link to a finished export" .bearer().or_scope(Recovery);
    65 RequestDeletion POST "/api/v1/gdpr/delete" "Schedule the account's deletion"
        .bearer().limit(1, DAY).changes_page();
    66 RequestDeletionLegacy POST "/api/v1/users/delete" "Schedule deletion, with the password"
        .bearer().limit(3, HOUR).changes_page().forgives_typos();
    67 CancelDeletion DELETE "/api/v1/gdpr/delete" "Call off a deletion" .bearer().or_scope(Recovery).changes_page();

    68 Upgrade POST "/api/v1/creators/upgrade" "Become a creator" .bearer().changes_page();
    69 CreatorMe GET "/api/v1/creators/me" "The caller as a creator" .bearer();
    70 UpdateLink PATCH "/api/v1/creators/links/{linkId}" "Edit a link" .needs(PageEdit).limit(30, HOUR).changes_page();
    71 DeleteLink DELETE "/api/v1/creators/links/{linkId}" "Delete a link"
        .needs(PageEdit).limit(30, HOUR).changes_page();
    72 AddLink POST "/api/v1/creators/{creatorId}/links" "Add a link" .needs(PageEdit).limit(30, HOUR).changes_page();
    73 ReorderLinks POST "/api/v1/creators/{creatorId}/links/reorder" "Order the links"
        .needs(PageEdit).limit(30, HOUR).changes_page();
    74 OwnBio GET "/api/v1/creators/{creatorId}/bio" "The page as its owner sees it" .needs(PageEdit);
    75 UpdateBio PATCH "/api/v1/creators/{creatorId}/bio" "Edit the page"
        .needs(PageEdit).limit(30, HOUR).changes_page();
    76 PublicBio GET "/api/v1/bio/{username}" "A published page's content";
    77 EmbedBio GET "/api/v1/bio/embed/{username}" "An embeddable page's content";

    78 Overview GET "/api/v1/creators/{creatorId}/analytics/overview" "Totals, beside the previous period's"
        .needs(AnalyticsRead);
    79 Trend GET "/api/v1/creators/{creatorId}/analytics/trend" "Totals over time" .needs(AnalyticsRead);
    80 Traffic GET "/api/v1/creators/{creatorId}/analytics/traffic" "Totals by one dimension" .needs(AnalyticsRead);
    81 LinkClicks GET "/api/v1/creators/{creatorId}/analytics/links" "Clicks by link" .needs(AnalyticsRead);
    82 Realtime GET "/api/v1/creators/{creatorId}/analytics/realtime" "Who is there now" .needs(AnalyticsRead);
    83 ExportReport GET "/api/v1/creators/{creatorId}/analytics/export" "A whole report as CSV"
        .needs(AnalyticsRead).gives(CSV);

    84 ReferralLink GET "/api/v1/referral/link" "The caller's referral link" .bearer();
    85 ReferralDashboard GET "/api/v1/referral/dashboard" "Referral counts and rewards" .bearer().limit(30, MINUTE);
    86 ReferralClick POST "/api/v1/referral/click/{code}" "Count a click on a referral link";
    87 ApplyCoupon POST "/api/v1/referral/coupon/apply" "Use a coupon" .bearer().limit(10, MINUTE);
    88 Platform GET "/api/v1/public/platform" "What a client needs to know before anyone logs in" .allowing(CROWD);
    89 Announcements GET "/api/v1/public/announcements" "Current announcements" .limit(60, MINUTE);

    90 Health GET "/health" "Liveness" .by(Answerer::Edge);
    91 HealthLive GET "/health/live" "Liveness" .by(Answerer::Edge);
    92 Ready GET "/ready" "Whether the origin and both databases answer";
    93 HealthReady GET "/health/ready" "Whether the origin and both databases answer";
    94 OpenApi GET "/openapi/{document}" "full.json, public.json, user.json or admin.json" .gives(JSON);
    95 Docs GET "/docs" "The API reference" .gives(HTML);
    96 DocsAsset GET "/docs/{file}" "A script or style of the API reference" .gives(ANY);
    97 Llms GET "/llms.txt" "A summary for language models" .gives(TEXT);
    98 LlmsFull GET "/llms-full.txt" "The whole API as text" .gives(TEXT);
    99 Robots GET "/robots.txt" "Rules for crawlers" .gives(TEXT);
    100 Sitemap GET "/sitemap.xml" "The published pages" .gives(&["application/xml"]);
    101 Home GET "/" "Leads to the app" .allowing(CROWD);
    102 App GET "/app" "The web app" .by(Answerer::Asset).gives(HTML).allowing(STADIUM);
    103 AppPath GET "/app/{*path}" "A screen or file of the web app" .by(Answerer::Asset).gives(ANY).allowing(STADIUM);
    104 Media GET "/media/{file}" "An uploaded image"
        .gives(&["image/jpeg", "image/png"]).by(Answerer::Picture).allowing(STADIUM);
    105 DownloadExport GET "/exports/{id}" "An export, by its signed link" .gives(&["application/zip"]);
    106 FollowReferral GET "/ref/{code}" "Count a referral and lead to sign-up" .allowing(CROWD);

    111 Dispatch POST "/api/v1/tx" "Call a route by its number" .by(Answerer::Edge).limit(120, MINUTE).gives(ANY);
    112 Metrics GET "/metrics" "Prometheus metrics, for the token in metrics.token" .by(Answerer::Edge).gives(METRICS);

    113 VerifyDevice POST "/api/v1/auth/login/verify" "Finish a login from a new device"
        .limit(20, HOUR).named_by(&[Field("token"), Field("challengeToken")]).counts_guesses();
    114 ContinueLogin POST "/api/v1/auth/login/continue" "Go on with a redirect login";
    115 LogoutAll POST "/api/v1/auth/logout-all" "End every login" .bearer().limit(20, HOUR);
    116 Relogin POST "/api/v1/auth/relogin" "A new access token for this login" .bearer().limit(60, HOUR);
    117 TrustedDevices GET "/api/v1/auth/devices" "List trusted devices" .bearer();
    118 ForgetDevice DELETE "/api/v1/auth/devices/{id}" "Stop trusting a device" .bearer();
    119 ResetByCode POST "/api/v1/auth/password-reset/confirm" "Set a password with a code"
        .limit(10, HOUR).named_by(&[Field("email"), Field("phoneNumber")]).counts_guesses();
    120 RequestLoginCode POST "/api/v1/auth/otp/request" "Text a login code" .alias_of(RouteId::SendOtp);
    121 LoginByCode POST "/api/v1/auth/otp/verify" "Log in or sign up with a texted code"
        .limit(20, HOUR).named_by(&[Field("phoneNumber")]).counts_guesses();
    122 FirstAdmin POST "/api/v1/auth/setup" "Make the first admin" .limit(10, HOUR);
    123 RedirectLogin GET "/api/v1/auth/{provider}" "Lead to a provider's login";
    124 RedirectCallback GET "/api/v1/auth/{provider}/callback" "Where a provider leads back to"
        .limit(20, HOUR).named_by(&[Query("state")]);

    125 OwnGrants GET "/api/v1/permissions" "The grants that reach the caller" .bearer();
    126 OwnPermission GET "/api/v1/permissions/{name}" "Whether the caller holds a permission" .bearer();
    127 Groups GET "/api/v1/groups" "The caller's groups" .bearer();
    128 CreateGroup POST "/api/v1/groups" "Make a group" .bearer().limit(30, HOUR);
    129 Group GET "/api/v1/groups/{id}" "A group" .bearer();
    130 UpdateGroup PATCH "/api/v1/groups/{id}" "Edit a group" .bearer();
    131 DeleteGroup DELETE "/api/v1/groups/{id}" "Delete a group" .bearer();
    132 Members GET "/api/v1/groups/{id}/members" "A group's members" .bearer();
    133 AddMember POST "/api/v1/groups/{id}/members" "Add a member" .bearer().limit(100, HOUR);
    134 RemoveMember DELETE "/api/v1/groups/{id}/members/{userId}" "Remove a member, or leave" .bearer();

    135 ManagedPages GET "/api/v1/creators/managed" "Others' pages that the caller looks after" .bearer();
    136 Team GET "/api/v1/creators/{creatorId}/access" "Who may edit a page or read its reports" .needs(PageManage);
    137 Delegate POST "/api/v1/creators/{creatorId}/access" "Let a user or a group in"
        .needs(PageManage).limit(100, HOUR);
    138 Undelegate DELETE "/api/v1/creators/{creatorId}/access/{grantId}" "Take that back" .needs(PageManage);
    139 Shares GET "/api/v1/creators/{creatorId}/shares" "A page's share links" .needs(PageManage);
    140 CreateShare POST "/api/v1/creators/{creatorId}/shares" "Make a share link" .needs(PageManage).limit(30, HOUR);
    141 RevokeShare DELETE "/api/v1/creators/{creatorId}/shares/{shareId}" "Revoke a share link" .needs(PageManage);
    142 ExportLinks GET "/api/v1/creators/{creatorId}/links/export" "A page's links as CSV" .needs(PageEdit).gives(CSV);
    143 PreviewImport POST "/api/v1/creators/{creatorId}/links/import/preview" "What importing a CSV file would do"
        .needs(PageEdit).limit(30, MINUTE);
    144 ImportLinks POST "/api/v1/creators/{creatorId}/links/import" "Add every link of a CSV file, or none"
        .needs(PageEdit).limit(30, HOUR).changes_page();

    145 Shared GET "/api/v1/shared" "Whose reports a share link shows";
    146 MailShareLink POST "/api/v1/shared/link" "Mail a listed address its own link"
        .limit(5, HOUR).named_by(&[Field("email")]).per_address(MAILS);
    147 SharedOverview GET "/api/v1/shared/analytics/overview" "Shared totals"
        .limit(120, MINUTE).named_by(&[Header("x-share-token")]);
    148 SharedTrend GET "/api/v1/shared/analytics/trend" "Shared totals over time" .alias_of(RouteId::SharedOverview);
    149 SharedTraffic GET "/api/v1/shared/analytics/traffic" "Shared totals by one dimension"
        .alias_of(RouteId::SharedOverview);
    150 SharedLinkClicks GET "/api/v1/shared/analytics/links" "Shared clicks by link"
        .alias_of(RouteId::SharedOverview);
    151 SharedRealtime GET "/api/v1/shared/analytics/realtime" "Who is on a shared page now"
        .alias_of(RouteId::SharedOverview);
    152 SharedExport GET "/api/v1/shared/analytics/export" "A shared report as CSV"
        .alias_of(RouteId::SharedOverview).gives(CSV);

    153 ProfileTypes GET "/api/v1/public/profile-types" "The profile types and their fields" .allowing(CROWD);
    154 OwnMember GET "/api/v1/users/me" "The caller's community profile" .bearer();
    155 UpdateMember PATCH "/api/v1/users/me" "Edit the community profile" .bearer().changes_page();
    156 Member GET "/api/v1/users/{userId}" "A user's public profile" .bearer();
    157 RequestDocumentUpload POST "/api/v1/users/me/verify/upload" "A link to upload a document to"
        .bearer().limit(20, HOUR);
    158 ConfirmDocument POST "/api/v1/users/me/verify/confirm" "Submit an uploaded document" .bearer().limit(20, HOUR);
    159 PutDocument PUT "/api/v1/documents/upload" "Upload a document, by its signed link"
        .document().limit(30, HOUR).named_by(&[Query("key")]);
    160 ViewDocument GET "/api/v1/documents/view/{id}" "A document, by its signed link"
        .gives(&["application/pdf", "image/jpeg", "image/png"]);
    161 OwnFollowing GET "/api/v1/users/me/following" "Whom the caller follows" .bearer();
    162 OwnFollowers GET "/api/v1/users/me/followers" "Who follows the caller" .bearer();
    163 Muted GET "/api/v1/users/me/muted" "Whom the caller has muted" .bearer();
    164 Following GET "/api/v1/users/{userId}/following" "Whom a user follows" .bearer();
    165 Followers GET "/api/v1/users/{userId}/followers" "Who follows a user" .bearer();
    166 Follow POST "/api/v1/users/{userId}/follow" "Follow a user" .bearer().limit(50, HOUR);
    167 Unfollow DELETE "/api/v1/users/{userId}/follow" "Stop following" .bearer();
    168 Mute POST "/api/v1/users/{userId}/mute" "Mute a user" .bearer();
    169 Unmute DELETE "/api/v1/users/{userId}/mute" "Unmute a user" .bearer();
    170 Report POST "/api/v1/users/{userId}/report" "Report a user, their page or a link" .bearer().limit(20, HOUR);

    171 Users GET "/api/v1/admin/users" "Find users" .needs(UsersRead);
    172 User GET "/api/v1/admin/users/{id}" "A user" .needs(UsersRead);
    173 UpdateUser PATCH "/api/v1/admin/users/{id}" "Edit a user" .needs(UsersWrite);
    174 Suspend POST "/api/v1/admin/users/{id}/suspend" "Suspend a user" .needs(UsersWrite);
    175 Ban POST "/api/v1/admin/users/{id}/ban" "Ban a user" .needs(UsersWrite);
    176 Reinstate POST "/api/v1/admin/users/{id}/reinstate" "Lift a suspension or ban" .needs(UsersWrite);
    177 LogOutUser POST "/api/v1/admin/users/{id}/logout-all" "End all of a user's logins" .needs(UsersWrite);
    178 AssignRoles PUT "/api/v1/admin/users/{id}/roles" "Replace a user's roles" .needs(AccessManage);
    179 Roles GET "/api/v1/admin/roles" "List roles" .needs(UsersRead);
    180 CreateRole POST "/api/v1/admin/roles" "Make a role" .needs(AccessManage);
    181 DeleteRole DELETE "/api/v1/admin/roles/{name}" "Delete a role" .needs(AccessManage);
    182 AllGroups GET "/api/v1/admin/groups" "Find groups" .needs(AccessManage);
    183 Grants GET "/api/v1/admin/permissions" "List grants" .needs(AccessManage);
    184 PermissionCatalog GET "/api/v1/admin/permissions/catalog" "List permissions" .needs(AccessManage);
    185 CreateGrant POST "/api/v1/admin/permissions" "Grant or deny a permission" .needs(AccessManage);
    186 DeleteGrant DELETE "/api/v1/admin/permissions/{id}" "Delete a grant" .needs(AccessManage);
    187 Appeals GET "/api/v1/admin/appeals" "List appeals" .needs(AppealsReview);
    188 DecideAppeal PATCH "/api/v1/admin/appeals/{id}" "Take up, grant or dismiss an appeal" .needs(AppealsReview);
    189 Allowlist GET "/api/v1/admin/allowlist" "List allowed addresses" .needs(AllowlistRead);
    190 Allow POST "/api/v1/admin/allowlist" "Allow and invite an address" .needs(AllowlistWrite);
    191 Disallow DELETE "/api/v1/admin/allowlist/{id}" "Withdraw an invitation" .needs(AllowlistWrite);
    192 ReservedNames GET "/api/v1/admin/reserved-names" "List reserved usernames" .needs(NamesManage);
    193 ReserveName POST "/api/v1/admin/reserved-names" "Reserve a username" .needs(NamesManage);
    194 ReleaseName DELETE "/api/v1/admin/reserved-names/{username}" "Release a username" .needs(NamesManage);
    195 Settings GET "/api/v1/admin/settings" "Every setting's value" .needs(SettingsRead);
    196 UpdateSettings PATCH "/api/v1/admin/settings" "Change settings" .needs(SettingsWrite);
    197 SettingsCatalog GET "/api/v1/admin/settings/catalog" "What each setting means" .needs(SettingsRead);
    198 SettingsHistory GET "/api/v1/admin/settings/history" "What each version changed" .needs(SettingsRead);
    199 TestProvider POST "/api/v1/admin/providers/test" "Send a test mail, text or file"
        .needs(SettingsWrite).limit(30, HOUR);
    200 AllAnnouncements GET "/api/v1/admin/announcements" "List announcements" .needs(AnnouncementsManage);
    201 CreateAnnouncement POST "/api/v1/admin/announcements" "Write an announcement" .needs(AnnouncementsManage);
    202 UpdateAnnouncement PATCH "/api/v1/admin/announcements/{id}" "Edit an announcement" .needs(AnnouncementsManage);
    203 DeleteAnnouncement DELETE "/api/v1/admin/announcements/{id}" "Delete an announcement"
        .needs(AnnouncementsManage);
    204 Coupons GET "/api/v1/admin/coupons" "List coupons" .needs(CouponsManage);
    205 CreateCoupon POST "/api/v1/admin/coupons" "Make a coupon" .needs(CouponsManage);
    206 UpdateCoupon PATCH "/api/v1/admin/coupons/{id}" "Edit a coupon" .needs(CouponsManage);
    207 DeleteCoupon DELETE "/api/v1/admin/coupons/{id}" "Delete an unused coupon" .needs(CouponsManage);
    208 Rewards GET "/api/v1/admin/referrals/rewards" "List referral rewards" .needs(ReferralsManage);
    209 RecordConversion POST "/api/v1/admin/referrals/conversions" "Reward a referred payment" .needs(ReferralsManage);
    210 ClawBack POST "/api/v1/admin/referrals/rewards/{id}/clawback" "Take a reward back" .needs(ReferralsManage);
    211 FailedJobs GET "/api/v1/admin/jobs" "List jobs that have failed" .needs(JobsManage);
    212 RetryJob POST "/api/v1/admin/jobs/{id}/retry" "Run a failed job again now" .needs(JobsManage);
    213 Audit GET "/api/v1/admin/audit" "Read the audit log" .needs(AuditRead);
    214 StaffMetrics GET "/api/v1/admin/metrics" "The metrics, as JSON" .needs(MetricsRead);
    215 PutProfileType PUT "/api/v1/admin/profile-types/{name}" "Define a profile type" .needs(ProfileTypesManage);
    216 DeleteProfileType DELETE "/api/v1/admin/profile-types/{name}" "Delete a profile type"
        .needs(ProfileTypesManage);
    217 AddExampleTypes POST "/api/v1/admin/profile-types/examples" "Add the medical example types"
        .needs(ProfileTypesManage);
    218 VerificationQueue GET "/api/v1/admin/verification/queue" "Documents that await review"
        .needs(VerificationReview);
    219 DocumentLink GET "/api/v1/admin/verification/{id}/document" "A link to a document" .needs(VerificationReview);
    220 ReviewDocument PATCH "/api/v1/admin/verification/{id}/review" "Approve or reject" .needs(VerificationReview);
    221 SuspendVerification PATCH "/api/v1/admin/verification/users/{userId}/suspend" "Suspend a verification"
        .needs(VerificationReview);
    222 ReinstateVerification PATCH "/api/v1/admin/verification/users/{userId}/reinstate" "Restore a verification"
        .needs(VerificationReview);
    223 ReportQueue GET "/api/v1/admin/social/reports" "List reports" .needs(ReportsReview);
    224 ReviewReport PATCH "/api/v1/admin/social/reports/{id}/review" "Review a report" .needs(ReportsReview);

    225 RemovePhone DELETE "/api/v1/auth/phone" "Take the phone number off the account" .bearer().limit(10, HOUR);

    226 UserImages GET "/api/v1/admin/users/{id}/images" "The images that a user has uploaded" .needs(UsersRead);
    227 UserImage GET "/api/v1/admin/users/{id}/images/{imageId}" "One of them, even if visitors cannot see it"
        .needs(UsersRead).gives(&["image/jpeg", "image/png"]);
    228 RemoveUserImage DELETE "/api/v1/admin/users/{id}/images/{imageId}" "Delete one of them" .needs(UsersWrite);

    229 Renew POST "/api/v1/auth/renew" "Renew the access token, with no hourly limit"
        .twin_of(RouteId::Refresh).allowing(CROWD);
    230 AppMe GET "/api/v1/app/me" "Who the caller is, with no hourly limit"
        .twin_of(RouteId::Me).bearer().or_scope(Recovery);
    231 AppLogins GET "/api/v1/app/logins" "List the caller's logins, with no hourly limit"
        .twin_of(RouteId::Logins).bearer();
    232 AppProviders GET "/api/v1/app/providers" "List the login providers, for a crowd"
        .twin_of(RouteId::OauthProviders).allowing(CROWD);
    233 AppAnnouncements GET "/api/v1/app/announcements" "Current announcements, for a crowd"
        .twin_of(RouteId::Announcements).allowing(CROWD);
    234 AppCheckUsername GET "/api/v1/app/check-username" "Whether a username is free, as it is typed"
        .twin_of(RouteId::CheckUsername);
    235 AppUpdateLink PATCH "/api/v1/app/links/{linkId}" "Edit a link, with no hourly limit"
        .twin_of(RouteId::UpdateLink).needs(PageEdit).changes_page();
    236 AppDeleteLink DELETE "/api/v1/app/links/{linkId}" "Delete a link, with no hourly limit"
        .twin_of(RouteId::DeleteLink).needs(PageEdit).changes_page();
    237 AppAddLink POST "/api/v1/app/creators/{creatorId}/links" "Add a link, with no hourly limit"
        .twin_of(RouteId::AddLink).needs(PageEdit).changes_page();
    238 AppReorderLinks POST "/api/v1/app/creators/{creatorId}/links/reorder" "Order the links, with no hourly limit"
        .twin_of(RouteId::ReorderLinks).needs(PageEdit).changes_page();
    239 AppUpdateBio PATCH "/api/v1/app/creators/{creatorId}/bio" "Edit the page, with no hourly limit"
        .twin_of(RouteId::UpdateBio).needs(PageEdit).changes_page();

    // These start with a parameter, so they come last.
    107 EmbeddedPage GET "/embed/{username}" "A bio page that may be framed"
        .by(Answerer::Page).gives(HTML).allowing(STADIUM);
    108 Page GET "/{username}" "A bio page" .by(Answerer::Page).gives(HTML).allowing(STADIUM);
    109 QrSvg GET "/{username}/qr.svg" "A page's QR code" .gives(&["image/svg+xml"]);
    110 QrPng GET "/{username}/qr.png" "A page's QR code" .gives(&["image/png"]);
}

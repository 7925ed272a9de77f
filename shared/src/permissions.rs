//! Everything that can be granted or denied. The names are stored, so they never change.

macro_rules! permissions {
    ($($variant:ident = $name:literal, $about:literal;)+) => {
        crate::choice! {
            pub enum Permission { $($variant = $name),+ }
        }

        impl Permission {
            pub fn about(self) -> &'static str {
                match self { $(Self::$variant => $about),+ }
            }
        }
    };
}

permissions! {
    UsersRead = "users:read", "See users and roles";
    UsersWrite = "users:write", "Edit, suspend, ban, reinstate and log out users";
    AccessManage = "rbac:manage", "Manage roles, grants and every group";
    AllowlistRead = "allowlist:read", "See the allowlist";
    AllowlistWrite = "allowlist:write", "Invite addresses, and withdraw invitations";
    SettingsRead = "system_settings:read", "See the settings, secrets aside";
    SettingsWrite = "system_settings:write", "Change the settings, and test providers";
    NamesManage = "names:manage", "Reserve and release usernames";
    AppealsReview = "appeals:review", "Decide appeals";
    AnnouncementsManage = "announcements:manage", "Write announcements";
    CouponsManage = "coupons:manage", "Make and change coupons";
    ReferralsManage = "referrals:manage", "Record referral conversions, and claw them back";
    JobsManage = "jobs:manage", "See and retry failed jobs";
    AuditRead = "audit:read", "Read the audit log";
    MetricsRead = "metrics:read", "See the metrics";
    VerificationReview = "verification:review", "See documents, and decide verification";
    ReportsReview = "reports:review", "Review reports of users, pages and links";
    ProfileTypesManage = "profile_types:manage", "Define profile types";
    PageEdit = "page:edit", "Edit a page and its links";
    AnalyticsRead = "analytics:read", "Read a page's reports";
    PageManage = "page:manage", "Choose a page's team, and make share links";
}

impl Permission {
    /// Its object is a creator, who holds it for their own page.
    pub fn is_for_page(self) -> bool {
        matches!(self, Self::PageEdit | Self::AnalyticsRead | Self::PageManage)
    }
}

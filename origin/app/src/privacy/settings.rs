use kernel::settings::rules::range;

kernel::settings! {
    "gdpr.delete_grace_days" delete_grace_days: i32 = 30, range(0, 365), "The wait before an account is erased.";
    "gdpr.export_expiry_hours" export_hours: i32 = 24, range(1, 720), "How long an export can be downloaded.";
}

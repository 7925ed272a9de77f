use kernel::settings::rules::any;

kernel::settings! {
    "features.referral_enabled" referral_enabled: bool = true, any, "Whether referrals and coupons are on.";
}

use kernel::prelude::*;

pub const TABLES: &[Table] = &[
    Table::main("coupon_uses", Fate::Retained("A use still counts towards its coupon's cap"))
        .exporting("user_id = $1", "id coupon_id user_id amount created_at")
        .clearing("user_id"),
    Table::main("coupons", Fate::Impersonal)
        .withholding("id code type value applies_to min_purchase max_uses per_user_limit active starts_at ends_at"),
    Table::main("referral_links", Fate::Erased)
        .exporting("user_id = $1", "id user_id code clicks signups conversions total_earnings active created_at"),
    Table::main("referral_rewards", Fate::Erased)
        .exporting("user_id = $1", "id user_id trigger_type amount clawed_back created_at")
        // Whom a referral brought in is that person's business.
        .withholding("referred_id")
        .clearing("referred_id"),
];

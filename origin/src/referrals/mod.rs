//! Referral links, their rewards, and coupons.

mod coupons;
mod dashboard;
mod link;

pub use coupons::Money;
pub use link::{CODE_ATTEMPTS, count_sign_up};

use crate::base::prelude::*;

pub fn routes(api: &mut Api) {
    api.route(RouteId::ReferralLink, link::own);
    api.route(RouteId::ReferralClick, link::click);
    api.route(RouteId::FollowReferral, link::follow);
    api.route(RouteId::ReferralDashboard, dashboard::dashboard);
    api.route(RouteId::ApplyCoupon, coupons::apply);
}

pub fn ensure_enabled(app: App) -> Result<()> {
    if !app.settings().referral_enabled {
        return Err(refuse(503, "features.referral_disabled", "Referrals are switched off"));
    }
    Ok(())
}

//! Referral links, their rewards, and coupons.

mod coupons;
mod dashboard;
mod link;
mod rewards;
mod settings;
mod tables;

pub use settings::Settings;

use accounts::hooks::{IsCodeTaken, OnReferredSignUp};
use kernel::prelude::*;

pub static FEATURE: Feature = Feature {
    routes,
    settings: Some(&Settings::GROUP),
    tables: tables::TABLES,
    hooks: &[
        &IsCodeTaken(|tx, code| Box::pin(link::has_code(tx, code))),
        &OnReferredSignUp(|app, tx, user_id, code| Box::pin(link::count_sign_up(app, tx, user_id, code))),
    ],
    ..Feature::named("referrals")
};

fn routes(api: &mut Api) {
    api.route(RouteId::ReferralLink, link::own);
    api.route(RouteId::ReferralClick, link::click);
    api.route(RouteId::FollowReferral, link::follow);
    api.route(RouteId::ReferralDashboard, dashboard::dashboard);
    api.route(RouteId::ApplyCoupon, coupons::apply);

    api.route(RouteId::Coupons, coupons::staff::list);
    api.route(RouteId::CreateCoupon, coupons::staff::create);
    api.route(RouteId::UpdateCoupon, coupons::staff::update);
    api.route(RouteId::DeleteCoupon, coupons::staff::delete);
    api.route(RouteId::Rewards, rewards::list);
    api.route(RouteId::RecordConversion, rewards::record);
    api.route(RouteId::ClawBack, rewards::claw_back);
}

fn ensure_enabled(app: App) -> Result<()> {
    if !Settings::of(app).referral_enabled {
        return Err(refuse(503, "features.referral_disabled", "Referrals are switched off"));
    }
    Ok(())
}

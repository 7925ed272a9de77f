//! What staff do. The guard has checked each route's permission, and every write here is audited.

mod allowlist;
mod announcements;
mod appeals;
mod audit_log;
mod coupons;
pub mod figures;
pub mod first;
pub mod jobs;
mod names;
mod providers;
mod rewards;
mod sanctions;
mod settings;
mod users;

pub use sanctions::refuse_self;

use crate::base::prelude::*;

choice! {
    pub enum SortOrder { Ascending = "asc", Descending = "desc" }
}

/// Descending unless asked otherwise.
fn in_order(mut ascending: Vec<Uuid>, order: Option<SortOrder>) -> Vec<Uuid> {
    if order != Some(SortOrder::Ascending) {
        ascending.reverse();
    }
    ascending
}

/// What a search box held, for `strpos` over lower-cased text.
fn needle(typed: Option<&str>) -> String {
    typed.unwrap_or_default().trim().to_lowercase()
}

/// Of announcements and coupons.
fn ensure_period(starts_at: Option<DateTime<Utc>>, ends_at: Option<DateTime<Utc>>) -> Result<()> {
    if starts_at.zip(ends_at).is_some_and(|(start, end)| end <= start) {
        return Err(ApiError::invalid("endsAt", "must be after startsAt").into());
    }
    Ok(())
}

pub fn routes(api: &mut Api) {
    api.route(RouteId::FirstAdmin, first::claim);
    api.route(RouteId::Users, users::list);
    api.route(RouteId::User, users::read);
    api.route(RouteId::UpdateUser, users::update);
    api.route(RouteId::AssignRoles, users::assign_roles);
    api.route(RouteId::LogOutUser, users::log_out);
    api.route(RouteId::Suspend, sanctions::suspend);
    api.route(RouteId::Ban, sanctions::ban);
    api.route(RouteId::Reinstate, sanctions::reinstate);
    api.route(RouteId::Appeals, appeals::list);
    api.route(RouteId::DecideAppeal, appeals::decide);
    api.route(RouteId::Allowlist, allowlist::list);
    api.route(RouteId::Allow, allowlist::add);
    api.route(RouteId::Disallow, allowlist::remove);
    api.route(RouteId::ReservedNames, names::list);
    api.route(RouteId::ReserveName, names::reserve);
    api.route(RouteId::ReleaseName, names::release);
    api.route(RouteId::Settings, settings::read);
    api.route(RouteId::UpdateSettings, settings::update);
    api.route(RouteId::SettingsCatalog, settings::catalog);
    api.route(RouteId::SettingsHistory, settings::history);
    api.route(RouteId::TestProvider, providers::test);
    api.route(RouteId::AllAnnouncements, announcements::list);
    api.route(RouteId::CreateAnnouncement, announcements::create);
    api.route(RouteId::UpdateAnnouncement, announcements::update);
    api.route(RouteId::DeleteAnnouncement, announcements::delete);
    api.route(RouteId::Coupons, coupons::list);
    api.route(RouteId::CreateCoupon, coupons::create);
    api.route(RouteId::UpdateCoupon, coupons::update);
    api.route(RouteId::DeleteCoupon, coupons::delete);
    api.route(RouteId::Rewards, rewards::list);
    api.route(RouteId::RecordConversion, rewards::record);
    api.route(RouteId::ClawBack, rewards::claw_back);
    api.route(RouteId::FailedJobs, jobs::list);
    api.route(RouteId::RetryJob, jobs::retry);
    api.route(RouteId::Audit, audit_log::list);
    api.route(RouteId::StaffMetrics, figures::for_staff);
}

//! What users keep and decide about themselves, and what staff decide about them.

mod appeal_review;
mod appeals;
mod avatar;
mod blocks;
mod consent;
pub mod creators;
mod email;
pub mod erasure;
pub mod lifecycle;
pub mod member;
mod preferences;
pub mod privacy_requests;
mod profile;
mod reserved_names;
pub(crate) mod sanctions;
pub(crate) mod staff;
mod username;
pub mod verification_status;

use kernel::prelude::*;

pub fn routes(api: &mut Api) {
    api.route(RouteId::Profile, profile::read);
    api.route(RouteId::UpdateProfile, profile::update);
    api.route(RouteId::SetIntent, profile::set_intent);
    api.route(RouteId::Attribution, profile::attribution);
    api.route(RouteId::Preferences, preferences::read);
    api.route(RouteId::UpdatePreferences, preferences::update);
    api.route(RouteId::CheckUsername, username::check);
    api.route(RouteId::ChangeUsername, username::change);
    api.route(RouteId::ChangeEmail, email::change);
    api.route(RouteId::SetAvatar, avatar::set);
    api.route(RouteId::RemoveAvatar, avatar::remove);
    api.route(RouteId::Consents, consent::history);
    api.route(RouteId::RecordConsent, consent::record);
    api.route(RouteId::Blocked, blocks::list);
    api.route(RouteId::Block, blocks::block);
    api.route(RouteId::Unblock, blocks::unblock);
    api.route(RouteId::SubmitAppeal, appeals::submit);
    api.route(RouteId::Deactivate, lifecycle::deactivate);
    api.route(RouteId::Reactivate, lifecycle::reactivate);

    api.route(RouteId::Users, staff::list);
    api.route(RouteId::User, staff::read);
    api.route(RouteId::UpdateUser, staff::update);
    api.route(RouteId::AssignRoles, staff::assign_roles);
    api.route(RouteId::LogOutUser, staff::log_out);
    api.route(RouteId::Suspend, sanctions::suspend);
    api.route(RouteId::Ban, sanctions::ban);
    api.route(RouteId::Reinstate, sanctions::reinstate);
    api.route(RouteId::Appeals, appeal_review::list);
    api.route(RouteId::DecideAppeal, appeal_review::decide);
    api.route(RouteId::ReservedNames, reserved_names::list);
    api.route(RouteId::ReserveName, reserved_names::reserve);
    api.route(RouteId::ReleaseName, reserved_names::release);
}

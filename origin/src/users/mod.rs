//! What users keep and decide about themselves.

mod appeals;
mod avatar;
mod blocks;
mod consent;
mod email;
mod funnel;
pub mod lifecycle;
mod preferences;
mod profile;
mod username;

use crate::base::prelude::*;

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
    api.route(RouteId::Track, funnel::track);
}

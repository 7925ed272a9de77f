//! Users among each other: profiles, verification, following, and reports of abuse.

mod abuse;
mod fields;
mod graph;
mod lists;
mod profiles;
mod settings;
mod tables;
mod types;
mod verification;

pub use settings::Settings;

use accounts::access::people;
use accounts::hooks::{CheckProfileType, OnBlock, OnErase};
use kernel::prelude::*;

pub static FEATURE: Feature = Feature {
    routes,
    settings: Some(&Settings::GROUP),
    tables: tables::TABLES,
    scratch_folders: &[verification::UPLOADS],
    hooks: &[
        &CheckProfileType(|tx, name| Box::pin(types::ensure_known(tx, name))),
        &OnBlock(|tx, one, other| Box::pin(graph::end_follows(tx, one, other))),
        &OnErase(|tx, user_id| Box::pin(abuse::forget_outcomes(tx, user_id))),
    ],
    ..Feature::named("community")
};

fn routes(api: &mut Api) {
    api.route(RouteId::OwnMember, profiles::own);
    api.route(RouteId::UpdateMember, profiles::update);
    api.route(RouteId::Member, profiles::other);
    api.route(RouteId::ProfileTypes, types::list);
    api.route(RouteId::PutProfileType, types::put);
    api.route(RouteId::DeleteProfileType, types::delete);
    api.route(RouteId::AddExampleTypes, types::add_examples);
    api.route(RouteId::Follow, graph::follow);
    api.route(RouteId::Unfollow, graph::unfollow);
    api.route(RouteId::Mute, graph::mute);
    api.route(RouteId::Unmute, graph::unmute);
    api.route(RouteId::OwnFollowing, lists::own_following);
    api.route(RouteId::OwnFollowers, lists::own_followers);
    api.route(RouteId::Muted, lists::muted);
    api.route(RouteId::Following, lists::following);
    api.route(RouteId::Followers, lists::followers);
    api.route(RouteId::Report, abuse::report);
    api.route(RouteId::ReportQueue, abuse::queue);
    api.route(RouteId::ReviewReport, abuse::review);
    verification::routes(api);
}

/// One who has blocked the caller, or is not active, is answered exactly as one who does not exist.
async fn ensure_visible(db: impl PgExecutor<'_>, caller: &Caller, user_id: Uuid) -> Result<()> {
    people::find(db, Some(caller.id), Some(user_id), None).await.map(drop)
}

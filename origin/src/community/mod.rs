//! Users among each other: profiles, verification, following, and reports of abuse.

mod abuse;
mod fields;
pub mod graph;
mod lists;
mod profiles;
mod types;
mod verification;

pub use types::choose as choose_type;
pub use verification::{Status as VerificationStatus, UPLOADS as DOCUMENT_UPLOADS};

use crate::access::people;
use crate::base::prelude::*;

pub fn routes(api: &mut Api) {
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

//! Who may do what. Grants go to a user, a group or a role, for everything or for one object, and a denial wins.

pub mod admins;
pub mod first_admin;
pub mod grants;
mod groups;
mod members;
mod own;
pub mod people;
mod rights;
pub mod roles;

pub use rights::Rights;

use crate::auth::callers::authenticate;
use kernel::prelude::*;
use lintel_shared::routes::Route;

/// A staff route's permission is checked here. A page's is checked by its handler, which finds the page.
pub async fn admit(app: App, route: &'static Route, token: &str, object: Option<Uuid>) -> Result<Caller> {
    let caller = authenticate(app, route, token).await?;
    if let Some(permission) = route.permission.filter(|_| route.is_for_staff()) {
        Rights::of(&app.db, caller.id).await?.require(permission, object)?;
    }
    Ok(caller)
}

pub fn routes(api: &mut Api) {
    api.route(RouteId::FirstAdmin, first_admin::claim);
    api.route(RouteId::OwnGrants, own::grants);
    api.route(RouteId::OwnPermission, own::permission);
    api.route(RouteId::Grants, grants::list);
    api.route(RouteId::PermissionCatalog, grants::catalog);
    api.route(RouteId::CreateGrant, grants::create);
    api.route(RouteId::DeleteGrant, grants::delete);
    api.route(RouteId::Roles, roles::list);
    api.route(RouteId::CreateRole, roles::create);
    api.route(RouteId::DeleteRole, roles::delete);
    api.route(RouteId::Groups, groups::own);
    api.route(RouteId::AllGroups, groups::all);
    api.route(RouteId::CreateGroup, groups::create);
    api.route(RouteId::Group, groups::read);
    api.route(RouteId::UpdateGroup, groups::update);
    api.route(RouteId::DeleteGroup, groups::delete);
    api.route(RouteId::Members, members::list);
    api.route(RouteId::AddMember, members::add);
    api.route(RouteId::RemoveMember, members::remove);
}

//! Who may do what. Grants go to a user, a group or a role, for everything or for one object, and a denial wins.

pub mod admins;
pub mod grants;
mod groups;
mod members;
mod own;
pub mod people;
mod rights;
pub mod roles;

pub use rights::Rights;

use crate::base::prelude::*;

pub fn routes(api: &mut Api) {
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

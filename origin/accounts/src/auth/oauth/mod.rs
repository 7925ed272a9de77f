//! Logging in through Google, Apple and X.

mod documents;
mod identity;
mod links;
mod login;
mod oidc;
mod providers;
mod redirect;
mod signatures;
mod x;

pub use providers::probe;
pub(crate) use signatures::private_key;

use kernel::prelude::*;

pub fn routes(api: &mut Api) {
    api.route(RouteId::OauthProviders, providers::list);
    api.route(RouteId::OauthLogin, login::login);
    api.route(RouteId::RedirectLogin, redirect::begin);
    api.route(RouteId::RedirectCallback, redirect::callback);
    api.route(RouteId::ContinueLogin, redirect::go_on);
    api.route(RouteId::OauthLink, links::link);
    api.route(RouteId::OauthUnlink, links::unlink);
}

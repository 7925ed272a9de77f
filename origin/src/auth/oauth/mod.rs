//! Logging in through Google, Apple and X.

mod documents;
mod identity;
mod links;
mod login;
mod oidc;
mod providers;
mod x;

use crate::base::prelude::*;

pub fn routes(api: &mut Api) {
    api.route(RouteId::OauthProviders, providers::list);
    api.route(RouteId::OauthLogin, login::login);
    api.route(RouteId::OauthLink, links::link);
    api.route(RouteId::OauthUnlink, links::unlink);
}

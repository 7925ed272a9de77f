//! What the site says about itself: its web app, its documentation, its notices and its health.

mod announcements;
mod crawlers;
mod edge_routes;
mod health;
pub mod openapi;
mod platform;
mod web;

use crate::base::prelude::*;

pub fn routes(api: &mut Api) {
    api.route(RouteId::Announcements, announcements::current);
    api.route(RouteId::Platform, platform::platform);
    api.route(RouteId::Health, health::live);
    api.route(RouteId::HealthLive, health::live);
    api.route(RouteId::Ready, health::ready);
    api.route(RouteId::HealthReady, health::ready);
    api.route(RouteId::OpenApi, openapi::serve);
    api.route(RouteId::Llms, crawlers::llms);
    api.route(RouteId::LlmsFull, crawlers::llms_full);
    api.route(RouteId::Robots, crawlers::robots);
    api.route(RouteId::Sitemap, crawlers::sitemap);
    api.route(RouteId::Home, web::home);
    api.route(RouteId::App, web::app);
    api.route(RouteId::AppPath, web::app);
    api.route(RouteId::Docs, web::docs);
    api.route(RouteId::DocsAsset, web::docs);
    edge_routes::describe(api);
}

//! What the site says about itself: its web app, its documentation and its health.

mod crawlers;

mod health;
mod internal;
mod metrics;
pub mod openapi;
mod platform;
mod settings;
mod web;

use kernel::prelude::*;
use lintel_shared::routes::dispatch::Call;
use settings::Settings;

pub static FEATURE: Feature = Feature { routes, settings: Some(&Settings::GROUP), ..Feature::named("site") };

fn routes(api: &mut Api) {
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
    api.route(RouteId::StaffMetrics, metrics::for_staff);
    api.edge_route::<Body<Call>, Raw>(RouteId::Dispatch);
    api.edge_route::<Segment, Raw>(RouteId::Metrics);
    internal::routes(api);
}

//! Creators, their pages and their links.

pub mod css;
pub mod csv;
pub mod embeds;
mod link_fields;
mod links;
mod moderation;
mod own_page;
pub mod page;
mod permitted;
mod public;
mod render;
mod settings;
pub mod shares;
mod tables;
mod team;
mod upgrade;

pub use permitted::{PermittedPage, permitted_page};
pub use settings::Settings;

use axum::routing::{get, post};
use kernel::prelude::*;
use lintel_shared::internal::{PAGES_PATH, PUBLISHED_PATH};

pub static FEATURE: Feature =
    Feature { routes, settings: Some(&Settings::GROUP), tables: tables::TABLES, ..Feature::named("pages") };

fn routes(api: &mut Api) {
    api.route(RouteId::Upgrade, upgrade::upgrade);
    api.route(RouteId::CreatorMe, upgrade::me);
    api.route(RouteId::OwnBio, own_page::read);
    api.route(RouteId::UpdateBio, own_page::update);
    api.route(RouteId::AddLink, links::add);
    api.route(RouteId::UpdateLink, links::update);
    api.route(RouteId::DeleteLink, links::delete);
    api.route(RouteId::ReorderLinks, links::reorder);
    api.route(RouteId::PublicBio, public::bio);
    api.route(RouteId::EmbedBio, public::embed);
    api.route(RouteId::QrSvg, public::qr_svg);
    api.route(RouteId::QrPng, public::qr_png);
    api.route(RouteId::ExportLinks, csv::export);
    api.route(RouteId::PreviewImport, csv::preview);
    api.route(RouteId::ImportLinks, csv::import);
    api.route(RouteId::ManagedPages, team::managed);
    api.route(RouteId::Team, team::list);
    api.route(RouteId::Delegate, team::delegate);
    api.route(RouteId::Undelegate, team::undelegate);
    api.route(RouteId::Shares, shares::list);
    api.route(RouteId::CreateShare, shares::create);
    api.route(RouteId::RevokeShare, shares::revoke);
    api.route(RouteId::Shared, shares::about);
    api.route(RouteId::MailShareLink, shares::mail_link);
    api.edge_route::<Segment, Raw>(RouteId::Page);
    api.edge_route::<Segment, Raw>(RouteId::EmbeddedPage);
    api.internal(PUBLISHED_PATH, post(render::published));
    api.internal(&format!("{PAGES_PATH}/{{username}}"), get(render::plain));
    api.internal(&format!("{PAGES_PATH}/embed/{{username}}"), get(render::embedded));
}

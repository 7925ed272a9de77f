//! Creators, their pages and their links.

mod css;
mod embeds;
mod link_fields;
mod links;
mod moderation;
mod own_page;
pub mod page;
mod public;
pub mod render;
mod upgrade;

use crate::base::prelude::*;

pub fn routes(api: &mut Api) {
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
    api.edge_route::<Segment, Raw>(RouteId::Page);
    api.edge_route::<Segment, Raw>(RouteId::EmbeddedPage);
}

/// The one check that the caller may edit a creator's page and read its reports. Gives the page's id.
pub async fn owned_page(db: impl PgExecutor<'_>, caller: &Caller, creator_id: Uuid) -> Result<Uuid> {
    let page_id = query_scalar!(
        r#"SELECT p.id AS "id?" FROM creators c LEFT JOIN pages p ON creator_id = c.id WHERE c.id = $1 AND user_id = $2"#,
        creator_id,
        caller.id,
    );
    let page_id =
        page_id.fetch_optional(db).await?.ok_or_else(|| refuse(403, "creator.not_owner", "That creator is not you"))?;
    page_id.ok_or_else(page::not_found)
}

//! Creators, their pages and their links.

mod css;
mod csv;
mod embeds;
mod link_fields;
mod links;
mod moderation;
mod own_page;
pub mod page;
mod public;
pub mod render;
pub mod shares;
mod team;
mod upgrade;

use crate::access::Rights;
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
}

pub struct PermittedPage {
    pub id: Uuid,
    creator_id: Uuid,
    owner_id: Uuid,
    username: Option<String>,
    dm_active: bool,
}

/// A creator's page, if the caller holds the permission that the route's row names for it.
pub async fn permitted_page(db: &mut PgConnection, caller: &Caller, creator_id: Uuid) -> Result<PermittedPage> {
    let rights = Rights::of(&mut *db, caller.id).await?;
    let holds = |object| caller.route.permission.is_some_and(|permission| rights.allow(permission, object));
    if !holds(Some(creator_id)) {
        return Err(refuse(403, "creator.not_owner", "That creator is not you, and has not let you in"));
    }
    // What an owner has handed out is in abeyance while their account is; staff can still clean the page up.
    let page = query_as!(
        PermittedPage,
        "SELECT p.id, creator_id, user_id AS owner_id, username, dm_active
         FROM pages p JOIN creators c ON c.id = creator_id JOIN users u ON u.id = user_id
         WHERE c.id = $1 AND (status = 'ACTIVE' OR user_id = $2 OR $3)",
        creator_id,
        caller.id,
        holds(None),
    );
    page.fetch_optional(db).await?.ok_or_else(page::not_found)
}

impl PermittedPage {
    /// Every change to a page takes this lock, so that its caps hold under a race.
    async fn lock(&self, tx: &mut PgConnection) -> sqlx::Result<()> {
        query!("SELECT id FROM pages WHERE id = $1 FOR NO KEY UPDATE", self.id).fetch_one(tx).await.map(drop)
    }

    /// Before any change to what the page shows.
    async fn edit(self, tx: &mut PgConnection, caller: &Caller) -> sqlx::Result<Self> {
        self.lock(tx).await?;
        if caller.id != self.owner_id {
            let details = json!({ "route": caller.route.name() });
            audit::action(tx, "creator.page.edited", caller.id, target("creator", self.creator_id), details).await?;
            caller.changes_page_of(self.username.clone());
        }
        Ok(self)
    }
}

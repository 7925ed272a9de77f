//! Whether the caller may work on a page.

use crate::page;
use accounts::access::Rights;
use kernel::prelude::*;

pub struct PermittedPage {
    pub id: Uuid,
    creator_id: Uuid,
    owner_id: Uuid,
    username: Option<String>,
    pub dm_active: bool,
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
    pub(crate) async fn lock(&self, tx: &mut PgConnection) -> sqlx::Result<()> {
        query!("SELECT id FROM pages WHERE id = $1 FOR NO KEY UPDATE", self.id).fetch_one(tx).await.map(drop)
    }

    /// Before any change to what the page shows.
    pub(crate) async fn edit(self, tx: &mut PgConnection, caller: &Caller) -> sqlx::Result<Self> {
        self.lock(tx).await?;
        if caller.id != self.owner_id {
            let details = json!({ "route": caller.route.name() });
            audit::action(tx, "creator.page.edited", caller.id, target("creator", self.creator_id), details).await?;
            caller.changes_page_of(self.username.clone());
        }
        Ok(self)
    }
}

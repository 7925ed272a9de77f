//! A creator's manager or agency. These are ordinary grants, whose object is the creator.

use super::permitted_page;
use accounts::access::admins::AccessChange;
use accounts::access::grants::{Grant, Holder, Rule};
use accounts::access::{Rights, people};
use kernel::prelude::*;

choice! {
    pub enum Delegable { Edit = "page:edit", Read = "analytics:read" }
}

input! {
    pub struct Delegation {
        permission_name: Delegable,
        user_id: Option<Uuid>,
        username: Option<Text<1, 101>>,
        group_id: Option<Uuid>,
    }
}

reply! {
    pub struct ManagedPage {
        creator_id: Uuid,
        bio_page_id: Uuid,
        username: String,
        display_name: Option<String>,
        avatar_url: Option<String>,
        url: String,
        dm_active: bool,
        can_edit: bool,
        can_read_reports: bool,
    }
}

/// What staff have granted or denied beyond this is not the creator's to see or undo.
async fn delegations(tx: &mut PgConnection, creator_id: Uuid) -> sqlx::Result<Vec<Uuid>> {
    query_scalar!(r#"SELECT id AS "id!" FROM delegations WHERE object_id = $1 ORDER BY created_at, id"#, creator_id)
        .fetch_all(tx)
        .await
}

pub async fn list(app: App, caller: Caller, Id(creator_id): Id) -> Result<Data<Vec<Grant>>> {
    let mut db = app.db.acquire().await?;
    permitted_page(&mut db, &caller, creator_id).await?;
    let ids = delegations(&mut db, creator_id).await?;
    Ok(Data(Grant::load(&mut *db, &ids).await?))
}

pub async fn delegate(
    app: App,
    caller: Caller,
    Id(creator_id): Id,
    Body(input): Body<Delegation>,
) -> Result<Saved<Created<Grant>>> {
    let (change, mut tx) = AccessChange::begin(app).await?;
    permitted_page(&mut tx, &caller, creator_id).await?;
    let holder = match (input.group_id, input.user_id, input.username.as_deref()) {
        (Some(group_id), None, None) => Holder::Group(group_id),
        (Some(_), ..) => {
            return Err(ApiError::invalid("groupId", problem("conflict", "must not come with a user")).into());
        }
        (None, id, username) => Holder::User(people::find(&mut *tx, Some(caller.id), id, username).await?),
    };
    let rule = Rule { permission: input.permission_name.as_str().into(), object_id: Some(creator_id), allows: true };
    let grant = holder.give(&mut tx, &caller, rule).await?;
    change.save(tx, &caller, Created(grant)).await
}

pub async fn undelegate(app: App, caller: Caller, Ids(creator_id, grant_id): Ids) -> Result<Saved<NoContent>> {
    let (change, mut tx) = AccessChange::begin(app).await?;
    permitted_page(&mut tx, &caller, creator_id).await?;
    if !delegations(&mut tx, creator_id).await?.contains(&grant_id) {
        return Err(ApiError::not_found().into());
    }
    Grant::find(&mut *tx, grant_id).await?.revoke(&mut tx, &caller).await?;
    change.save(tx, &caller, NoContent).await
}

pub async fn managed(app: App, caller: Caller) -> Result<Data<Vec<ManagedPage>>> {
    let rights = Rights::of(&app.db, caller.id).await?;
    let pages = query!(
        r#"SELECT c.id, p.id AS page_id, username AS "username!", display_name, avatar_url, dm_active
           FROM creators c JOIN pages p ON creator_id = c.id JOIN users u ON u.id = user_id
           WHERE c.id IN (SELECT object_id FROM grants_of($1) WHERE allows) AND u.id <> $1 AND status = 'ACTIVE' ORDER BY username"#,
        caller.id,
    );
    let pages = pages.fetch_all(&app.db).await?.into_iter().map(|page| ManagedPage {
        creator_id: page.id,
        bio_page_id: page.page_id,
        url: app.url(format!("/{}", page.username)),
        username: page.username,
        display_name: page.display_name,
        avatar_url: page.avatar_url,
        dm_active: page.dm_active,
        can_edit: rights.allow(Permission::PageEdit, Some(page.id)),
        can_read_reports: rights.allow(Permission::AnalyticsRead, Some(page.id)),
    });
    Ok(Data(pages.filter(|page| page.can_edit || page.can_read_reports).collect()))
}

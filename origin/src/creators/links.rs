use super::link_fields::{LAST_PLACE, LinkFields};
use super::owned_page;
use super::page::{Link, Page};
use crate::base::error::Error;
use crate::base::prelude::*;
use std::collections::HashSet;

input! {
    pub struct Order { link_ids: Vec<String> }
}

async fn dm_active(tx: &mut PgConnection, caller: &Caller) -> sqlx::Result<bool> {
    query_scalar!("SELECT dm_active FROM creators WHERE user_id = $1", caller.id).fetch_one(tx).await
}

pub async fn add(
    app: App,
    caller: Caller,
    Id(creator_id): Id,
    Body(fields): Body<LinkFields<true>>,
) -> Result<Created<NewId>> {
    let settings = app.settings();
    let mut tx = app.db.begin().await?;
    let page_id = owned_page(&mut *tx, &caller, creator_id).await?;
    Page::lock(&mut tx, page_id).await?;
    let others = Link::all(&mut *tx, page_id).await?;

    // Deleting leaves gaps, so the count alone could put a new link before the last.
    let sort_order = others.last().map_or(0, |last| (last.sort_order + 1).clamp(others.len() as i32, LAST_PLACE));
    let mut link = Link { id: Uuid::new_v4(), active: true, sort_order, ..Link::default() };
    fields.apply(&mut link, &settings, dm_active(&mut tx, &caller).await?)?;
    let max = settings.max_links;
    if others.len() >= max as usize {
        return Err(
            refuse(400, "creator.links.max_links", format!("A page has at most {max} links")).with("maxLinks", max)
        );
    }
    link.save(&mut tx, page_id).await?;
    tx.commit().await?;
    Ok(Created(NewId { id: link.id }))
}

fn not_found() -> Error {
    refuse(404, "creator.links.not_found", "There is no such link")
}

/// Gives the link and its page, which is then locked.
async fn lock_own(tx: &mut PgConnection, caller: &Caller, link_id: Uuid) -> Result<(Link, Uuid)> {
    let place = query!(
        "SELECT page_id, user_id FROM links l JOIN pages p ON p.id = page_id JOIN creators c ON c.id = creator_id
         WHERE l.id = $1 AND deleted_at IS NULL",
        link_id,
    );
    let place = place.fetch_optional(&mut *tx).await?.ok_or_else(not_found)?;
    if place.user_id != caller.id {
        return Err(refuse(403, "creator.links.not_owner", "That link is not yours"));
    }
    Page::lock(tx, place.page_id).await?;
    let link = Link::all(tx, place.page_id).await?.into_iter().find(|link| link.id == link_id);
    Ok((link.ok_or_else(not_found)?, place.page_id))
}

pub async fn update(app: App, caller: Caller, Id(link_id): Id, Body(fields): Body<LinkFields<false>>) -> Result<Done> {
    let mut tx = app.db.begin().await?;
    let (mut link, page_id) = lock_own(&mut tx, &caller, link_id).await?;
    fields.apply(&mut link, &app.settings(), dm_active(&mut tx, &caller).await?)?;
    link.save(&mut tx, page_id).await?;
    tx.commit().await?;
    Ok(Done)
}

pub async fn delete(app: App, caller: Caller, Id(link_id): Id) -> Result<Done> {
    let mut tx = app.db.begin().await?;
    lock_own(&mut tx, &caller, link_id).await?;
    query!("UPDATE links SET deleted_at = $2, icon = NULL, embed_meta = NULL WHERE id = $1", link_id, clock::now())
        .execute(&mut *tx)
        .await?;
    tx.commit().await?;
    Ok(Done)
}

pub async fn reorder(app: App, caller: Caller, Id(creator_id): Id, Body(order): Body<Order>) -> Result<Done> {
    if order.link_ids.iter().map(|id| id.to_lowercase()).collect::<HashSet<_>>().len() < order.link_ids.len() {
        return Err(ApiError::invalid("linkIds", "must not name a link twice").into());
    }
    let ids: Vec<Uuid> = order.link_ids.iter().map(|id| id.parse().unwrap_or_default()).collect();
    let mut tx = app.db.begin().await?;
    let page_id = owned_page(&mut *tx, &caller, creator_id).await?;
    Page::lock(&mut tx, page_id).await?;
    let moved = query!(
        "UPDATE links SET sort_order = place - 1 FROM unnest($2::uuid[]) WITH ORDINALITY AS wanted (id, place)
         WHERE links.id = wanted.id AND page_id = $1 AND deleted_at IS NULL",
        page_id,
        &ids,
    );
    if moved.execute(&mut *tx).await?.rows_affected() != ids.len() as u64 {
        return Err(refuse(400, "creator.links.not_owned", "linkIds names a link that is not on this page"));
    }
    tx.commit().await?;
    Ok(Done)
}

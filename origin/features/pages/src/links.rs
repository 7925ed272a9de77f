use super::link_fields::{LAST_PLACE, LinkFields};
use super::page::Link;
use super::{PermittedPage, permitted_page};
use crate::Settings;
use kernel::error::Error;
use kernel::prelude::*;
use std::collections::HashSet;

input! {
    pub struct Order { link_ids: Vec<String> }
}

/// A new link, which goes after the others unless it says otherwise.
pub fn draft(others: &[Link], fields: LinkFields<true>, settings: &Settings, dm_active: bool) -> Result<Link> {
    // Deleting leaves gaps, so the count alone could put a new link before the last.
    let sort_order = others.last().map_or(0, |last| (last.sort_order + 1).clamp(others.len() as i32, LAST_PLACE));
    let mut link = Link { id: Uuid::new_v4(), active: true, sort_order, ..Link::default() };
    fields.apply(&mut link, settings, dm_active)?;
    Ok(link)
}

pub fn ensure_room(others: &[Link], settings: &Settings) -> Result<()> {
    let max = settings.max_links;
    if others.len() >= max as usize {
        return Err(
            refuse(400, "creator.links.max_links", format!("A page has at most {max} links")).with("maxLinks", max)
        );
    }
    Ok(())
}

pub async fn add(
    app: App,
    caller: Caller,
    Id(creator_id): Id,
    Body(fields): Body<LinkFields<true>>,
) -> Result<Saved<Created<NewId>>> {
    let settings = Settings::of(app);
    let mut tx = app.db.begin().await?;
    let page = permitted_page(&mut tx, &caller, creator_id).await?.edit(&mut tx, &caller).await?;
    let others = Link::all(&mut *tx, page.id).await?;
    let link = draft(&others, fields, &settings, page.dm_active)?;
    ensure_room(&others, &settings)?;
    link.save(&mut tx, page.id).await?;
    caller.commit(tx, Created(NewId { id: link.id })).await
}

fn not_found() -> Error {
    refuse(404, "creator.links.not_found", "There is no such link")
}

/// Gives the link and its page, which is then locked.
async fn edit(tx: &mut PgConnection, caller: &Caller, link_id: Uuid) -> Result<(Link, PermittedPage)> {
    let creator_id = query_scalar!(
        "SELECT creator_id FROM links l JOIN pages p ON p.id = page_id WHERE l.id = $1 AND deleted_at IS NULL",
        link_id
    );
    let creator_id = creator_id.fetch_optional(&mut *tx).await?.ok_or_else(not_found)?;
    let page = permitted_page(tx, caller, creator_id).await.map_err(|refusal| match refusal.0.status {
        403 => refuse(403, "creator.links.not_owner", "That link is not yours"),
        _ => refusal,
    });
    let page = page?.edit(tx, caller).await?;
    let link = Link::all(tx, page.id).await?.into_iter().find(|link| link.id == link_id);
    Ok((link.ok_or_else(not_found)?, page))
}

pub async fn update(
    app: App,
    caller: Caller,
    Id(link_id): Id,
    Body(fields): Body<LinkFields<false>>,
) -> Result<Saved<Done>> {
    let mut tx = app.db.begin().await?;
    let (mut link, page) = edit(&mut tx, &caller, link_id).await?;
    fields.apply(&mut link, &Settings::of(app), page.dm_active)?;
    link.save(&mut tx, page.id).await?;
    caller.commit(tx, Done).await
}

pub async fn delete(app: App, caller: Caller, Id(link_id): Id) -> Result<Saved<Done>> {
    let mut tx = app.db.begin().await?;
    edit(&mut tx, &caller, link_id).await?;
    query!("UPDATE links SET deleted_at = $2, icon = NULL, embed_meta = NULL WHERE id = $1", link_id, clock::now())
        .execute(&mut *tx)
        .await?;
    caller.commit(tx, Done).await
}

pub async fn reorder(app: App, caller: Caller, Id(creator_id): Id, Body(order): Body<Order>) -> Result<Saved<Done>> {
    if order.link_ids.iter().map(|id| id.to_lowercase()).collect::<HashSet<_>>().len() < order.link_ids.len() {
        return Err(ApiError::invalid("linkIds", problem("twice", "must not name a link twice")).into());
    }
    let ids: Vec<Uuid> = order.link_ids.iter().map(|id| id.parse().unwrap_or_default()).collect();
    let mut tx = app.db.begin().await?;
    let page_id = permitted_page(&mut tx, &caller, creator_id).await?.edit(&mut tx, &caller).await?.id;
    let moved = query!(
        "UPDATE links SET sort_order = place - 1 FROM unnest($2::uuid[]) WITH ORDINALITY AS wanted (id, place)
         WHERE links.id = wanted.id AND page_id = $1 AND deleted_at IS NULL",
        page_id,
        &ids,
    );
    if moved.execute(&mut *tx).await?.rows_affected() != ids.len() as u64 {
        return Err(refuse(400, "creator.links.not_owned", "linkIds names a link that is not on this page"));
    }
    caller.commit(tx, Done).await
}

//! What anyone can ask about a published page.

use super::page::{self, Link, Page};
use kernel::prelude::*;
use kernel::qr;

const QR_CACHING: &str = "public, max-age=3600";

reply! {
    pub struct PublicPage {
        bio_page_id: Uuid,
        user_id: Uuid,
        verified: bool,
        username: String,
        display_name: Option<String>,
        avatar_url: Option<String>,
        bio: Option<String>,
        theme: String,
        links: Vec<Link>,
    }
}

async fn find(app: App, username: &str) -> Result<Page> {
    Page::published(app, username).await?.ok_or_else(page::not_found)
}

async fn show(app: App, page: Page) -> Result<Data<PublicPage>> {
    let links = page.visible_links(app).await?;
    let Page { bio_page_id, user_id, verified, username, display_name, avatar_url, bio, theme, .. } = page;
    Ok(Data(PublicPage { bio_page_id, user_id, verified, username, display_name, avatar_url, bio, theme, links }))
}

pub async fn bio(app: App, Segment(username): Segment) -> Result<Data<PublicPage>> {
    show(app, find(app, &username).await?).await
}

pub async fn embed(app: App, Segment(username): Segment) -> Result<Data<PublicPage>> {
    let page = find(app, &username).await?;
    if !page.embed_enabled {
        return Err(refuse(403, "creator.bio.embed_disabled", "This page's owner does not allow embedding"));
    }
    show(app, page).await
}

async fn address(app: App, username: &str) -> Result<String> {
    Ok(app.url(format!("/{}", find(app, username).await?.username)))
}

pub async fn qr_svg(app: App, Segment(username): Segment) -> Result<Raw> {
    Ok(Raw::new("image/svg+xml", QR_CACHING, qr::svg(&address(app, &username).await?)?))
}

pub async fn qr_png(app: App, Segment(username): Segment) -> Result<Raw> {
    Ok(Raw::new("image/png", QR_CACHING, qr::png(address(app, &username).await?).await?))
}

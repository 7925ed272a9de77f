//! Renders a bio page for the edge to cache: one document, with its style and script inside.

use super::css;
use super::embeds::{self, EmbedType};
use super::link_fields::PLATFORMS;
use super::page::{self, Link, Page, Theme};
use accounts::uploads;
use anyhow::Context;
use askama::Template;
use axum::Json;
use axum::body::Bytes;
use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use kernel::assets;
use kernel::prelude::*;
use kernel::texts::{Phrase, Texts};
use lintel_shared::internal::{RenderedPage, policy_hash};
use std::collections::BTreeSet;
use url::Url;

#[derive(Template)]
#[template(path = "page.html")]
struct Document<'a> {
    texts: &'a Texts,
    page: &'a Page,
    name: &'a str,
    title: &'a str,
    description: Option<&'a str>,
    canonical_url: String,
    platform_name: &'a str,
    theme: &'static str,
    is_embedded: bool,
    /// Each with its icon.
    social_links: Vec<(&'a Link, String)>,
    /// Each with its player, if it has one.
    links: Vec<(&'a Link, Option<Url>)>,
    style: String,
    script: String,
}

impl Document<'_> {
    fn say(&self, phrase: Phrase) -> askama::Result<String> {
        self.texts.say(&phrase).map_err(askama::Error::custom)
    }
}

/// Of the usernames that the edge lists, those that have a page.
pub async fn published(app: App, body: Bytes) -> Result<Json<Vec<String>>> {
    let usernames: Vec<String> = serde_json::from_slice(&body).context("reading the edge's list of usernames")?;
    Ok(Json(page::published_among(app, &usernames).await?.into_iter().map(|page| page.username).collect()))
}

pub async fn plain(app: App, Segment(username): Segment) -> Result<Response> {
    answer(app, &username, false).await
}

pub async fn embedded(app: App, Segment(username): Segment) -> Result<Response> {
    answer(app, &username, true).await
}

async fn answer(app: App, username: &str, is_embedded: bool) -> Result<Response> {
    match Page::published(app, username).await?.filter(|page| !is_embedded || page.embed_enabled) {
        Some(page) => Ok(Json(render(app, &page, &page.visible_links(app).await?, is_embedded)?).into_response()),
        None => Ok(StatusCode::NO_CONTENT.into_response()),
    }
}

fn written(text: &Option<String>) -> Option<&str> {
    text.as_deref().map(str::trim).filter(|text| !text.is_empty())
}

fn render(app: App, page: &Page, all_links: &[Link], is_embedded: bool) -> anyhow::Result<RenderedPage> {
    let our_domain = app.config.public_hostname();
    let (mut social_links, mut links) = (Vec::new(), Vec::new());
    for link in all_links {
        match link.platform.as_deref().filter(|platform| link.is_social && PLATFORMS.contains(platform)) {
            Some(platform) => social_links.push((link, assets::text(app, &format!("page/icon-{platform}.svg"))?)),
            None => {
                let embed = link.embed_type.as_deref().and_then(EmbedType::from_word).zip(link.embed_meta.as_ref());
                links.push((link, embed.and_then(|(kind, meta)| embeds::player(kind, meta, our_domain))));
            }
        }
    }
    let players: BTreeSet<_> =
        links.iter().filter_map(|(_, player)| Some(player.as_ref()?.origin().ascii_serialization())).collect();

    let theme = Theme::from_word(&page.theme).unwrap_or(Theme::Auto).as_str();
    let own_style = css::scoped(page.custom_css.as_deref().unwrap_or_default());
    let style =
        [assets::text(app, "page/base.css")?, assets::text(app, &format!("page/theme-{theme}.css"))?, own_style]
            .concat();
    // A browser hashes what its HTML parser gives it, and that has only one kind of line ending.
    let style = style.replace("\r\n", "\n").replace('\r', "\n");
    let player_script = if players.is_empty() { String::new() } else { assets::text(app, "page/embeds.js")? };
    let script = format!("{};{player_script}", assets::text(app, "tracker.js")?);

    let policy = format!(
        "default-src 'none'; script-src {} {}; style-src {}; img-src 'self' https: data:; font-src https:; connect-src 'self'; \
         frame-src {}; frame-ancestors {}; base-uri 'none'; form-action 'none'",
        RenderedPage::STAMP,
        policy_hash(&script),
        policy_hash(&style),
        if players.is_empty() { "'none'".into() } else { Vec::from_iter(players).join(" ") },
        if is_embedded { "*" } else { "'none'" },
    );
    let name = written(&page.display_name).unwrap_or(&page.username);
    let document = Document {
        texts: &app.texts,
        page,
        name,
        title: written(&page.seo_title).unwrap_or(name),
        description: written(&page.seo_description).or(written(&page.bio)),
        canonical_url: app.url(format!("/{}", page.username)),
        platform_name: &app.settings().platform_name,
        theme,
        is_embedded,
        social_links,
        links,
        style,
        script,
    };
    let pictures = page.avatar_url.iter().filter_map(|url| uploads::name_in(app, url)).map(Into::into).collect();
    Ok(RenderedPage { page_id: page.bio_page_id, html: document.render()?, policy, pictures })
}

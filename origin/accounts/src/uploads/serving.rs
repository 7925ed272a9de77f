//! Visitors see an image only while its owner's account is active, as they do a page.

use super::FOLDER;
use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use kernel::prelude::*;
use kernel::storage;
use lintel_shared::input::Flag;
use lintel_shared::internal::{PICTURE_CACHING, picture_type};

input! {
    pub struct EdgeCopy { kept: Option<Flag> }
}

/// Gives where it is stored.
async fn if_public(app: App, name: &str) -> sqlx::Result<Option<String>> {
    query_scalar!(
        "SELECT provider FROM files JOIN users u ON u.id = user_id WHERE key = $1 AND status = 'ACTIVE'",
        format!("{FOLDER}{name}"),
    )
    .fetch_optional(&app.db)
    .await
}

pub async fn read(app: App, provider: Option<String>, name: &str, caching: &str) -> Result<Option<Raw>> {
    let Some((provider, kind)) = provider.zip(picture_type(name)) else { return Ok(None) };
    let body = storage::get_from(app, &provider, &format!("{FOLDER}{name}")).await?;
    Ok(body.map(|body| Raw::new(kind, caching, body)))
}

/// An edge of an earlier release forwards visitors to this.
pub async fn to_visitor(app: App, Segment(name): Segment) -> Result<Raw> {
    Ok(read(app, if_public(app, &name).await?, &name, PICTURE_CACHING).await?.ok_or_else(ApiError::not_found)?)
}

pub async fn to_edge(app: App, Segment(name): Segment, Query(copy): Query<EdgeCopy>) -> Result<Response> {
    let provider = if_public(app, &name).await?;
    if provider.is_some() && copy.kept.is_some() {
        return Ok(StatusCode::NOT_MODIFIED.into_response());
    }
    Ok(read(app, provider, &name, "no-store")
        .await?
        .map_or(StatusCode::NO_CONTENT.into_response(), |picture| picture.0))
}

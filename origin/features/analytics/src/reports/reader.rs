use axum::extract::FromRequestParts;
use axum::http::request::Parts;
use kernel::error::Error;
use kernel::http::operation::{Describe, Operation};
use kernel::prelude::*;
use pages::{permitted_page, shares};

/// The page whose reports the request may read: as a user with the permission, or else by a share link.
pub struct ReadablePage(pub Uuid);

impl FromRequestParts<App> for ReadablePage {
    type Rejection = Error;

    async fn from_request_parts(parts: &mut Parts, app: &App) -> Result<Self> {
        let Some(caller) = parts.extensions.remove::<Caller>() else {
            let client = Client::from_request_parts(parts, app).await?;
            return Ok(Self(shares::open(*app, &client).await?.page_id));
        };
        let Id(creator_id) = Id::from_request_parts(parts, app).await?;
        permitted_page(&mut *app.db.acquire().await?, &caller, creator_id).await.map(|page| Self(page.id))
    }
}

impl Describe for ReadablePage {
    fn describe(operation: &mut Operation, schemas: &mut schemars::SchemaGenerator) {
        Id::describe(operation, schemas);
    }
}

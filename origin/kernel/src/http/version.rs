//! `ETag` and `If-Match`, so that an edit of something stale is refused and overwrites nothing.

use super::operation::{Describe, Operation};
use crate::error::Error;
use crate::prelude::*;
use axum::extract::FromRequestParts;
use axum::http::header::ETAG;
use axum::http::request::Parts;

#[derive(Default)]
pub struct IfMatch(Option<String>);

impl IfMatch {
    /// Clients send a version bare or quoted, and a proxy that compresses makes it weak.
    pub fn check(&self, version: i32) -> Result<()> {
        let names = |tag: &str| tag == "*" || tag.trim_start_matches("W/").trim_matches('"').parse() == Ok(version);
        if self.0.as_ref().is_some_and(|tags| !tags.split(',').map(str::trim).any(names)) {
            let message = format!("It has changed since you read it, and is now at version {version}");
            return Err(refuse(409, "VERSION_MISMATCH", message).with("version", version));
        }
        Ok(())
    }
}

pub fn tagged<T>(version: i32, data: T) -> WithHeader<Data<T>> {
    WithHeader(Data(data), ETAG, Some(format!("\"{version}\"")))
}

impl FromRequestParts<App> for IfMatch {
    type Rejection = Error;

    async fn from_request_parts(parts: &mut Parts, app: &App) -> Result<Self> {
        Ok(Self(Client::from_request_parts(parts, app).await?.header("if-match")))
    }
}

impl Describe for IfMatch {
    fn describe(operation: &mut Operation, _: &mut schemars::SchemaGenerator) {
        operation.headers.push(("If-Match", "The version that was read. If it is stale, the reply is 409."));
    }
}

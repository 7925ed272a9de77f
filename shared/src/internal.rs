//! The private protocol between the edge and the origin.

use crate::routes::{Limit, Route};
use crate::tokens::access::PublicKey;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use uuid::Uuid;

pub const BATCHES_PATH: &str = "/internal/batches";
pub const SNAPSHOT_PATH: &str = "/internal/snapshot";
pub const FIGURES_PATH: &str = "/internal/figures";
/// Followed by a page's public path.
pub const PAGES_PATH: &str = "/internal/pages";
/// Followed by a picture's name. It gives 204 if visitors may not see it; with [`KEPT`], 304 if they may.
pub const PICTURES_PATH: &str = "/internal/pictures/";
/// The query of an edge that has the picture already.
pub const KEPT: &str = "?kept=true";
/// Takes a list of usernames, and gives those that have a page for visitors.
pub const PUBLISHED_PATH: &str = "/internal/published";

/// The edge strips these from what clients send, so the origin can believe them.
pub mod header {
    pub const PREFIX: &str = "x-lintel-";
    pub const SECRET: &str = "x-lintel-secret";
    pub const REQUEST_ID: &str = "x-lintel-request-id";
    pub const ADDRESS: &str = "x-lintel-address";
    pub const COUNTRY: &str = "x-lintel-country";
    /// Such as "Chrome on macOS".
    pub const DEVICE: &str = "x-lintel-device";
    /// The call came by its number, so a browser sent no cookie of `auth` with it.
    pub const DISPATCHED: &str = "x-lintel-dispatched";
    /// On the origin's reply: the username whose cached page is now out of date.
    pub const PAGE_CHANGED: &str = "x-lintel-page-changed";
    /// On the origin's reply: the name of a picture that has been removed.
    pub const PICTURE_REMOVED: &str = "x-lintel-picture-removed";
    /// On the origin's refusal: a person could have made this mistake, as with a wrong password.
    pub const MISTAKE: &str = "x-lintel-mistake";
}

/// The settings that the edge needs.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase", default)]
pub struct Snapshot {
    pub keys: Vec<PublicKey>,
    /// The operator's limits, by [`Route::name`].
    pub rate_limits: BTreeMap<String, Limit>,
    pub cors_origins: Vec<String>,
    pub tracking_disabled: bool,
    /// [`token_digest`] of the operator's token for the metrics.
    pub metrics_token: Option<String>,
    pub public_url: String,
}

impl Snapshot {
    pub fn limit(&self, route: &Route) -> Limit {
        let route = route.counted_as();
        let changed = if self.rate_limits.is_empty() { None } else { self.rate_limits.get(&route.name()) };
        changed.copied().unwrap_or(route.limit)
    }
}

/// A bio page as the origin renders it, before the edge stamps a tracking token in.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct RenderedPage {
    pub page_id: Uuid,
    /// Holds [`Self::STAMP`] where the token's script goes.
    pub html: String,
    /// The content security policy; holds [`Self::STAMP`] where that script's hash goes.
    pub policy: String,
    /// The names of the uploads that it shows.
    #[serde(default)]
    pub pictures: Vec<String>,
}

impl RenderedPage {
    /// Users' text is escaped, so it can never spell this.
    pub const STAMP: &str = "<!--stamp-->";
}

/// How a content security policy names an inline script or style.
pub fn policy_hash(inline: &str) -> String {
    use base64::prelude::{BASE64_STANDARD, Engine};
    format!("'sha256-{}'", BASE64_STANDARD.encode(crate::crypto::sha256(inline)))
}

/// The edge writes its snapshot to disk, so it gets only this of a token.
pub fn token_digest(token: &str) -> String {
    hex::encode(crate::crypto::sha256(token))
}

/// A token for the metrics that the origin's own commands can work out.
pub fn own_metrics_token(edge_secret: &str) -> String {
    hex::encode(crate::crypto::MacKey::new(edge_secret).sign("metrics token"))
}

/// The media type of an uploaded picture, if the text has the form of one's name.
pub fn picture_type(name: &str) -> Option<&'static str> {
    let (id, extension) = name.split_once('.')?;
    let is_id = id.len() == 36 && id.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'a'..=b'f' | b'-'));
    [("jpg", "image/jpeg"), ("png", "image/png")]
        .into_iter()
        .find(|kind| is_id && kind.0 == extension)
        .map(|kind| kind.1)
}

/// A name is never used twice, so a browser may keep a picture for long. A shared cache must let a removal through.
pub const PICTURE_CACHING: &str = "public, max-age=86400, s-maxage=60, immutable";

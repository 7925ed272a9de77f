//! Links that work without a login, for one thing, until they expire.

use crate::prelude::*;
use lintel_shared::crypto::same_secret;
use std::fmt::Display;

input! {
    pub struct Signed { expires: Option<String>, signature: Option<String> }
}

fn signature(app: App, purpose: &str, thing: impl Display, expires: &str) -> String {
    hex::encode(app.hash(purpose, format!("{thing}:{expires}")))
}

/// What goes after the link's `?`.
pub fn query(app: App, purpose: &str, thing: impl Display, expires_at: DateTime<Utc>) -> String {
    let expires = expires_at.timestamp().to_string();
    format!("expires={expires}&signature={}", signature(app, purpose, thing, &expires))
}

impl Signed {
    pub fn holds(&self, app: App, purpose: &str, thing: impl Display) -> bool {
        let expires = self.expires.as_deref().unwrap_or_default();
        expires.parse().is_ok_and(|expires: i64| clock::now().timestamp() < expires)
            && same_secret(signature(app, purpose, thing, expires), self.signature.as_deref().unwrap_or_default())
    }
}

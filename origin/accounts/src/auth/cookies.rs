//! The cookies of logins. Scripts cannot read them, and they go only to the routes of `auth`.

use kernel::prelude::*;

/// A life of zero clears it.
pub fn with_policy(app: App, same_site: &str, name: &str, value: &str, life: TimeDelta) -> String {
    // Browsers refuse `Secure` over plain HTTP, some even on localhost.
    let secure = if app.config.public_url.starts_with("https:") { "; Secure" } else { "" };
    format!("{name}={value}; Max-Age={}; Path=/api/v1/auth; HttpOnly; SameSite={same_site}{secure}", life.num_seconds())
}

/// A foreign site's form gets none, or it could log its visitors in or out.
pub fn strict(app: App, client: &Client, name: &str, value: &str, life: TimeDelta) -> Option<String> {
    (!client.is_foreign(app)).then(|| with_policy(app, "Strict", name, value, life))
}

//! Marks a browser as having logged in to an account, so that a stranger's wrong passwords do not lock it out.
//! The mark lets nobody in. It names one login and the password of its time, so it cannot be multiplied or outlive that.

use super::account::Account;
use super::cookies;
use kernel::prelude::*;
use lintel_shared::crypto::same_secret;

const COOKIE: &str = "lintel_known";
/// The longest that browsers keep a cookie.
const LIFE: TimeDelta = TimeDelta::days(400);
const MOST_ACCOUNTS: usize = 8;

fn entry(app: App, account: &Account, login_id: Uuid) -> String {
    let signed = format!("{} {login_id} {}", account.id, account.password_hash.as_deref().unwrap_or_default());
    format!("{}{}", login_id.simple(), hex::encode(&app.hash("known browser", signed)[..16]))
}

fn entries(app: App, client: &Client) -> Vec<String> {
    let cookie = client.cookie(app, COOKIE).ok().flatten().unwrap_or_default();
    let is_entry = |entry: &&str| entry.len() == 64 && entry.bytes().all(|byte| byte.is_ascii_hexdigit());
    cookie.split('.').filter(is_entry).take(MOST_ACCOUNTS).map(Into::into).collect()
}

fn login_in(app: App, account: &Account, presented: &str) -> Option<Uuid> {
    presented[..32].parse().ok().filter(|login_id| same_secret(entry(app, account, *login_id), presented))
}

/// The login at which this browser was marked for the account.
pub fn login_of(app: App, client: &Client, account: &Account) -> Option<Uuid> {
    entries(app, client).iter().find_map(|presented| login_in(app, account, presented))
}

/// Gives the cookie, which keeps the marks of the browser's other accounts.
pub fn mark(app: App, client: &Client, account: &Account, login_id: Uuid) -> Option<String> {
    let others = entries(app, client).into_iter().filter(|presented| login_in(app, account, presented).is_none());
    let all: Vec<_> = [entry(app, account, login_id)].into_iter().chain(others).take(MOST_ACCOUNTS).collect();
    cookies::strict(app, client, COOKIE, &all.join("."), LIFE)
}

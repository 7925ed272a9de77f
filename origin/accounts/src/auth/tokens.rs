use super::account::Account;
use crate::Settings;
use kernel::prelude::*;
use lintel_shared::tokens::access::{Grant, Scope};

reply! {
    pub struct Tokens {
        pub access_token: String,
        pub expires_in: i32,
        /// Only for a native client. A browser gets a cookie that its scripts cannot read.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub refresh_token: Option<String>,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub is_new_user: Option<bool>,
    }
}

pub fn of_login(app: App, account: &Account, login_id: Uuid, refresh_token: Option<String>) -> Tokens {
    let scope = if account.deactivated { Scope::Recovery } else { Scope::Full };
    Tokens { refresh_token, ..sign(app, Grant { user_id: account.id, login_id: Some(login_id), scope }, None) }
}

pub fn sign(app: App, grant: Grant, not_beyond: Option<DateTime<Utc>>) -> Tokens {
    let (now, usual) = (clock::now().timestamp(), Settings::of(app).access_token_ttl_seconds);
    let expires_in = not_beyond.map_or(usual, |end| (end.timestamp() - now).min(usual.into()) as i32);
    let keys = app.signing_keys();
    let access_token =
        keys.current().sign(&app.config.public_url, Uuid::new_v4(), grant, now, now + i64::from(expires_in));
    Tokens { access_token, expires_in, refresh_token: None, is_new_user: None }
}

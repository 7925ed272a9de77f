//! X has plain OAuth 2.0 with PKCE and no ID token, so its API is asked who the user is.

use super::identity::{Failure, Identity, ProviderProof, call, exchange_form, short_text};
use super::providers::{Provider, Registration};
use crate::Settings;
use kernel::prelude::*;
use lintel_shared::input::Email;
use reqwest::Method;
use serde::Deserialize;

#[derive(Deserialize)]
struct Exchanged {
    access_token: String,
}

#[derive(Deserialize)]
struct Me {
    data: User,
}

#[derive(Deserialize)]
struct User {
    id: String,
    name: Option<String>,
    username: Option<String>,
    confirmed_email: Option<String>,
}

pub async fn identify(app: App, registration: &Registration, proof: &ProviderProof) -> Result<Identity, Failure> {
    let settings = Settings::of(app);
    let exchange = app
        .request(Method::POST, &settings.x_url, "/2/oauth2/token")
        .basic_auth(&registration.client_id, Some(&*settings.x_client_secret))
        .form(&exchange_form(registration, proof));
    let Exchanged { access_token } = call(exchange).await?;
    let me =
        app.request(Method::GET, &settings.x_url, "/2/users/me?user.fields=confirmed_email").bearer_auth(access_token);
    let Me { data: user } = call(me).await?;
    Ok(Identity {
        provider: Provider::X,
        subject: user.id,
        email: user.confirmed_email.and_then(|email| Email::new(&email)),
        name: short_text(user.name),
        handle: short_text(user.username),
        nonce: None,
    })
}

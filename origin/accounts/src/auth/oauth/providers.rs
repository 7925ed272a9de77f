use super::oidc;
use crate::Settings;
use kernel::error::Error;
use kernel::prelude::*;

choice! {
    pub enum Provider { Google = "google", Apple = "apple", X = "x" }
}

/// How we are registered with a provider.
pub struct Registration {
    pub client_id: String,
    pub redirect_uri: String,
}

pub fn disabled() -> Error {
    refuse(400, "auth.oauth.provider_disabled", "Logging in with that provider is not offered")
}

pub fn unavailable() -> Error {
    refuse(503, "auth.oauth.provider_unavailable", "The provider does not answer")
}

impl Provider {
    pub fn label(self) -> &'static str {
        match self {
            Self::Google => "Google",
            Self::Apple => "Apple",
            Self::X => "X",
        }
    }

    /// `None` unless the operator has switched it on and set it up.
    pub fn registration(self, app: App) -> Option<Registration> {
        let settings = Settings::of(app);
        let (enabled, client_id, redirect_uri) = match self {
            Self::Google => (settings.google_enabled, &settings.google_client_id, &settings.google_redirect_uri),
            Self::Apple => (settings.apple_enabled, &settings.apple_client_id, &settings.apple_redirect_uri),
            Self::X => (settings.x_enabled, &settings.x_client_id, &settings.x_redirect_uri),
        };
        let redirect_uri = if redirect_uri.is_empty() {
            app.url(format!("/app/oauth/{}", self.as_str()))
        } else {
            redirect_uri.clone()
        };
        (enabled && !client_id.is_empty()).then(|| Registration { client_id: client_id.clone(), redirect_uri })
    }

    pub async fn authorize_url(self, app: App) -> Option<String> {
        let settings = Settings::of(app);
        match self {
            Self::Google => oidc::discover_google(app).await.ok().map(|endpoints| endpoints.authorization_endpoint),
            Self::Apple => Some(oidc::apple_endpoints(app).authorization_endpoint),
            Self::X => {
                Some(format!("{}/i/oauth2/authorize", settings.x_url.trim_end_matches('/').replace("//api.", "//")))
            }
        }
    }
}

reply! {
    pub struct LoginProvider {
        platform: &'static str,
        client_id: String,
        redirect_uri: String,
        /// Null while the provider cannot be reached.
        authorize_url: Option<String>,
    }

    pub struct LoginProviders {
        providers: Vec<LoginProvider>,
    }
}

pub async fn list(app: App) -> Data<LoginProviders> {
    let mut providers = Vec::new();
    for provider in Provider::ALL {
        if let Some(Registration { client_id, redirect_uri }) = provider.registration(app) {
            let authorize_url = provider.authorize_url(app).await;
            providers.push(LoginProvider { platform: provider.as_str(), client_id, redirect_uri, authorize_url });
        }
    }
    Data(LoginProviders { providers })
}

/// For each provider that is switched on, whether it has what it needs and can be reached. Only a real login shows
/// whether a secret is right.
pub async fn probe(app: App) -> Vec<(&'static str, anyhow::Result<()>)> {
    let (settings, mut outcomes) = (Settings::of(app), Vec::new());
    let apple = [&*settings.apple_private_key, &settings.apple_team_id, &settings.apple_key_id];
    for (provider, is_on, credentials, site) in [
        (Provider::Google, settings.google_enabled, &[&*settings.google_client_secret][..], &settings.google_issuer),
        (Provider::Apple, settings.apple_enabled, &apple, &settings.apple_url),
        (Provider::X, settings.x_enabled, &[&*settings.x_client_secret], &settings.x_url),
    ] {
        let check = async {
            anyhow::ensure!(provider.registration(app).is_some(), "its client_id is not set");
            anyhow::ensure!(!credentials.contains(&""), "a secret, key or id of it is not set");
            app.request(reqwest::Method::HEAD, site, "").send().await?;
            anyhow::ensure!(provider.authorize_url(app).await.is_some(), "{site} does not describe its endpoints");
            Ok(())
        };
        if is_on {
            outcomes.push((provider.as_str(), check.await));
        }
    }
    outcomes
}

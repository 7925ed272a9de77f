use super::oidc;
use crate::base::error::Error;
use crate::base::prelude::*;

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
        let settings = app.settings();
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

    async fn authorize_url(self, app: App) -> Option<String> {
        let settings = app.settings();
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

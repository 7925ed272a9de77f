//! Turnstile, hCaptcha and reCAPTCHA, which share one protocol.

use crate::prelude::*;
use reqwest::Method;
use serde::Deserialize;

pub struct Provider {
    name: &'static str,
    base_url: &'static str,
    path: &'static str,
    /// What a page must allow for the widget to load.
    pub browser_hosts: &'static str,
}

const PROVIDERS: &[Provider] = &[
    Provider {
        name: "turnstile",
        base_url: "https://challenges.cloudflare.com",
        path: "/turnstile/v0/siteverify",
        browser_hosts: "https://challenges.cloudflare.com",
    },
    Provider {
        name: "hcaptcha",
        base_url: "https://api.hcaptcha.com",
        path: "/siteverify",
        browser_hosts: "https://hcaptcha.com https://*.hcaptcha.com",
    },
    Provider {
        name: "recaptcha",
        base_url: "https://www.google.com",
        path: "/recaptcha/api/siteverify",
        browser_hosts: "https://www.google.com/recaptcha/ https://www.gstatic.com/recaptcha/ https://recaptcha.google.com/recaptcha/",
    },
];

/// reCAPTCHA v3 calls every valid token a success, and gives a score.
const LOWEST_SCORE: f64 = 0.5;

#[derive(Deserialize)]
struct Verdict {
    success: bool,
    score: Option<f64>,
    #[serde(default, rename = "error-codes")]
    error_codes: Vec<String>,
}

pub type Token = Option<Text<0, 16_000>>;

pub fn active(app: App) -> Option<&'static Provider> {
    let settings = app.settings();
    PROVIDERS.iter().find(|provider| provider.name == settings.captcha_provider)
}

async fn ask(
    app: App,
    provider: &Provider,
    token: String,
    address: Option<std::net::IpAddr>,
) -> reqwest::Result<Verdict> {
    let settings = app.settings();
    let base_url = if settings.captcha_url.is_empty() { provider.base_url } else { &settings.captcha_url };
    let mut form = vec![("secret", settings.captcha_secret.to_string()), ("response", token)];
    form.extend(address.map(|address| ("remoteip", address.to_string())));
    let response = app.request(Method::POST, base_url, provider.path).form(&form).send().await?;
    // Turnstile gives some of its refusals as a 400.
    let response = if response.status().is_server_error() { response.error_for_status()? } else { response };
    response.json().await
}

/// A made-up token is refused whatever happens, but the reason tells whether the secret is at fault too.
pub async fn probe(app: App, provider: &Provider) -> anyhow::Result<()> {
    anyhow::ensure!(!app.settings().captcha_site_key.is_empty(), "external.captcha.site_key is not set");
    let codes = ask(app, provider, "probe".into(), None).await?.error_codes;
    anyhow::ensure!(
        !codes.iter().any(|code| code.contains("secret")),
        "{} refuses the secret: {}",
        provider.name,
        codes.join(", ")
    );
    Ok(())
}

/// Fails closed: if the provider does not answer, nobody passes.
pub async fn check(app: App, client: &Client, token: Token) -> Result<()> {
    let Some(provider) = active(app) else { return Ok(()) };
    let token = token.filter(|token| !token.is_empty());
    let token = token.ok_or_else(|| refuse(400, "auth.captcha.required", "captchaToken is required"))?;
    let verdict = ask(app, provider, token.0, client.address()).await.map_err(|error| {
        tracing::warn!(provider = provider.name, cause = error.to_string(), "the captcha provider gave no verdict");
        refuse(503, "auth.captcha.unavailable", "The captcha cannot be checked just now. Try again shortly")
    })?;
    // hCaptcha's score runs the other way, and its verdict already takes it into account.
    let scores_low = provider.name == "recaptcha" && verdict.score.is_some_and(|score| score < LOWEST_SCORE);
    if !verdict.success || scores_low {
        tracing::info!(provider = provider.name, codes = verdict.error_codes.join(","), "a captcha was refused");
        return Err(refuse(400, "auth.captcha.invalid", "The captcha was not solved, or has expired"));
    }
    Ok(())
}

//! Clients of outside services. The operator chooses them in the settings.

pub mod captcha;
pub mod mail;
pub mod mail_transports;
pub mod mx;
mod outbox;
pub mod recipients;
pub mod refusal;
pub mod sms;
mod smtp;
pub(crate) mod staff;

use anyhow::{Context, Result};
use refusal::Refusal;

async fn expect_success(provider: &'static str, request: reqwest::RequestBuilder, private: &[&str]) -> Result<()> {
    let response = request.send().await.with_context(|| format!("{provider} cannot be reached"))?;
    Ok(Refusal::check(provider, response, private).await.map(drop)?)
}

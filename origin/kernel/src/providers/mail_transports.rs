//! SMTP, Brevo and the outbox.

use super::outbox;
use super::refusal::Refusal;
use crate::app::App;
use crate::jobs::RetryAfter;
use anyhow::{Context, Result, anyhow, ensure};
use chrono::TimeDelta;
use lettre::message::header::{ContentTransferEncoding, ContentType};
use lettre::message::{Body, Mailbox, MultiPart, SinglePart};
use lettre::{Address, AsyncSmtpTransport, AsyncTransport, Message, Tokio1Executor};
use reqwest::{Method, StatusCode};
use serde_json::json;
use uuid::Uuid;

pub struct Rendered {
    pub id: Uuid,
    pub to: String,
    pub subject: String,
    /// With CRLF between lines.
    pub text: String,
    pub html: String,
}

/// By the active provider alone.
pub async fn send(app: App, letter: &Rendered) -> Result<()> {
    match app.settings().mail_provider.as_str() {
        "smtp" => by_smtp(app, letter).await,
        "brevo" => by_brevo(app, letter).await,
        _ => outbox::write(app, "eml", &message(app, letter)?.formatted()).await,
    }
}

/// The outbox is never a fallback: a mail that landed there would be lost to its reader.
pub async fn deliver(app: App, letter: &Rendered) -> Result<()> {
    let settings = app.settings();
    let Err(error) = send(app, letter).await else { return Ok(()) };
    let second = match settings.mail_provider.as_str() {
        "smtp" if !settings.brevo_api_key.is_empty() => by_brevo(app, letter).await,
        "brevo" if !settings.smtp_url.is_empty() => by_smtp(app, letter).await,
        _ => return Err(error),
    };
    tracing::warn!(provider = settings.mail_provider, cause = format!("{error:#}"), "failing over");
    second.with_context(|| format!("{error:#}; then"))
}

fn sender(app: App) -> Result<Mailbox> {
    let settings = app.settings();
    let mut sender = match settings.mail_from.as_str() {
        "" => match url::Host::parse(app.config.public_hostname())? {
            url::Host::Domain(domain) => Mailbox::from(Address::new("no-reply", domain)?),
            _ => Mailbox::from(Address::new("no-reply", "localhost")?),
        },
        set => set.parse()?,
    };
    sender.name.get_or_insert_with(|| settings.platform_name.clone());
    Ok(sender)
}

fn message(app: App, letter: &Rendered) -> Result<Message> {
    // Left alone, the library folds lines at 76 characters, and a link in the outbox could not be copied.
    let is_plain = letter.text.is_ascii() && letter.text.lines().all(|line| line.len() < 998);
    let text = if is_plain {
        Body::dangerous_pre_encoded(letter.text.clone().into(), ContentTransferEncoding::SevenBit)
    } else {
        Body::new(letter.text.clone())
    };
    let parts = MultiPart::alternative()
        .singlepart(SinglePart::builder().header(ContentType::TEXT_PLAIN).body(text))
        .singlepart(SinglePart::html(letter.html.clone()));
    let sender = sender(app)?;
    Ok(Message::builder()
        .message_id(Some(format!("<{}@{}>", letter.id, sender.email.domain())))
        .from(sender)
        .to(letter.to.parse::<Address>()?.into())
        .subject(&letter.subject)
        .multipart(parts)?)
}

fn smtp(app: App) -> Result<AsyncSmtpTransport<Tokio1Executor>> {
    super::smtp::transport(&app.settings().smtp_url, app.config.public_hostname())
}

/// Logs in to the active provider, and sends nothing.
pub async fn probe(app: App) -> Result<()> {
    let settings = app.settings();
    if settings.mail_provider == "smtp" {
        let tested = tokio::time::timeout(app.provider_timeout(), smtp(app)?.test_connection()).await;
        let tested = tested.context("the SMTP server does not answer")?;
        ensure!(
            tested.map_err(|error| super::smtp::explain(&error, &settings.smtp_url, ""))?,
            "the SMTP server hung up"
        );
        return Ok(());
    }
    super::expect_success(
        "Brevo",
        app.request(Method::GET, &settings.brevo_url, "/v3/account").header("api-key", &*settings.brevo_api_key),
        &[&settings.brevo_api_key],
    )
    .await
}

async fn by_smtp(app: App, letter: &Rendered) -> Result<()> {
    let sent = tokio::time::timeout(app.provider_timeout(), smtp(app)?.send(message(app, letter)?)).await;
    let sent = sent.context("the SMTP server does not answer")?;
    sent.map(drop).map_err(|error| super::smtp::explain(&error, &app.settings().smtp_url, &letter.to))
}

async fn by_brevo(app: App, letter: &Rendered) -> Result<()> {
    let (settings, sender) = (app.settings(), sender(app)?);
    let body = json!({
        "sender": { "name": sender.name, "email": sender.email.to_string() },
        "to": [{ "email": letter.to }],
        "subject": letter.subject,
        "textContent": letter.text,
        "htmlContent": letter.html,
    });
    let request =
        app.request(Method::POST, &settings.brevo_url, "/v3/smtp/email").header("api-key", &*settings.brevo_api_key);
    let response = request.json(&body).send().await.context("Brevo cannot be reached")?;
    let reset =
        response.headers().get("x-sib-ratelimit-reset").and_then(|value| value.to_str().ok()?.parse::<u32>().ok());
    match Refusal::check("Brevo", response, &[&settings.brevo_api_key, &letter.to]).await {
        Err(refusal) if refusal.status == StatusCode::TOO_MANY_REQUESTS => {
            Err(anyhow!(refusal).context(RetryAfter(TimeDelta::seconds(reset.unwrap_or(0).min(86_400).into()))))
        }
        answer => Ok(answer.map(drop)?),
    }
}

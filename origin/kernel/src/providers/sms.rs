use super::outbox;
use super::refusal::Refusal;
use crate::app::App;
use crate::jobs::{Hopeless, Job, Queue};
use crate::texts::Phrase;
use anyhow::{Context, Result, ensure};
use reqwest::{Method, StatusCode};
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub struct Sms {
    to: String,
    text: String,
}

impl Job for Sms {
    const KIND: &'static str = "sms";
    /// About four minutes; later than that, nobody is waiting for the code.
    const MAX_ATTEMPTS: i32 = 8;
    const QUEUE: Queue = Queue { name: "sms", workers: 1 };

    async fn run(self, app: App) -> Result<()> {
        match app.settings().sms_provider.as_str() {
            "twilio" => self.by_twilio(app).await,
            _ => outbox::write(app, "sms", &serde_json::to_vec(&self)?).await,
        }
    }
}

impl Sms {
    /// Its message may use `$platform`.
    pub fn new(app: App, to: &str, phrase: Phrase) -> Result<Self> {
        Ok(Self { to: to.into(), text: app.texts.say(&phrase.with("platform", &app.settings().platform_name))? })
    }

    async fn by_twilio(&self, app: App) -> Result<()> {
        let settings = app.settings();
        let sender_field = if settings.twilio_from.starts_with("MG") { "MessagingServiceSid" } else { "From" };
        let response = app
            .request(
                Method::POST,
                &settings.twilio_url,
                &format!("/2010-04-01/Accounts/{}/Messages.json", settings.twilio_sid),
            )
            .basic_auth(&settings.twilio_sid, Some(&*settings.twilio_token))
            .form(&[("To", &self.to), (sender_field, &settings.twilio_from), ("Body", &self.text)])
            .send()
            .await
            .context("Twilio cannot be reached")?;
        match Refusal::check("Twilio", response, &[&settings.twilio_token, self.to.trim_start_matches('+')]).await {
            Err(refusal) if refusal.status.is_client_error() && refusal.status != StatusCode::TOO_MANY_REQUESTS => {
                Err(anyhow::anyhow!(refusal).context(Hopeless))
            }
            answer => Ok(answer.map(drop)?),
        }
    }
}

/// The operator's list of country codes, if there is one, bounds where texts go.
pub fn may_go_to(app: App, phone: &str) -> bool {
    let countries = &app.settings().sms_countries;
    let is_in = |country: &String| phone.trim_start_matches('+').starts_with(country.trim_start_matches('+'));
    countries.is_empty() || countries.iter().any(is_in)
}

/// Logs in to Twilio, and sends nothing.
pub async fn probe(app: App) -> Result<()> {
    let settings = app.settings();
    ensure!(!settings.twilio_from.is_empty(), "external.sms.twilio.from is not set");
    let account =
        app.request(Method::GET, &settings.twilio_url, &format!("/2010-04-01/Accounts/{}.json", settings.twilio_sid));
    let request = account.basic_auth(&settings.twilio_sid, Some(&*settings.twilio_token));
    super::expect_success("Twilio", request, &[&settings.twilio_token]).await
}

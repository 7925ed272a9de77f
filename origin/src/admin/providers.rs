//! Tries a provider now, past the queue, so that the operator sees why it fails.

use crate::base::jobs::Job;
use crate::base::prelude::*;
use crate::base::storage;
use crate::providers::mail::Mail;
use crate::providers::sms::Sms;
use lintel_shared::input::{Email, Field, Phone};

choice! {
    pub enum Service { Email = "email", Sms = "sms", Storage = "storage" }
}

input! {
    pub struct Trial { kind: Service, to: Option<String> }
}

reply! {
    pub struct Tried {
        provider: String,
    }
}

fn recipient<T: Field>(trial: &Trial) -> Result<T, ApiError> {
    T::parse(&json!(trial.to)).map_err(|problem| ApiError::invalid("to", problem))
}

pub async fn test(app: App, caller: Caller, Body(trial): Body<Trial>) -> Result<Data<Tried>> {
    let settings = app.settings();
    let (provider, outcome) = match trial.kind {
        Service::Email => {
            let mail = Mail::new("A test mail").says("Your mail provider works.");
            (&settings.mail_provider, mail.send_now(app, &recipient::<Email>(&trial)?).await)
        }
        Service::Sms => {
            let text = format!("This is a test from {}.", settings.platform_name);
            (&settings.sms_provider, Sms { to: recipient::<Phone>(&trial)?.0, text }.run(app).await)
        }
        Service::Storage => (&settings.storage_provider, storage::probe(app).await),
    };
    let details = json!({ "kind": trial.kind, "worked": outcome.is_ok() });
    audit::action(&app.db, "admin.provider.tested", caller.id, target("provider", provider), details).await?;
    outcome.map_err(|error| refuse(502, "admin.providers.failed", format!("{provider} failed: {error:#}")))?;
    Ok(Data(Tried { provider: provider.clone() }))
}

//! Tries a provider now, past the queue, so that the operator sees why it fails.

use crate::jobs::Job;
use crate::prelude::*;
use crate::providers::mail::Mail;
use crate::providers::sms::Sms;
use crate::storage;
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

pub async fn test(app: App, caller: Caller, Body(trial): Body<Trial>) -> Result<Saved<Data<Tried>>> {
    let settings = app.settings();
    let (provider, outcome) = match trial.kind {
        Service::Email => {
            let mail = Mail::new(text!("mail-test"));
            (&settings.mail_provider, mail.send_now(app, &recipient::<Email>(&trial)?).await)
        }
        Service::Sms => {
            let sms = Sms::new(app, &recipient::<Phone>(&trial)?.0, text!("sms-test"))?;
            (&settings.sms_provider, sms.run(app).await)
        }
        Service::Storage => (&settings.storage_provider, storage::probe(app).await),
    };
    let details = json!({ "kind": trial.kind, "worked": outcome.is_ok() });
    let mut tx = app.db.begin().await?;
    audit::action(&mut *tx, "admin.provider.tested", caller.id, target("provider", provider), details).await?;
    if let Err(error) = outcome {
        tx.commit().await?;
        return Err(refuse(502, "admin.providers.failed", format!("{provider} failed: {error:#}")));
    }
    caller.commit(tx, Data(Tried { provider: provider.clone() })).await
}

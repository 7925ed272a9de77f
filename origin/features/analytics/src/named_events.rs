//! Named events of logged-in users. They live in the main database, where they can be joined to users.

use crate::Settings;
use kernel::prelude::*;
use lintel_shared::input::JsonObject;

input! {
    pub struct NamedEvent { event: Text<1, 200>, session_id: Option<Text<0, 200>>, properties: Option<JsonObject> }
}

reply! {
    pub struct EventTracked {
        tracked: bool,
    }
}

pub async fn track(app: App, caller: Caller, Body(input): Body<NamedEvent>) -> Result<Saved<Data<EventTracked>>> {
    let settings = Settings::of(app);
    let mut tx = app.db.begin().await?;
    if settings.tracking_enabled {
        let properties = json!(input.properties.map(|object| object.0).unwrap_or_default());
        let max = settings.max_event_bytes;
        if properties.to_string().len() > max as usize {
            let refusal =
                refuse(400, "analytics.event.invalid_data", format!("properties must be at most {max} bytes of JSON"));
            return Err(refusal.with("maxBytes", max));
        }
        query!(
            "INSERT INTO funnel_events VALUES ($1, $2, $3, $4, $5, $6)",
            Uuid::new_v4(),
            caller.id,
            &*input.event,
            input.session_id.as_deref(),
            properties,
            clock::now(),
        )
        .execute(&mut *tx)
        .await?;
    }
    caller.commit(tx, Data(EventTracked { tracked: true })).await
}

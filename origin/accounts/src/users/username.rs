use crate::Settings;
use crate::auth::account::Account;
use crate::auth::sign_up::is_username_free;
use kernel::database::broken_unique;
use kernel::prelude::*;
use lintel_shared::input::{Field, Value};
use lintel_shared::routes::is_username;

/// Whatever was typed: a check answers "no" to nonsense, and never fails.
pub struct Candidate(String);

impl Field for Candidate {
    fn parse(value: &Value) -> Result<Self, Problem> {
        Ok(Self(value.as_str().unwrap_or_default().into()))
    }

    fn schema() -> Value {
        String::schema()
    }
}

input! {
    pub struct Check { username: Option<Candidate> }
}

input! {
    pub struct NewUsername { username: String }
}

reply! {
    pub struct Availability {
        available: bool,
    }
}

fn normalised(app: App, typed: &str) -> Result<String> {
    let (settings, name) = (Settings::of(app), typed.trim().to_lowercase());
    let (min, max) = settings.username_lengths();
    if !(min as usize..=max as usize).contains(&name.chars().count()) {
        let refusal = refuse(400, "error.user.username_length", format!("A username has {min} to {max} characters"));
        return Err(refusal.with("minLen", min).with("maxLen", max));
    }
    if !is_username(&name) {
        return Err(refuse(
            400,
            "error.user.username_format",
            "A username has only a-z, 0-9, dot, dash and underscore",
        ));
    }
    Ok(name)
}

pub async fn check(app: App, Query(input): Query<Check>) -> Result<Data<Availability>> {
    let available = match input.username.and_then(|typed| normalised(app, &typed.0).ok()) {
        Some(name) => is_username_free(&app.db, &name).await?,
        None => false,
    };
    Ok(Data(Availability { available }))
}

pub async fn change(app: App, caller: Caller, Body(input): Body<NewUsername>) -> Result<Saved<Done>> {
    let taken = || refuse(409, "error.user.username_taken", "That username is taken");
    let name = normalised(app, &input.username)?;
    let mut tx = app.db.begin().await?;
    let old = Account::lock(&mut tx, caller.id).await?.username;
    if old.as_ref() == Some(&name) {
        return Err(refuse(400, "error.user.username_same", "That is already your username"));
    }
    if old.is_some() {
        ensure_cooled_down(app, &mut tx, caller.id).await?;
    }
    if !is_username_free(&mut *tx, &name).await? {
        return Err(taken());
    }
    query!("UPDATE users SET username = $2 WHERE id = $1", caller.id, name)
        .execute(&mut *tx)
        .await
        .map_err(|error| if broken_unique(&error).is_some() { taken() } else { error.into() })?;
    query!("INSERT INTO username_history VALUES ($1, $2, $3, $4)", caller.id, old, name, clock::now())
        .execute(&mut *tx)
        .await?;
    audit::record(&mut *tx, "user.username.changed", caller.id, json!({ "from": old, "to": name })).await?;
    caller.commit(tx, Done).await
}

async fn ensure_cooled_down(app: App, tx: &mut PgConnection, user_id: Uuid) -> Result<()> {
    let last =
        query_scalar!("SELECT max(changed_at) FROM username_history WHERE user_id = $1", user_id).fetch_one(tx).await?;
    let cooldown = TimeDelta::days(Settings::of(app).username_cooldown_days.into());
    match last.map(|last| (last + cooldown - clock::now()).num_seconds()) {
        Some(seconds @ 1..) => {
            let days = seconds.unsigned_abs().div_ceil(86_400);
            Err(refuse(
                400,
                "error.user.username_cooldown",
                format!("The username can be changed again in {days} days"),
            )
            .with("daysLeft", days))
        }
        _ => Ok(()),
    }
}

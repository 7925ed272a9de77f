//! A user's own settings, as opposed to the operator's.

use crate::auth::account::Account;
use kernel::http::version::{IfMatch, tagged};
use kernel::prelude::*;

choice! {
    pub enum DigestMode { Daily = "DAILY", Weekly = "WEEKLY", None = "NONE" }
}

input! {
    pub struct PreferencesEdit {
        locale: Patch<Text<0, 10>>,
        theme: Patch<Text<0, 20>>,
        email_notifications: Patch<bool>,
        push_notifications: Patch<bool>,
        in_app_notifications: Patch<bool>,
        digest_mode: Patch<DigestMode>,
    }
}

reply! {
    #[derive(Clone, PartialEq)]
    pub struct Preferences {
        id: Uuid,
        user_id: Uuid,
        locale: Option<String>,
        theme: Option<String>,
        email_notifications: bool,
        push_notifications: bool,
        in_app_notifications: bool,
        digest_mode: Option<String>,
        created_at: DateTime<Utc>,
        updated_at: DateTime<Utc>,
        version: i32,
    }
}

async fn load_or_create(db: &mut PgConnection, user_id: Uuid) -> sqlx::Result<Preferences> {
    let load = || query_as!(Preferences, "SELECT * FROM user_settings WHERE user_id = $1", user_id);
    if let Some(preferences) = load().fetch_optional(&mut *db).await? {
        return Ok(preferences);
    }
    query!(
        "INSERT INTO user_settings (id, user_id, created_at, updated_at) VALUES ($1, $2, $3, $3) ON CONFLICT DO NOTHING",
        Uuid::new_v4(),
        user_id,
        clock::now(),
    )
    .execute(&mut *db)
    .await?;
    load().fetch_one(db).await
}

pub async fn read(app: App, caller: Caller) -> Result<WithHeader<Data<Preferences>>> {
    let preferences = load_or_create(&mut *app.db.acquire().await?, caller.id).await?;
    Ok(tagged(preferences.version, preferences))
}

pub async fn update(
    app: App,
    caller: Caller,
    if_match: IfMatch,
    Body(edit): Body<PreferencesEdit>,
) -> Result<Saved<WithHeader<Data<Preferences>>>> {
    let mut tx = app.db.begin().await?;
    Account::lock(&mut tx, caller.id).await?;
    let before = load_or_create(&mut tx, caller.id).await?;
    if_match.check(before.version)?;
    let (mut after, names_locale) = (before.clone(), !edit.locale.is_keep());
    edit.locale.map(|text| text.0).apply(&mut after.locale);
    edit.theme.map(|text| text.0).apply(&mut after.theme);
    edit.email_notifications.apply_or(&mut after.email_notifications, true);
    edit.push_notifications.apply_or(&mut after.push_notifications, true);
    edit.in_app_notifications.apply_or(&mut after.in_app_notifications, true);
    edit.digest_mode.map(|mode| mode.as_str().into()).apply(&mut after.digest_mode);
    if names_locale {
        query!("UPDATE users SET locale = $2 WHERE id = $1", caller.id, after.locale).execute(&mut *tx).await?;
    }
    if after != before {
        after.updated_at = clock::now();
        after.version += 1;
        query!(
            "UPDATE user_settings SET locale = $2, theme = $3, email_notifications = $4, push_notifications = $5,
                                      in_app_notifications = $6, digest_mode = $7, updated_at = $8, version = $9 WHERE user_id = $1",
            caller.id,
            after.locale,
            after.theme,
            after.email_notifications,
            after.push_notifications,
            after.in_app_notifications,
            after.digest_mode,
            after.updated_at, after.version)
        .execute(&mut *tx)
        .await?;
        audit::record(&mut *tx, "user.settings.updated", caller.id, json!({})).await?;
    }
    caller.commit(tx, tagged(after.version, after)).await
}

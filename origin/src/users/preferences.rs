//! A user's own settings, as opposed to the operator's.

use crate::auth::account::Account;
use crate::base::prelude::*;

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
    }
}

async fn load_or_create(db: &mut PgConnection, user_id: Uuid) -> sqlx::Result<Preferences> {
    query!(
        "INSERT INTO user_settings (id, user_id, created_at, updated_at) VALUES ($1, $2, $3, $3) ON CONFLICT DO NOTHING",
        Uuid::new_v4(),
        user_id,
        clock::now(),
    )
    .execute(&mut *db)
    .await?;
    query_as!(Preferences, "SELECT * FROM user_settings WHERE user_id = $1", user_id).fetch_one(db).await
}

pub async fn read(app: App, caller: Caller) -> Result<Data<Preferences>> {
    Ok(Data(load_or_create(&mut *app.db.acquire().await?, caller.id).await?))
}

pub async fn update(app: App, caller: Caller, Body(edit): Body<PreferencesEdit>) -> Result<Data<Preferences>> {
    let mut tx = app.db.begin().await?;
    Account::lock(&mut tx, caller.id).await?;
    let before = load_or_create(&mut tx, caller.id).await?;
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
        query!(
            "UPDATE user_settings SET locale = $2, theme = $3, email_notifications = $4, push_notifications = $5,
                                      in_app_notifications = $6, digest_mode = $7, updated_at = $8 WHERE user_id = $1",
            caller.id,
            after.locale,
            after.theme,
            after.email_notifications,
            after.push_notifications,
            after.in_app_notifications,
            after.digest_mode,
            after.updated_at,
        )
        .execute(&mut *tx)
        .await?;
        audit::record(&mut *tx, "user.settings.updated", caller.id, json!({})).await?;
    }
    tx.commit().await?;
    Ok(Data(after))
}

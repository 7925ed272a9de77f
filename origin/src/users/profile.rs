use crate::auth::account::Account;
use crate::auth::masks;
use crate::base::prelude::*;
use crate::base::web_url::WebUrl;

choice! {
    pub enum Intent { Fan = "FAN", Creator = "CREATOR" }
}

input! {
    pub struct ProfileEdit { display_name: Patch<Text<0, 100>>, bio: Patch<Text<0, 500>>, avatar_url: Patch<WebUrl> }
}

input! {
    pub struct IntentChoice { intent: Intent }
}

reply! {
    pub struct Basics {
        id: Uuid,
        email: Option<String>,
        username: Option<String>,
        display_name: Option<String>,
        avatar_url: Option<String>,
        bio: Option<String>,
        locale: Option<String>,
    }

    pub struct SocialAccount {
        platform: String,
        platform_username: Option<String>,
        connected_at: DateTime<Utc>,
    }

    pub struct Attribution {
        referred_by: Option<Uuid>,
        /// In the attribution, the code that was used to sign up; in the profile, the user's own.
        referral_code: Option<String>,
        first_referrer_url: Option<String>,
        first_landing_page: Option<String>,
        acquired_via_creator_id: Option<Uuid>,
        utm_source: Option<String>,
        utm_medium: Option<String>,
        utm_campaign: Option<String>,
        utm_term: Option<String>,
        utm_content: Option<String>,
        registration_device: Option<String>,
        registration_country: Option<String>,
        created_at: DateTime<Utc>,
    }

    pub struct Profile {
        #[serde(flatten)]
        basics: Basics,
        #[serde(flatten)]
        attribution: Attribution,
        status: String,
        email_verified: bool,
        last_login_at: Option<DateTime<Utc>>,
        two_factor_enabled: bool,
        is_creator: bool,
        has_password: bool,
        phone_mask: Option<String>,
        intent: Option<String>,
        social_accounts: Vec<SocialAccount>,
    }
}

async fn basics(db: impl PgExecutor<'_>, id: Uuid) -> sqlx::Result<Basics> {
    query_as!(Basics, "SELECT id, email, username, display_name, avatar_url, bio, locale FROM users WHERE id = $1", id)
        .fetch_one(db)
        .await
}

pub async fn attribution(app: App, caller: Caller) -> Result<Data<Attribution>> {
    let attribution = query_as!(
        Attribution,
        r#"SELECT referred_by, a.referral_code, first_referrer_url, first_landing_page, c.id AS "acquired_via_creator_id?",
                  utm_source, utm_medium, utm_campaign, utm_term, utm_content, registration_device, registration_country,
                  u.created_at AS "created_at!"
           FROM users u
           LEFT JOIN attributions a ON a.user_id = u.id
           LEFT JOIN creators c ON c.user_id = referred_by AND c.created_at <= u.created_at
           WHERE u.id = $1"#,
        caller.id,
    );
    Ok(Data(attribution.fetch_one(&app.db).await?))
}

pub async fn read(app: App, caller: Caller) -> Result<Data<Profile>> {
    let user = query!(
        r#"SELECT status, email_verified, last_login_at, totp_enabled, referral_code, phone, intent,
                  password_hash IS NOT NULL AS "has_password!", EXISTS (SELECT FROM creators WHERE user_id = $1) AS "is_creator!"
           FROM users WHERE id = $1"#,
        caller.id,
    );
    let user = user.fetch_one(&app.db).await?;
    let social_accounts = query_as!(
        SocialAccount,
        r#"SELECT upper(provider) AS "platform!", handle AS platform_username, created_at AS connected_at
           FROM identities WHERE user_id = $1 ORDER BY created_at"#,
        caller.id,
    );
    Ok(Data(Profile {
        basics: basics(&app.db, caller.id).await?,
        social_accounts: social_accounts.fetch_all(&app.db).await?,
        attribution: Attribution { referral_code: Some(user.referral_code), ..attribution(app, caller).await?.0 },
        status: user.status,
        email_verified: user.email_verified,
        last_login_at: user.last_login_at,
        two_factor_enabled: user.totp_enabled,
        is_creator: user.is_creator,
        has_password: user.has_password,
        phone_mask: user.phone.as_deref().map(masks::phone),
        intent: user.intent,
    }))
}

pub async fn update(app: App, caller: Caller, Body(edit): Body<ProfileEdit>) -> Result<Data<Basics>> {
    if edit.display_name.is_keep() && edit.bio.is_keep() && edit.avatar_url.is_keep() {
        return Ok(Data(basics(&app.db, caller.id).await?));
    }
    let mut tx = app.db.begin().await?;
    Account::lock(&mut tx, caller.id).await?;
    let mut user = basics(&mut *tx, caller.id).await?;
    edit.display_name.map(|text| text.0).apply(&mut user.display_name);
    edit.bio.map(|text| text.0).apply(&mut user.bio);
    edit.avatar_url.map(|url| url.0).apply(&mut user.avatar_url);
    query!(
        "UPDATE users SET display_name = $2, bio = $3, avatar_url = $4 WHERE id = $1",
        caller.id,
        user.display_name,
        user.bio,
        user.avatar_url
    )
    .execute(&mut *tx)
    .await?;
    audit::record(&mut *tx, "user.profile.updated", caller.id, json!({})).await?;
    tx.commit().await?;
    Ok(Data(user))
}

pub async fn set_intent(app: App, caller: Caller, Body(input): Body<IntentChoice>) -> Result<Done> {
    let mut tx = app.db.begin().await?;
    let set = query!("UPDATE users SET intent = $2 WHERE id = $1 AND intent IS NULL", caller.id, input.intent.as_str());
    if set.execute(&mut *tx).await?.rows_affected() == 0 {
        return Err(refuse(400, "error.user.intent_already_set", "The intent can be set only once"));
    }
    audit::record(&mut *tx, "user.intent.set", caller.id, json!({ "intent": input.intent })).await?;
    tx.commit().await?;
    Ok(Done)
}

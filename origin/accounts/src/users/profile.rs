use crate::auth::account::Account;
use crate::auth::masks;
use kernel::prelude::*;
use kernel::web_url::WebUrl;
use sqlx::types::Json;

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

    #[derive(Debug, serde::Deserialize)]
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

/// In one query, since the app reads it at every start. Its `referralCode` is the one that was used to sign up; the
/// user's own comes beside it.
async fn load(app: App, id: Uuid) -> sqlx::Result<(Profile, String)> {
    let user = query!(
        r#"SELECT email, username, display_name, avatar_url, bio, locale, status, email_verified, last_login_at, phone, intent,
                  u.referral_code AS own_code, u.created_at, totp_enabled OR code_factor IS NOT NULL AS "two_factor_enabled!",
                  password_hash IS NOT NULL AS "has_password!", EXISTS (SELECT FROM creators WHERE user_id = $1) AS "is_creator!",
                  referred_by, a.referral_code, first_referrer_url, first_landing_page, utm_source, utm_medium, utm_campaign,
                  utm_term, utm_content, registration_device, registration_country,
                  (SELECT id FROM creators WHERE user_id = referred_by AND created_at <= u.created_at) AS acquired_via,
                  (SELECT coalesce(jsonb_agg(jsonb_build_array(upper(provider), handle, created_at) ORDER BY created_at), '[]')
                   FROM identities WHERE user_id = $1) AS "social_accounts!: Json<Vec<SocialAccount>>"
           FROM users u LEFT JOIN attributions a ON a.user_id = u.id WHERE u.id = $1"#,
        id,
    );
    let user = user.fetch_one(&app.db).await?;
    let profile = Profile {
        basics: Basics {
            id,
            email: user.email,
            username: user.username,
            display_name: user.display_name,
            avatar_url: user.avatar_url,
            bio: user.bio,
            locale: user.locale,
        },
        attribution: Attribution {
            referred_by: user.referred_by,
            referral_code: user.referral_code,
            first_referrer_url: user.first_referrer_url,
            first_landing_page: user.first_landing_page,
            acquired_via_creator_id: user.acquired_via,
            utm_source: user.utm_source,
            utm_medium: user.utm_medium,
            utm_campaign: user.utm_campaign,
            utm_term: user.utm_term,
            utm_content: user.utm_content,
            registration_device: user.registration_device,
            registration_country: user.registration_country,
            created_at: user.created_at,
        },

        status: user.status,
        email_verified: user.email_verified,
        last_login_at: user.last_login_at,
        two_factor_enabled: user.two_factor_enabled,
        is_creator: user.is_creator,
        has_password: user.has_password,
        phone_mask: user.phone.as_deref().map(masks::phone),
        intent: user.intent,
        social_accounts: user.social_accounts.0,
    };
    Ok((profile, user.own_code))
}

pub async fn attribution(app: App, caller: Caller) -> Result<Data<Attribution>> {
    Ok(Data(load(app, caller.id).await?.0.attribution))
}

pub async fn read(app: App, caller: Caller) -> Result<Data<Profile>> {
    let (mut profile, own_code) = load(app, caller.id).await?;
    profile.attribution.referral_code = Some(own_code);
    Ok(Data(profile))
}

pub async fn update(app: App, caller: Caller, Body(edit): Body<ProfileEdit>) -> Result<Saved<Data<Basics>>> {
    let mut tx = app.db.begin().await?;
    if edit.display_name.is_keep() && edit.bio.is_keep() && edit.avatar_url.is_keep() {
        let user = basics(&mut *tx, caller.id).await?;
        return caller.commit(tx, Data(user)).await;
    }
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
    caller.commit(tx, Data(user)).await
}

pub async fn set_intent(app: App, caller: Caller, Body(input): Body<IntentChoice>) -> Result<Saved<Done>> {
    let mut tx = app.db.begin().await?;
    let set = query!("UPDATE users SET intent = $2 WHERE id = $1 AND intent IS NULL", caller.id, input.intent.as_str());
    if set.execute(&mut *tx).await?.rows_affected() == 0 {
        return Err(refuse(400, "error.user.intent_already_set", "The intent can be set only once"));
    }
    audit::record(&mut *tx, "user.intent.set", caller.id, json!({ "intent": input.intent })).await?;
    caller.commit(tx, Done).await
}

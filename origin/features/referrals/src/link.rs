use crate::Settings;
use accounts::auth::sign_up::CODE_ATTEMPTS;
use accounts::hooks::Referral;
use kernel::prelude::*;
use kernel::random;
use lintel_shared::routes::is_username;

reply! {
    pub struct ReferralLink {
        code: String,
        /// Without a scheme.
        link: String,
    }

    pub struct Tracked {
        tracked: bool,
    }
}

pub async fn own(app: App, caller: Caller) -> Result<Data<ReferralLink>> {
    super::ensure_enabled(app)?;
    let existing =
        || query_scalar!("SELECT code FROM referral_links WHERE user_id = $1", caller.id).fetch_optional(&app.db);
    let mut candidates = caller
        .username
        .into_iter()
        .chain(std::iter::repeat_with(|| hex::encode(random::bytes::<4>())))
        .take(CODE_ATTEMPTS);
    let code = loop {
        if let Some(code) = existing().await? {
            break code;
        }
        let candidate = candidates.next();
        query!(
            "INSERT INTO referral_links (id, user_id, code, created_at)
             SELECT $1, $2, $3, $4 WHERE NOT EXISTS (SELECT FROM users WHERE referral_code = $3) ON CONFLICT DO NOTHING",
            Uuid::new_v4(),
            caller.id,
            candidate.ok_or_else(|| refuse(400, "referral.link.code_collision", "No free code was found. Try again"))?,
            clock::now(),
        )
        .execute(&app.db)
        .await?;
    };
    Ok(Data(ReferralLink { link: format!("{}/ref/{code}", app.config.public_host()), code }))
}

async fn count_click(app: App, code: &str) -> sqlx::Result<()> {
    if Settings::of(app).referral_enabled {
        query!("UPDATE referral_links SET clicks = clicks + 1 WHERE code = lower($1)", code).execute(&app.db).await?;
    }
    Ok(())
}

/// An unknown code gets the same answer, so that codes cannot be probed.
pub async fn click(app: App, Segment(code): Segment) -> Result<Data<Tracked>> {
    count_click(app, &code).await?;
    Ok(Data(Tracked { tracked: true }))
}

pub async fn follow(app: App, Segment(code): Segment) -> Result<Raw> {
    count_click(app, &code).await?;
    let is_plain = is_username(&code.to_ascii_lowercase());
    Ok(Raw::redirect(&if is_plain { format!("/app/signup?ref={code}") } else { "/app/signup".into() }))
}

pub async fn has_code(tx: &mut PgConnection, code: &str) -> sqlx::Result<bool> {
    Ok(query!("SELECT id FROM referral_links WHERE code = $1", code).fetch_optional(tx).await?.is_some())
}

/// A code that names nobody never stops a sign-up.
pub async fn count_sign_up(
    app: App,
    tx: &mut PgConnection,
    user_id: Uuid,
    code: &str,
) -> sqlx::Result<Option<Referral>> {
    if !Settings::of(app).referral_enabled {
        return Ok(None);
    }
    let referral = query_as!(
        Referral,
        r#"SELECT id AS "referrer_id!", code AS "code!" FROM (
               SELECT id, referral_code AS code, 1 AS rank FROM users WHERE referral_code IN ($1, upper($1))
               UNION ALL SELECT user_id, code, 2 FROM referral_links WHERE code = lower($1) AND active
           ) matches ORDER BY code = $1 DESC, rank LIMIT 1"#,
        code.trim(),
    );
    let Some(referral) = referral.fetch_optional(&mut *tx).await? else { return Ok(None) };
    query!(
        "WITH counted AS (UPDATE referral_links SET signups = signups + 1 WHERE user_id = $2 AND active RETURNING user_id)
         INSERT INTO referral_rewards (id, user_id, referred_id, trigger_type, amount, created_at)
         SELECT $1, user_id, $3, 'REGISTRATION', 0, $4 FROM counted",
        Uuid::new_v4(),
        referral.referrer_id,
        user_id,
        clock::now(),
    )
    .execute(tx)
    .await?;
    Ok(Some(referral))
}

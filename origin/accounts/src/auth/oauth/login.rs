use super::identity::{self, Identity, ProviderProof};
use crate::auth::account::Account;
use crate::auth::sign_up::{self, NewAccount};
use crate::auth::start::{self, Proof};
use kernel::prelude::*;

pub async fn login(app: App, client: Client, Body(proof): Body<ProviderProof>) -> Result<start::Reply> {
    let identity = identity::establish(app, &proof, None).await?;
    let mut tx = app.db.begin().await?;
    let (account, proof) = account_of(app, &mut tx, &client, &identity, proof.referral_code.as_deref()).await?;
    start::start(app, tx, &client, &account, proof).await
}

/// Locked, and made now if there was none.
pub async fn account_of(
    app: App,
    tx: &mut PgConnection,
    client: &Client,
    identity: &Identity,
    referral_code: Option<&str>,
) -> Result<(Account, Proof)> {
    let (user_id, is_new_user) = match identity.lock_owner(tx).await? {
        Some(user_id) => (user_id, false),
        None => (register(app, tx, client, identity, referral_code).await?, true),
    };
    Ok((Account::lock(tx, user_id).await?, Proof::Provider { is_new_user }))
}

async fn register(
    app: App,
    tx: &mut PgConnection,
    client: &Client,
    identity: &Identity,
    referral_code: Option<&str>,
) -> Result<Uuid> {
    let email = identity.email.as_deref();
    // Accounts are never joined by address alone: their owner logs in and links the provider.
    let holder = query!(
        r#"SELECT password_hash IS NOT NULL AS "has_password!", EXISTS (SELECT FROM identities WHERE user_id = id) AS "has_oauth!"
           FROM users WHERE email = $1"#,
        email,
    );
    if let Some(holder) = holder.fetch_optional(&mut *tx).await? {
        let refusal =
            refuse(409, "auth.oauth.email_exists", "That address has an account. Log in to it, then link the provider");
        return Err(refusal.with("hasPassword", holder.has_password).with("hasOAuth", holder.has_oauth));
    }
    sign_up::ensure_open(app, &mut *tx, email).await?;
    let display_name = identity.name.as_deref();
    let new =
        NewAccount { email, email_verified: email.is_some(), display_name, referral_code, ..NewAccount::default() };
    let user_id = sign_up::create(app, tx, client, new).await?;
    identity.attach(tx, user_id).await?;
    Ok(user_id)
}

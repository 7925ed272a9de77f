use super::identity::{self, ProviderProof};
use super::providers::{self, Provider};
use crate::auth::account::Account;
use crate::auth::mails;
use crate::auth::ways_in::{self, Way};
use kernel::prelude::*;

pub async fn link(
    app: App,
    caller: Caller,
    client: Client,
    Body(proof): Body<ProviderProof>,
) -> Result<Saved<Data<Message>>> {
    let identity = identity::establish(app, &proof, None).await?;
    let mut tx = app.db.begin().await?;
    if identity.lock_owner(&mut tx).await?.is_some_and(|owner| owner != caller.id) {
        return Err(refuse(409, "auth.oauth.linked_to_other_user", "That login belongs to another account"));
    }
    let account = Account::lock(&mut tx, caller.id).await?;
    if !identity.attach(&mut tx, caller.id).await? {
        return Err(refuse(400, "auth.oauth.already_linked", "That provider is already linked"));
    }
    let news = text!("mail-provider-linked", provider = identity.provider.label());
    account.mail(app, &mut tx, mails::alert(news, &client)).await?;
    audit::record(&mut *tx, "auth.oauth.link.success", caller.id, json!({ "provider": identity.provider })).await?;
    caller.commit(tx, Data(Message { message: "Provider linked successfully" })).await
}

pub async fn unlink(
    app: App,
    caller: Caller,
    client: Client,
    Segment(provider): Segment,
) -> Result<Saved<Data<Message>>> {
    let provider = Provider::from_word(&provider).ok_or_else(providers::disabled)?;
    let mut tx = app.db.begin().await?;
    let account = Account::lock(&mut tx, caller.id).await?;
    let linked =
        query_scalar!("SELECT provider FROM identities WHERE user_id = $1", caller.id).fetch_all(&mut *tx).await?;
    if !linked.iter().any(|linked| linked == provider.as_str()) {
        return Err(refuse(400, "auth.oauth.not_linked", "That provider is not linked"));
    }
    if ways_in::is_last(&mut *tx, caller.id, Way::Provider(provider.as_str())).await? {
        return Err(refuse(
            400,
            "auth.oauth.only_auth_method",
            "That is your only way to log in. You need a password, and an address or username, first",
        ));
    }
    query!("DELETE FROM identities WHERE user_id = $1 AND provider = $2", caller.id, provider.as_str())
        .execute(&mut *tx)
        .await?;
    let news = text!("mail-provider-unlinked", provider = provider.label());
    account.mail(app, &mut tx, mails::alert(news, &client)).await?;
    audit::record(&mut *tx, "auth.oauth.unlink.success", caller.id, json!({ "provider": provider })).await?;
    caller.commit(tx, Data(Message { message: "Provider unlinked successfully" })).await
}

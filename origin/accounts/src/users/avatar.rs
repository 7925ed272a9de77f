use crate::auth::account::Account;
use crate::uploads;
use kernel::database::Transaction;
use kernel::prelude::*;
use kernel::web_url::WebUrl;

input! {
    pub struct NewAvatar { avatar_url: WebUrl }
}

reply! {
    pub struct Avatar {
        avatar_url: String,
    }
}

/// Gives its transaction, yet to be committed.
async fn replace(app: App, user_id: Uuid, url: Option<&str>) -> Result<Transaction> {
    let mut tx = app.db.begin().await?;
    Account::lock(&mut tx, user_id).await?;
    let old = query_scalar!("SELECT avatar_url FROM users WHERE id = $1", user_id).fetch_one(&mut *tx).await?;
    query!("UPDATE users SET avatar_url = $2 WHERE id = $1", user_id, url).execute(&mut *tx).await?;
    if let Some(old) = old.filter(|old| Some(old.as_str()) != url) {
        uploads::delete_if_owned(app, &mut tx, user_id, &old).await?;
    }
    audit::record(&mut *tx, "user.avatar.updated", user_id, json!({})).await?;
    Ok(tx)
}

pub async fn set(app: App, caller: Caller, Body(input): Body<NewAvatar>) -> Result<Saved<Data<Avatar>>> {
    let tx = replace(app, caller.id, Some(&input.avatar_url.0)).await?;
    caller.commit(tx, Data(Avatar { avatar_url: input.avatar_url.0 })).await
}

pub async fn remove(app: App, caller: Caller) -> Result<Saved<Done>> {
    caller.commit(replace(app, caller.id, None).await?, Done).await
}

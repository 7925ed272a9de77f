use crate::auth::account::Account;
use crate::base::prelude::*;
use crate::base::web_url::WebUrl;
use crate::uploads;

input! {
    pub struct NewAvatar { avatar_url: WebUrl }
}

reply! {
    pub struct Avatar {
        avatar_url: String,
    }
}

async fn replace(app: App, user_id: Uuid, url: Option<&str>) -> Result<()> {
    let mut tx = app.db.begin().await?;
    Account::lock(&mut tx, user_id).await?;
    let old = query_scalar!("SELECT avatar_url FROM users WHERE id = $1", user_id).fetch_one(&mut *tx).await?;
    query!("UPDATE users SET avatar_url = $2 WHERE id = $1", user_id, url).execute(&mut *tx).await?;
    if let Some(old) = old.filter(|old| Some(old.as_str()) != url) {
        uploads::delete_if_owned(app, &mut tx, user_id, &old).await?;
    }
    audit::record(&mut *tx, "user.avatar.updated", user_id, json!({})).await?;
    Ok(tx.commit().await?)
}

pub async fn set(app: App, caller: Caller, Body(input): Body<NewAvatar>) -> Result<Data<Avatar>> {
    replace(app, caller.id, Some(&input.avatar_url.0)).await?;
    Ok(Data(Avatar { avatar_url: input.avatar_url.0 }))
}

pub async fn remove(app: App, caller: Caller) -> Result<Done> {
    replace(app, caller.id, None).await.map(|()| Done)
}

use crate::auth::account::Account;
use crate::base::prelude::*;

reply! {
    pub struct Upgraded {
        creator_id: Uuid,
        bio_page_id: Uuid,
    }

    pub struct Creator {
        creator_id: Uuid,
        bio_page_id: Uuid,
        username: String,
        url: String,
        dm_active: bool,
    }
}

pub async fn upgrade(app: App, caller: Caller) -> Result<Created<Upgraded>> {
    let (creator_id, bio_page_id) = (Uuid::new_v4(), Uuid::new_v4());
    let mut tx = app.db.begin().await?;
    if Account::lock(&mut tx, caller.id).await?.username.is_none() {
        return Err(refuse(
            400,
            "creator.upgrade.username_required",
            "Choose a username first: it is the page's address",
        ));
    }
    let insert = query!(
        "INSERT INTO creators (id, user_id, created_at) VALUES ($1, $2, $3) ON CONFLICT DO NOTHING",
        creator_id,
        caller.id,
        clock::now(),
    );
    if insert.execute(&mut *tx).await?.rows_affected() == 0 {
        return Err(refuse(409, "creator.upgrade.already_creator", "You already have a page"));
    }
    query!("INSERT INTO pages (id, creator_id) VALUES ($1, $2)", bio_page_id, creator_id).execute(&mut *tx).await?;
    tx.commit().await?;
    Ok(Created(Upgraded { creator_id, bio_page_id }))
}

pub async fn me(app: App, caller: Caller) -> Result<Data<Creator>> {
    let creator = query!(
        "SELECT c.id, p.id AS page_id, dm_active FROM creators c JOIN pages p ON creator_id = c.id WHERE user_id = $1",
        caller.id,
    );
    let creator = creator.fetch_optional(&app.db).await?.zip(caller.username);
    let (creator, username) = creator.ok_or_else(|| refuse(404, "creator.not_found", "You have no page yet"))?;
    let url = app.url(format!("/{username}"));
    Ok(Data(Creator {
        creator_id: creator.id,
        bio_page_id: creator.page_id,
        username,
        url,
        dm_active: creator.dm_active,
    }))
}

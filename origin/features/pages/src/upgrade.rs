use accounts::auth::account::Account;
use accounts::users::creators;
use kernel::prelude::*;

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

pub async fn upgrade(app: App, caller: Caller) -> Result<Saved<Created<Upgraded>>> {
    let mut tx = app.db.begin().await?;
    if Account::lock(&mut tx, caller.id).await?.username.is_none() {
        return Err(refuse(
            400,
            "creator.upgrade.username_required",
            "Choose a username first: it is the page's address",
        ));
    }
    let creator_id = creators::enrol(&mut tx, caller.id).await?;
    let creator_id =
        creator_id.ok_or_else(|| refuse(409, "creator.upgrade.already_creator", "You already have a page"))?;
    let bio_page_id = Uuid::new_v4();
    query!("INSERT INTO pages (id, creator_id) VALUES ($1, $2)", bio_page_id, creator_id).execute(&mut *tx).await?;
    caller.commit(tx, Created(Upgraded { creator_id, bio_page_id })).await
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

use kernel::http::paging::{Search, needle};
use kernel::prelude::*;
use lintel_shared::routes::is_username;

input! {
    pub struct Name { username: Filled<100> }
}

reply! {
    pub struct ReservedName {
        username: String,
    }
}

pub async fn list(app: App, Query(query): Query<Search>) -> Result<Data<Paged<ReservedName>>> {
    let paging = query.paging();
    let found = query!(
        r#"WITH found AS NOT MATERIALIZED (
               SELECT username AS id FROM reserved_usernames WHERE strpos(username, $1) > 0
           )
           SELECT ARRAY(SELECT id FROM found ORDER BY id LIMIT $2 OFFSET $3) AS "ids!",
                  (SELECT count(*) FROM found) AS "total!""#,
        needle(query.search.as_deref()),
        paging.limit(),
        paging.offset(),
    );
    let found = found.fetch_one(&app.db).await?;
    Ok(Data(paging.of(found.ids.into_iter().map(|username| ReservedName { username }).collect(), found.total)))
}

pub async fn reserve(app: App, caller: Caller, Body(input): Body<Name>) -> Result<Saved<Created<ReservedName>>> {
    let username = input.username.0.to_lowercase();
    if !is_username(&username) {
        return Err(ApiError::invalid(
            "username",
            problem("username", "must have only a-z, 0-9, dot, dash and underscore"),
        )
        .into());
    }
    let mut tx = app.db.begin().await?;
    if query!("SELECT id FROM users WHERE username = $1", username).fetch_optional(&mut *tx).await?.is_some() {
        return Err(refuse(409, "admin.names.in_use", "A user has that name"));
    }
    let insert = query!("INSERT INTO reserved_usernames VALUES ($1) ON CONFLICT DO NOTHING", username);
    if insert.execute(&mut *tx).await?.rows_affected() == 0 {
        return Err(refuse(409, "admin.names.exists", "That name is reserved already"));
    }
    audit::action(&mut *tx, "admin.name.reserved", caller.id, target("username", &username), json!({})).await?;
    caller.commit(tx, Created(ReservedName { username })).await
}

pub async fn release(app: App, caller: Caller, Segment(name): Segment) -> Result<Saved<NoContent>> {
    let mut tx = app.db.begin().await?;
    let delete = query_scalar!("DELETE FROM reserved_usernames WHERE username = lower($1) RETURNING username", name);
    let name = delete.fetch_optional(&mut *tx).await?.ok_or_else(ApiError::not_found)?;
    audit::action(&mut *tx, "admin.name.released", caller.id, target("username", name), json!({})).await?;
    caller.commit(tx, NoContent).await
}

//! What the caller may do.

use super::Rights;
use super::grants::Grant;
use kernel::prelude::*;

reply! {
    pub struct Held {
        can_do: bool,
        /// The objects for which the opposite holds.
        exceptions: Vec<Uuid>,
    }
}

pub async fn grants(app: App, caller: Caller) -> Result<Data<Vec<Grant>>> {
    let ids = query_scalar!(r#"SELECT id AS "id!" FROM grants_of($1) ORDER BY permission, id"#, caller.id);
    let grants = Grant::load(&app.db, &ids.fetch_all(&app.db).await?).await?;
    Ok(Data(grants.into_iter().flat_map(Grant::spelled_out).collect()))
}

pub async fn permission(app: App, caller: Caller, Segment(name): Segment) -> Result<Data<Held>> {
    let permission = Permission::from_word(&name).ok_or_else(ApiError::not_found)?;
    let rights = Rights::of(&app.db, caller.id).await?;
    Ok(Data(Held { can_do: rights.allow(permission, None), exceptions: rights.exceptions(permission) }))
}

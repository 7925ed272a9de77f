use crate::prelude::*;

reply! {
    /// A user, as staff see them.
    #[derive(Debug, sqlx::Type)]
    #[sqlx(type_name = "person")]
    pub struct StaffPerson {
        id: Uuid,
        username: Option<String>,
        display_name: Option<String>,
        email: Option<String>,
    }
}

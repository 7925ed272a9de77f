//! The one permission check. It reads the database each time, so a change holds from the next request.

use kernel::prelude::*;

/// What a grant says, whomever it is given to.
#[derive(Clone)]
pub struct Rule {
    pub permission: String,
    pub object_id: Option<Uuid>,
    pub allows: bool,
}

impl Rule {
    pub fn allowing(permission: Permission, object_id: Option<Uuid>) -> Self {
        Self { permission: permission.as_str().into(), object_id, allows: true }
    }

    pub fn is_about(&self, permission: Permission) -> bool {
        self.permission == "*" || self.permission == permission.as_str()
    }

    pub fn gives_staff_rights(&self) -> bool {
        self.allows && !(self.object_id.is_some() && self.permissions().all(Permission::is_for_page))
    }

    pub fn permissions(&self) -> impl Iterator<Item = Permission> {
        Permission::ALL.iter().copied().filter(|permission| self.is_about(*permission))
    }
}

pub struct Rights(Vec<Rule>);

impl FromIterator<Rule> for Rights {
    fn from_iter<T: IntoIterator<Item = Rule>>(rules: T) -> Self {
        Self(Vec::from_iter(rules))
    }
}

impl Rights {
    pub async fn of(db: impl PgExecutor<'_>, user_id: Uuid) -> sqlx::Result<Self> {
        let of_owner = Permission::ALL.iter().filter(|permission| permission.is_for_page());
        let rules = query_as!(
            Rule,
            r#"SELECT permission AS "permission!", object_id, allows AS "allows!" FROM grants_of($1)
               UNION ALL SELECT unnest($2::text[]), id, true FROM creators WHERE user_id = $1"#,
            user_id,
            &of_owner.map(|permission| permission.as_str().to_owned()).collect::<Vec<_>>(),
        );
        rules.fetch_all(db).await.map(Self)
    }

    fn about(&self, permission: Permission) -> impl Iterator<Item = &Rule> + Clone {
        self.0.iter().filter(move |rule| rule.is_about(permission))
    }

    /// With no object, whether it is held in general.
    pub fn allow(&self, permission: Permission, object: Option<Uuid>) -> bool {
        let mut rules = self.about(permission).filter(|rule| rule.object_id.is_none() || rule.object_id == object);
        rules.clone().any(|rule| rule.allows) && rules.all(|rule| rule.allows)
    }

    /// The objects for which the answer is not the general one.
    pub fn exceptions(&self, permission: Permission) -> Vec<Uuid> {
        let in_general = self.allow(permission, None);
        let named = self.about(permission).filter_map(|rule| rule.object_id);
        let mut objects: Vec<_> = named.filter(|id| self.allow(permission, Some(*id)) != in_general).collect();
        objects.sort();
        objects.dedup();
        objects
    }

    pub fn in_general(&self) -> impl Iterator<Item = Permission> {
        Permission::ALL.iter().copied().filter(|permission| self.allow(*permission, None))
    }

    pub fn require(&self, permission: Permission, object: Option<Uuid>) -> Result<()> {
        if self.allow(permission, object) {
            return Ok(());
        }
        let name = permission.as_str();
        Err(refuse(403, "error.guard.forbidden", format!("This needs the permission {name}")).with("permission", name))
    }

    /// For an act that needs another permission, and would do or show what this one covers.
    pub fn require_not_denied(&self, permission: Permission, object: Uuid) -> Result<()> {
        let is_denied = self.about(permission).any(|rule| !rule.allows && rule.object_id.is_none_or(|id| id == object));
        if is_denied { self.require(permission, Some(object)) } else { Ok(()) }
    }

    /// Before giving or taking away these rules. Lifting a denial grants as much as a grant does.
    pub fn require_held<'a>(&self, rules: impl IntoIterator<Item = &'a Rule>) -> Result<()> {
        let holds = |permission, object: Option<Uuid>| {
            self.allow(permission, object) && (object.is_some() || self.exceptions(permission).is_empty())
        };
        match rules.into_iter().find_map(|rule| rule.permissions().find(|named| !holds(*named, rule.object_id))) {
            None => Ok(()),
            Some(missing) => {
                let message = format!("You do not hold {} yourself", missing.as_str());
                Err(refuse(403, "access.not_held", message).with("permission", missing.as_str()))
            }
        }
    }

    /// Staff act only on those who can do no more than they can. Gives the caller's rights.
    pub async fn require_rank(db: &mut PgConnection, caller: &Caller, user_id: Uuid) -> Result<Self> {
        let (own, theirs) = (Self::of(&mut *db, caller.id).await?, Self::of(db, user_id).await?);
        if theirs.in_general().any(|permission| !permission.is_for_page() && !own.allow(permission, None)) {
            return Err(refuse(403, "access.outranked", "That user holds permissions that you do not"));
        }
        Ok(own)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use Permission::{PageEdit, UsersRead};

    const ONE: Option<Uuid> = Some(Uuid::from_u128(1));
    const TWO: Option<Uuid> = Some(Uuid::from_u128(2));

    fn rights(rules: &[(&str, Option<Uuid>, bool)]) -> Rights {
        let rule = |&(name, object_id, allows): &(&str, _, _)| Rule { permission: name.into(), object_id, allows };
        rules.iter().map(rule).collect()
    }

    #[test]
    fn a_denial_wins_wherever_it_applies() {
        let all_but_one = rights(&[("*", None, true), ("page:edit", ONE, false)]);
        assert_eq!([None, ONE, TWO].map(|object| all_but_one.allow(PageEdit, object)), [true, false, true]);
        let denied = rights(&[("page:edit", ONE, true), ("page:edit", None, false)]);
        assert!(!denied.allow(PageEdit, ONE) && denied.exceptions(PageEdit).is_empty());
    }

    #[test]
    fn what_is_held_with_an_exception_cannot_be_given_whole() {
        let own = rights(&[("*", None, true), ("page:edit", ONE, false)]);
        let may_give = |permission, object| own.require_held([&Rule::allowing(permission, object)]).is_ok();
        assert_eq!([None, ONE, TWO].map(|object| may_give(PageEdit, object)), [false, false, true]);
        assert!(may_give(UsersRead, None));
    }
}

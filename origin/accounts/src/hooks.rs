//! How features take part in what happens to an account. Each runs in the transaction of the change.

use kernel::feature::{BoxFuture, Hook};
use kernel::prelude::*;

/// One user blocks another.
pub struct OnBlock(pub for<'a> fn(&'a mut PgConnection, Uuid, Uuid) -> BoxFuture<'a, sqlx::Result<()>>);

/// A user is about to be erased. It is for what a table's own statements cannot say.
pub struct OnErase(pub for<'a> fn(&'a mut PgConnection, Uuid) -> BoxFuture<'a, sqlx::Result<()>>);

/// Refuses a name that is none of the site's profile types, and keeps the type from being deleted meanwhile.
pub struct CheckProfileType(pub for<'a> fn(&'a mut PgConnection, &'a str) -> BoxFuture<'a, Result<()>>);

pub struct Referral {
    pub referrer_id: Uuid,
    pub code: String,
}

/// A user has signed up with a referral code. Gives whose it was, if it counts.
pub struct OnReferredSignUp(pub for<'a> fn(App, &'a mut PgConnection, Uuid, &'a str) -> Counted<'a>);

type Counted<'a> = BoxFuture<'a, sqlx::Result<Option<Referral>>>;

/// Whether a code that a new user would get is in use as another kind of referral code.
pub struct IsCodeTaken(pub for<'a> fn(&'a mut PgConnection, &'a str) -> BoxFuture<'a, sqlx::Result<bool>>);

impl Hook for OnBlock {}
impl Hook for OnErase {}
impl Hook for CheckProfileType {}
impl Hook for OnReferredSignUp {}
impl Hook for IsCodeTaken {}

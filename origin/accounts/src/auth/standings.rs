//! Whether a token's login and account still stand. Every authenticated request asks, so those that ask at the same
//! time share one query. Nothing is cached: each answer is read after it was asked for, so a revocation holds at once.
//! The exceptions are a `spared` login's access token, and `identify`, which the edge answers without asking.

use chrono::{DateTime, Utc};
use kernel::error::{Error, Result};
use lintel_shared::error::ApiError;
use lintel_shared::tokens::access::Grant;
use sqlx::PgPool;
use std::sync::Arc;
use std::time::Duration;
use tokio::sync::{mpsc, oneshot};

const MOST_IN_ONE_QUERY: usize = 200;
/// How long a query may hold up the next, so that one stuck connection does not stall every request.
const PATIENCE: Duration = Duration::from_millis(50);

pub struct Standing {
    place: i64,
    pub username: Option<String>,
    pub sanction: Option<String>,
    /// None if the login is revoked, or the token has none.
    pub login_active_at: Option<DateTime<Utc>>,
}

type Ask = (Grant, oneshot::Sender<Result<Option<Standing>, Arc<anyhow::Error>>>);

pub struct Standings(mpsc::UnboundedSender<Ask>);

impl Standings {
    pub fn start(db: PgPool) -> Self {
        let (sender, mut receiver) = mpsc::unbounded_channel();
        tokio::spawn(async move {
            let mut asks = Vec::new();
            while receiver.recv_many(&mut asks, MOST_IN_ONE_QUERY).await > 0 {
                _ = tokio::time::timeout(PATIENCE, tokio::spawn(answer(db.clone(), std::mem::take(&mut asks)))).await;
            }
        });
        Self(sender)
    }

    /// None if its user has been erased.
    pub async fn of(&self, grant: Grant) -> Result<Option<Standing>> {
        let (reply, answered) = oneshot::channel();
        _ = self.0.send((grant, reply));
        answered.await.map_err(|_| ApiError::internal())?.map_err(|failure| Error::from(&*failure))
    }
}

async fn answer(db: PgPool, asks: Vec<Ask>) {
    let (users, logins): (Vec<_>, Vec<_>) =
        asks.iter().map(|(grant, _)| (grant.user_id, grant.login_id.unwrap_or_default())).unzip();
    // The subqueries hide the arrays' lengths, or PostgreSQL would plan anew for each.
    let found = sqlx::query_as!(
        Standing,
        r#"SELECT place AS "place!", username, sanction,
                  (SELECT last_active_at FROM logins WHERE id = login AND (revoked_at IS NULL OR spared)) AS login_active_at
           FROM unnest((SELECT $1::uuid[]), (SELECT $2::uuid[])) WITH ORDINALITY AS asks (asker, login, place),
                LATERAL (SELECT username, sanction FROM users WHERE id = asker OFFSET 0) account
           ORDER BY place"#,
        &users,
        &logins,
    );
    let mut found =
        found.fetch_all(&db).await.map(|rows| rows.into_iter().peekable()).map_err(|error| Arc::new(error.into()));
    for (place, (_, reply)) in (1..).zip(asks) {
        _ = reply.send(match &mut found {
            Ok(rows) => Ok(rows.next_if(|row| row.place == place)),
            Err(failure) => Err(Arc::clone(failure)),
        });
    }
}

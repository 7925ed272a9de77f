//! Lintel takes no payments, so staff or their billing system say when a referred user has paid.

use crate::coupons::Money;
use accounts::auth::account::Account;
use kernel::person::StaffPerson;
use kernel::prelude::*;

choice! {
    pub enum Payment { First = "FIRST_PAYMENT", Recurring = "RECURRING_PAYMENT" }
}

paged! {
    pub struct RewardFilter { user_id: Option<Uuid> }
}

input! {
    pub struct Conversion { user_id: Uuid, trigger_type: Payment, amount: Money }
}

reply! {
    pub struct AdminReward {
        id: Uuid,
        referrer: StaffPerson,
        referred: Option<StaffPerson>,
        trigger_type: String,
        amount: String,
        clawed_back: bool,
        created_at: DateTime<Utc>,
    }
}

async fn load(db: impl PgExecutor<'_>, ids: &[Uuid]) -> sqlx::Result<Vec<AdminReward>> {
    query_as!(
        AdminReward,
        r#"SELECT id, person_of(user_id) AS "referrer!: StaffPerson", person_of(referred_id) AS "referred: StaffPerson",
                  trigger_type, amount::text AS "amount!", clawed_back, created_at
           FROM referral_rewards WHERE id = ANY($1) ORDER BY array_position($1, id)"#,
        ids,
    )
    .fetch_all(db)
    .await
}

async fn find(db: impl PgExecutor<'_>, id: Uuid) -> Result<AdminReward> {
    Ok(load(db, &[id]).await?.pop().ok_or_else(ApiError::not_found)?)
}

pub async fn list(app: App, Query(filter): Query<RewardFilter>) -> Result<Data<Paged<AdminReward>>> {
    let paging = filter.paging();
    let found = query!(
        r#"WITH found AS NOT MATERIALIZED (
               SELECT id, created_at FROM referral_rewards WHERE $1::uuid IS NULL OR $1 IN (user_id, referred_id)
           )
           SELECT ARRAY(SELECT id FROM found ORDER BY created_at DESC, id LIMIT $2 OFFSET $3) AS "ids!",
                  (SELECT count(*) FROM found) AS "total!""#,
        filter.user_id,
        paging.limit(),
        paging.offset(),
    );
    let found = found.fetch_one(&app.db).await?;
    Ok(Data(paging.of(load(&app.db, &found.ids).await?, found.total)))
}

pub async fn record(app: App, caller: Caller, Body(input): Body<Conversion>) -> Result<Saved<Created<AdminReward>>> {
    crate::ensure_enabled(app)?;
    let (id, Money(amount)) = (Uuid::new_v4(), input.amount);
    let mut tx = app.db.begin().await?;
    Account::lock(&mut tx, input.user_id).await?;
    let referrer = query_scalar!(
        "UPDATE referral_links l SET conversions = conversions + 1, total_earnings = total_earnings + round($2::float8::numeric, 2)
         FROM attributions a WHERE a.user_id = $1 AND l.user_id = referred_by AND active RETURNING l.user_id",
        input.user_id,
        amount,
    );
    let referrer = referrer.fetch_optional(&mut *tx).await?;
    let referrer = referrer
        .ok_or_else(|| refuse(400, "admin.referrals.not_referred", "That user came by no active referral link"))?;
    caller.refuse_self(referrer)?;
    let insert = query!(
        "INSERT INTO referral_rewards SELECT $1, $2, $3, $4, round($5::float8::numeric, 2), false, $6 WHERE NOT EXISTS (
             SELECT FROM referral_rewards WHERE referred_id = $3 AND trigger_type = $4 AND $4 = 'FIRST_PAYMENT' AND NOT clawed_back)",
        id,
        referrer,
        input.user_id,
        input.trigger_type.as_str(),
        amount,
        clock::now(),
    );
    if insert.execute(&mut *tx).await?.rows_affected() == 0 {
        return Err(refuse(409, "admin.referrals.already_converted", "That user's first payment is recorded already"));
    }
    audit::action(&mut *tx, "admin.referral.converted", caller.id, target("reward", id), json!({ "amount": amount }))
        .await?;
    let reward = find(&mut *tx, id).await?;
    caller.commit(tx, Created(reward)).await
}

pub async fn claw_back(app: App, caller: Caller, Id(id): Id) -> Result<Saved<Data<AdminReward>>> {
    let mut tx = app.db.begin().await?;
    find(&mut *tx, id).await?;
    let take_back = query!(
        "WITH taken AS (UPDATE referral_rewards SET clawed_back = true WHERE id = $1 AND NOT clawed_back RETURNING *)
         UPDATE referral_links l SET total_earnings = total_earnings - amount,
                                     conversions = greatest(0, conversions - (trigger_type <> 'REGISTRATION')::integer)
         FROM taken WHERE l.user_id = taken.user_id",
        id,
    );
    if take_back.execute(&mut *tx).await?.rows_affected() == 0 {
        return Err(refuse(409, "admin.referrals.already_clawed_back", "That reward has been taken back already"));
    }
    audit::action(&mut *tx, "admin.referral.clawed_back", caller.id, target("reward", id), json!({})).await?;
    let reward = find(&mut *tx, id).await?;
    caller.commit(tx, Data(reward)).await
}

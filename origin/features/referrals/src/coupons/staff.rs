use super::Money;
use kernel::database::broken_unique;
use kernel::http::paging::{Search, needle};
use kernel::period::ensure_period;
use kernel::prelude::*;

use lintel_shared::input::{Int, Needed};

const ANY_PURCHASE: &str = "BOTH";

choice! {
    pub enum Reduction { Fixed = "FIXED", Percentage = "PERCENTAGE" }
}

input! {
    pub struct CouponFields<const IS_NEW: bool> {
        code: Needed<Filled<50>, IS_NEW>,
        r#type: Needed<Reduction, IS_NEW>,
        value: Needed<Money, IS_NEW>,
        applies_to: Patch<Filled<50>>,
        min_purchase: Patch<Money>,
        max_uses: Patch<Int<1, { i32::MAX }>>,
        per_user_limit: Patch<Int<1, { i32::MAX }>>,
        active: Patch<bool>,
        starts_at: Patch<DateTime<Utc>>,
        ends_at: Patch<DateTime<Utc>>,
    }
}

reply! {
    #[derive(Default)]
    pub struct Coupon {
        id: Uuid,
        code: String,
        r#type: String,
        value: f64,
        applies_to: String,
        min_purchase: Option<f64>,
        max_uses: Option<i32>,
        per_user_limit: i32,
        active: bool,
        starts_at: Option<DateTime<Utc>>,
        ends_at: Option<DateTime<Utc>>,
        uses: i64,
    }
}

async fn load(db: impl PgExecutor<'_>, ids: &[Uuid]) -> sqlx::Result<Vec<Coupon>> {
    query_as!(
        Coupon,
        r#"SELECT id, code, type, value::float8 AS "value!", applies_to, min_purchase::float8, max_uses, per_user_limit, active,
                  starts_at, ends_at, (SELECT count(*) FROM coupon_uses WHERE coupon_id = c.id) AS "uses!"
           FROM coupons c WHERE id = ANY($1) ORDER BY code"#,
        ids,
    )
    .fetch_all(db)
    .await
}

impl Coupon {
    async fn lock(tx: &mut PgConnection, id: Uuid) -> Result<Self> {
        query!("SELECT id FROM coupons WHERE id = $1 FOR UPDATE", id).fetch_optional(&mut *tx).await?;
        Ok(load(tx, &[id]).await?.pop().ok_or_else(ApiError::not_found)?)
    }

    async fn save<const IS_NEW: bool>(
        mut self,
        tx: &mut PgConnection,
        caller: &Caller,
        fields: CouponFields<IS_NEW>,
    ) -> Result<Self> {
        self.code = fields.code.0.map_or(self.code, |code| code.0);
        self.r#type = fields.r#type.0.map_or(self.r#type, |kind| kind.as_str().into());
        self.value = fields.value.0.map_or(self.value, |value| value.0);
        fields.applies_to.map(|text| text.0).apply_or(&mut self.applies_to, ANY_PURCHASE.into());
        fields.min_purchase.map(|amount| amount.0).apply(&mut self.min_purchase);
        fields.max_uses.map(|count| count.0).apply(&mut self.max_uses);
        fields.per_user_limit.map(|count| count.0).apply_or(&mut self.per_user_limit, 1);
        fields.active.apply_or(&mut self.active, true);
        fields.starts_at.apply(&mut self.starts_at);
        fields.ends_at.apply(&mut self.ends_at);
        ensure_period(self.starts_at, self.ends_at)?;
        if self.r#type == Reduction::Percentage.as_str() && self.value > 100.0 {
            return Err(
                ApiError::invalid("value", problem("percentage", "must be at most 100 for a percentage")).into()
            );
        }
        query!(
            "INSERT INTO coupons VALUES ($1, $2, $3, $4::float8, $5, $6::float8, $7, $8, $9, $10, $11)
             ON CONFLICT (id) DO UPDATE SET code = $2, type = $3, value = $4, applies_to = $5, min_purchase = $6, max_uses = $7,
                 per_user_limit = $8, active = $9, starts_at = $10, ends_at = $11",
            self.id,
            self.code,
            self.r#type,
            self.value,
            self.applies_to,
            self.min_purchase,
            self.max_uses,
            self.per_user_limit,
            self.active,
            self.starts_at,
            self.ends_at,
        )
        .execute(&mut *tx)
        .await
        .map_err(|error| match broken_unique(&error) {
            Some(_) => refuse(409, "admin.coupons.exists", "A coupon has that code already"),
            None => error.into(),
        })?;
        let event = if IS_NEW { "admin.coupon.created" } else { "admin.coupon.updated" };
        audit::action(tx, event, caller.id, target("coupon", self.id), json!(self)).await?;
        Ok(self)
    }
}

pub async fn list(app: App, Query(query): Query<Search>) -> Result<Data<Paged<Coupon>>> {
    let paging = query.paging();
    let found = query!(
        r#"WITH found AS NOT MATERIALIZED (
               SELECT id, code FROM coupons WHERE strpos(lower(code), $1) > 0
           )
           SELECT ARRAY(SELECT id FROM found ORDER BY code LIMIT $2 OFFSET $3) AS "ids!",
                  (SELECT count(*) FROM found) AS "total!""#,
        needle(query.search.as_deref()),
        paging.limit(),
        paging.offset(),
    );
    let found = found.fetch_one(&app.db).await?;
    Ok(Data(paging.of(load(&app.db, &found.ids).await?, found.total)))
}

pub async fn create(
    app: App,
    caller: Caller,
    Body(fields): Body<CouponFields<true>>,
) -> Result<Saved<Created<Coupon>>> {
    let blank = Coupon {
        id: Uuid::new_v4(),
        applies_to: ANY_PURCHASE.into(),
        per_user_limit: 1,
        active: true,
        ..Coupon::default()
    };
    let mut tx = app.db.begin().await?;
    let coupon = blank.save(&mut tx, &caller, fields).await?;
    caller.commit(tx, Created(coupon)).await
}

pub async fn update(
    app: App,
    caller: Caller,
    Id(id): Id,
    Body(fields): Body<CouponFields<false>>,
) -> Result<Saved<Data<Coupon>>> {
    let mut tx = app.db.begin().await?;
    let coupon = Coupon::lock(&mut tx, id).await?.save(&mut tx, &caller, fields).await?;
    caller.commit(tx, Data(coupon)).await
}

pub async fn delete(app: App, caller: Caller, Id(id): Id) -> Result<Saved<NoContent>> {
    let mut tx = app.db.begin().await?;
    let coupon = Coupon::lock(&mut tx, id).await?;
    if coupon.uses > 0 {
        return Err(refuse(409, "admin.coupons.used", "That coupon has been used. Switch it off instead"));
    }
    query!("DELETE FROM coupons WHERE id = $1", id).execute(&mut *tx).await?;
    audit::action(&mut *tx, "admin.coupon.deleted", caller.id, target("coupon", id), json!(coupon)).await?;
    caller.commit(tx, NoContent).await
}

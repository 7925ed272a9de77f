pub mod staff;

use kernel::prelude::*;
use lintel_shared::input::{Field, Value};
use rust_decimal::{Decimal, RoundingStrategy};

const LARGEST_AMOUNT: f64 = 1e12;
const LARGEST_SUM: f64 = 1e9;

pub struct Amount(Decimal);

impl Field for Amount {
    /// By way of its shortest digits, so that 19.99 is exactly that.
    fn parse(value: &Value) -> Result<Self, Problem> {
        let number = value.as_f64().filter(|number| (1.0..=LARGEST_AMOUNT).contains(number));
        let amount = number.and_then(|number| number.to_string().parse().ok());
        amount.map(Self).ok_or_else(|| {
            problem("number", format!("must be a number from 1 to {LARGEST_AMOUNT}")).between(1, LARGEST_AMOUNT)
        })
    }

    fn schema() -> Value {
        json!({ "type": "number", "minimum": 1, "maximum": LARGEST_AMOUNT })
    }
}

/// What staff enter: a sum with at most two decimals.
pub struct Money(pub f64);

impl Field for Money {
    fn parse(value: &Value) -> Result<Self, Problem> {
        let has_cents =
            |amount: &f64| amount.to_string().split_once('.').is_none_or(|(_, decimals)| decimals.len() <= 2);
        let amount = value.as_f64().filter(|amount| (0.0..=LARGEST_SUM).contains(amount)).filter(has_cents);
        let phrase = || format!("must be a number from 0 to {LARGEST_SUM}, with at most two decimals");
        amount.map(Self).ok_or_else(|| problem("money", phrase()).with("max", LARGEST_SUM))
    }

    fn schema() -> Value {
        json!({ "type": "number", "minimum": 0, "maximum": LARGEST_SUM })
    }
}

input! {
    pub struct Purchase { code: String, transaction_amount: Amount, applies_to: String }
}

reply! {
    pub struct Discount {
        discount: f64,
    }
}

fn as_number(amount: Decimal) -> f64 {
    amount.to_string().parse().unwrap_or_default()
}

/// Half a cent rounds up, but never to more than the purchase.
fn discount(is_percentage: bool, value: Decimal, amount: Decimal) -> Decimal {
    let exact = if is_percentage { amount * value / Decimal::ONE_HUNDRED } else { value };
    exact.round_dp_with_strategy(2, RoundingStrategy::MidpointAwayFromZero).min(amount.trunc_with_scale(2))
}

pub async fn apply(app: App, caller: Caller, Body(input): Body<Purchase>) -> Result<Saved<Data<Discount>>> {
    super::ensure_enabled(app)?;
    let (now, Amount(amount)) = (clock::now(), input.transaction_amount);
    let mut tx = app.db.begin().await?;
    // The lock makes uses of one coupon count one after another.
    let coupon = query!("SELECT * FROM coupons WHERE code = $1 AND active FOR UPDATE", input.code)
        .fetch_optional(&mut *tx)
        .await?;
    let coupon = coupon.ok_or_else(|| refuse(400, "referral.coupon.invalid", "There is no such coupon"))?;
    if coupon.starts_at.is_some_and(|start| now < start) {
        return Err(refuse(400, "referral.coupon.not_active", "This coupon is not valid yet"));
    }
    if coupon.ends_at.is_some_and(|end| end < now) {
        return Err(refuse(400, "referral.coupon.expired", "This coupon has expired"));
    }
    if coupon.applies_to != "BOTH" && coupon.applies_to != input.applies_to {
        return Err(refuse(400, "referral.coupon.not_applicable", "This coupon is for something else"));
    }
    if let Some(min) = coupon.min_purchase.filter(|min| amount < *min) {
        return Err(refuse(400, "referral.coupon.min_purchase", format!("This coupon needs at least {min}"))
            .with("min", as_number(min)));
    }
    let uses = query!(
        r#"SELECT count(*) AS "all!", count(*) FILTER (WHERE user_id = $2) AS "own!" FROM coupon_uses WHERE coupon_id = $1"#,
        coupon.id,
        caller.id,
    );
    let uses = uses.fetch_one(&mut *tx).await?;
    if coupon.max_uses.is_some_and(|max| uses.all >= max.into()) {
        return Err(refuse(400, "referral.coupon.usage_limit", "This coupon is used up"));
    }
    if uses.own >= coupon.per_user_limit.into() {
        return Err(refuse(400, "referral.coupon.already_used", "You have already used this coupon"));
    }

    let discount = discount(coupon.r#type == "PERCENTAGE", coupon.value, amount);
    query!("INSERT INTO coupon_uses VALUES ($1, $2, $3, $4, $5)", Uuid::new_v4(), coupon.id, caller.id, discount, now)
        .execute(&mut *tx)
        .await?;
    audit::record(&mut *tx, "referral.coupon.applied", caller.id, json!({ "code": coupon.code, "discount": discount }))
        .await?;
    caller.commit(tx, Data(Discount { discount: as_number(discount) })).await
}

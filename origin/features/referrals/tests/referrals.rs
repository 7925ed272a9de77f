use accounts::auth::sign_up::NewAccount;
use testkit::json;

#[test]
fn a_payment_that_is_recorded_again_with_its_key_is_credited_once() {
    testkit::run(async |lintel| {
        let (ana, admin) = (lintel.user("ana").await, lintel.admin("boss").await.with("idempotency-key", "once"));
        let link = ana.get("referral/link").await.ok();
        let fan = lintel.seed(NewAccount { referral_code: link["code"].as_str(), ..NewAccount::default() }).await;
        let payment = json!({ "userId": fan.id, "triggerType": "RECURRING_PAYMENT", "amount": 4.5 });
        let record = async || admin.post("admin/referrals/conversions", payment.clone()).await.ok();
        assert_eq!(record().await, record().await);
        let link = &ana.get("referral/dashboard").await.ok()["link"];
        assert_eq!(
            [&link["signups"], &link["conversions"], &link["totalEarnings"]],
            [&json!(1), &json!(1), &json!("4.50")]
        );
    });
}

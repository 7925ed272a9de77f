use testkit::json;

#[test]
fn a_block_that_fails_ends_no_follow_and_one_that_holds_ends_both() {
    testkit::run(async |lintel| {
        let (ana, bob) = (lintel.user("ana").await, lintel.user("bob").await);
        ana.post(&format!("users/{}/follow", bob.id), json!({})).await.ok();
        bob.post(&format!("users/{}/follow", ana.id), json!({})).await.ok();
        let block = async || ana.post(&format!("users/block/{}", bob.id), json!({})).await.status;

        lintel.execute("ALTER TABLE blocks ADD CONSTRAINT crash CHECK (false)").await;
        assert_eq!((block().await, lintel.count("follows").await), (500, 2));
        lintel.execute("ALTER TABLE blocks DROP CONSTRAINT crash").await;
        assert_eq!((block().await, lintel.count("follows").await), (200, 0));
    });
}

#[test]
fn a_report_that_is_sent_again_with_its_key_is_filed_once() {
    testkit::run(async |lintel| {
        let (ana, bob) = (lintel.user("ana").await.with("idempotency-key", "once"), lintel.user("bob").await);
        let report = json!({ "targetType": "user", "targetId": bob.id, "reason": "Spam" });
        let file = async || ana.post(&format!("users/{}/report", bob.id), report.clone()).await.ok();
        assert_eq!(file().await, file().await);
        assert_eq!(lintel.count("abuse_reports").await, 1);
    });
}

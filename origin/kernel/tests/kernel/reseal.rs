use lintel_kernel::prelude::*;
use lintel_kernel::reseal::reseal;
use testkit::FIRST_KEY;

static VAULT: Feature =
    Feature { tables: &[Table::main("vault", Fate::Impersonal).sealing("sealed_secret")], ..Feature::named("vault") };

#[test]
fn a_new_features_secret_moves_to_the_new_key_with_the_rest() {
    testkit::run_with(&VAULT, async |lintel| {
        let sealed = hex::encode(lintel.app.config.keyring.seal(b"kept"));
        lintel.execute(&format!("CREATE TABLE vault AS SELECT decode('{sealed}', 'hex') AS sealed_secret")).await;
        let second_key = format!("second:{}", "2".repeat(64));
        reseal(lintel.other_origin(&format!("{second_key},{FIRST_KEY}")).await.app).await.unwrap();

        let app = lintel.other_origin(&second_key).await.app;
        let sealed: Vec<u8> = sqlx::query_scalar("SELECT sealed_secret FROM vault").fetch_one(&app.db).await.unwrap();
        assert_eq!(app.config.keyring.open(&sealed).unwrap(), b"kept");
    });
}

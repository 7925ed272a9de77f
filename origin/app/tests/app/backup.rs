use kernel::prelude::*;
use kernel::product::Product;
use lintel_origin::backup;
use sqlx::SqlSafeStr;
use sqlx::migrate::{Migration, MigrationType, Migrator};
use testkit::LINTEL;

const CIRCLE: &str = "
    CREATE TABLE hens (id integer PRIMARY KEY, hatched_from integer NOT NULL);
    CREATE TABLE eggs (id integer PRIMARY KEY, laid_by integer NOT NULL REFERENCES hens ON DELETE CASCADE);
    ALTER TABLE hens ADD FOREIGN KEY (hatched_from) REFERENCES eggs";

const FOREIGN_KEYS: &str =
    "SELECT conname || pg_get_constraintdef(oid) FROM pg_constraint WHERE contype = 'f' ORDER BY 1";

#[test]
fn tables_that_refer_to_each_other_are_restored_with_their_keys() {
    let circle = Migration::new(9999, "circle".into(), MigrationType::Simple, CIRCLE.into_sql_str(), false);
    let migrations = Migrator::with_migrations(LINTEL.main_migrations.iter().cloned().chain([circle]).collect());
    let product = &*Box::leak(Box::new(Product { main_migrations: Box::leak(Box::new(migrations)), ..LINTEL }));
    testkit::run_product(product, async |lintel| {
        lintel.creator("ana").await;
        lintel.execute("WITH hen AS (INSERT INTO hens VALUES (1, 2)) INSERT INTO eggs VALUES (2, 1)").await;
        let file = lintel.app.config.data.join("backup.zip");
        std::fs::create_dir_all(&lintel.app.config.data).unwrap();
        backup::back_up(lintel.app, &file).await.unwrap();

        let config = lintel.blank_config();
        backup::restore(product, &config, &file, false).await.unwrap();
        let restored = App::open(product, config).await.unwrap();
        let rows = "SELECT count(*) FROM hens JOIN eggs ON laid_by = hens.id AND hatched_from = eggs.id, pages";
        assert_eq!(sqlx::query_scalar::<_, i64>(rows).fetch_one(&restored.db).await.unwrap(), 1);
        let keys = async |app: App| sqlx::query_scalar::<_, String>(FOREIGN_KEYS).fetch_all(&app.db).await.unwrap();
        assert_eq!(keys(restored).await, keys(lintel.app).await);
    });
}

use crate::Settings;
use kernel::prelude::*;
use kernel::random;

/// People type them in lower case, and without the dash.
fn hash(app: App, user_id: Uuid, typed: &str) -> Vec<u8> {
    let code: String = typed.chars().filter(char::is_ascii_alphanumeric).collect();
    app.hash("backup code", format!("{user_id}:{}", code.to_ascii_uppercase()))
}

pub async fn delete_all(tx: &mut PgConnection, user_id: Uuid) -> sqlx::Result<()> {
    query!("DELETE FROM backup_codes WHERE user_id = $1", user_id).execute(tx).await.map(drop)
}

pub async fn replace(app: App, tx: &mut PgConnection, user_id: Uuid) -> sqlx::Result<Vec<String>> {
    let half = || random::text(random::LEGIBLE, 4);
    let codes: Vec<_> = (0..Settings::of(app).backup_code_count).map(|_| format!("{}-{}", half(), half())).collect();
    let hashes: Vec<_> = codes.iter().map(|code| hash(app, user_id, code)).collect();
    delete_all(tx, user_id).await?;
    query!("INSERT INTO backup_codes SELECT $1, unnest($2::bytea[])", user_id, &hashes).execute(tx).await?;
    Ok(codes)
}

pub async fn spend(app: App, tx: &mut PgConnection, user_id: Uuid, typed: &str) -> sqlx::Result<bool> {
    let spend =
        query!("DELETE FROM backup_codes WHERE user_id = $1 AND code_hash = $2", user_id, hash(app, user_id, typed));
    Ok(spend.execute(tx).await?.rows_affected() == 1)
}

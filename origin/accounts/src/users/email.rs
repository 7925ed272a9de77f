use crate::auth::account::Account;
use crate::auth::challenges::Purpose;
use crate::auth::{masks, passwords, sign_up, verification};
use kernel::prelude::*;
use kernel::providers::mx;
use lintel_shared::input::Email;

input! {
    pub struct NewEmail { new_email: Email, password: passwords::Typed<8> }
}

/// The address changes only when the link that is mailed to it has been followed.
pub async fn change(app: App, caller: Caller, Body(input): Body<NewEmail>) -> Result<Saved<Data<Message>>> {
    let codes = ["user.change_email.password_required", "user.change_email.password_incorrect"];
    passwords::confirm(app, caller.id, &input.password, codes).await?;
    let holder = Account::by_contact(&app.db, &input.new_email).await?.map(|account| account.id);
    if holder == Some(caller.id) {
        return Err(refuse(400, "user.change_email.email_same", "That is already your address"));
    }
    if let Some(objection) = mx::objection(app, &input.new_email).await {
        return Err(refuse(
            400,
            "user.change_email.email_invalid",
            format!("That address cannot be used: {objection}"),
        ));
    }
    if holder.is_some() {
        return Err(verification::email_taken());
    }
    if sign_up::was_erased(&app.db, &input.new_email).await? {
        return Err(refuse(
            409,
            "user.change_email.email_previously_deleted",
            "That address belonged to a deleted account",
        ));
    }

    let mut tx = app.db.begin().await?;
    Account::lock(&mut tx, caller.id).await?;
    verification::send_link(app, &mut tx, Purpose::ChangeEmail, caller.id, &input.new_email).await?;
    audit::record(&mut *tx, "user.email_change.requested", caller.id, json!({ "to": masks::email(&input.new_email) }))
        .await?;
    caller
        .commit(tx, Data(Message { message: "Verification email sent to your new address. Please check your inbox." }))
        .await
}

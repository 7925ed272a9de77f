use super::print;
use accounts::access::first_admin::{self, Made, PASSWORD_LINK_LIFE};
use anyhow::{Context, Result, anyhow};
use kernel::app::App;
use lintel_shared::input::Email;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Make an account an admin. If there is none, or it is unconfirmed, start it afresh and print a link to set its password.
    Create { email: String },
    /// Print a link, good for an hour, that makes the first admin. Prints nothing if there is one.
    SetupLink,
}

impl Command {
    pub async fn run(self, app: App) -> Result<()> {
        let Self::Create { email } = self else { return first_admin::setup_link(app).await?.map_or(Ok(()), print) };
        let email = Email::new(&email).with_context(|| format!("`{email}` is not an email address"))?;
        let (address, hours) = (&*email, PASSWORD_LINK_LIFE.num_hours());
        print(match first_admin::create(app, &email).await.map_err(|refusal| anyhow!(refusal.0.message))? {
            Made::Existing { is_active: true } => format!("{address} is an admin."),
            Made::Existing { is_active: false } => {
                format!("{address} is an admin, but the account is paused or suspended.")
            }
            Made::Afresh { password_link } => {
                format!("{address} is an admin. Set its password within {hours} hours:\n{password_link}")
            }
        })
    }
}

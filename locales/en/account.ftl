account-title = Account
account-profile = Profile
account-public-profile = Public profile
account-verification = Verification
account-security = Security
account-data = Data
account-address = Page address
account-address-about = If you change it, your old link and its QR code stop working.
account-change-username = Change username
account-no-email = This account has no email address.
account-add-email = Add an address
account-change-email = Change email
account-new-email = New email
account-send-link = Send confirmation link
account-email-sent = We sent a link to { $email }. Your address changes once you confirm it there.
account-change-needs-password = Changing it takes a password.
account-add-needs-password = Adding one takes a password.
account-set-password = Set a password

## Password

account-password-about = Changing it logs you out on your other devices.
account-password-change = Change password
account-password-current = Current password
account-password-changed = Password changed
account-password-none = You log in through another service, and have no password.
account-password-mail-link = Mail me a link to set one
account-password-link-sent = The link is on its way
account-password-none-by-text = You log in with a texted code, and have no password.
account-password-by-text = Set a password by text
account-password-your-number = Enter this account's number, { $mask }, in full.
account-password-texted-to = If { $phone } is this account's number, a code is on its way.
account-password-needs-phone = To set one, first add a phone number below.

## Two factor

account-two-factor-title = Two-factor authentication
account-two-factor-about = Logging in also takes a code, so a stolen password is not enough.
account-two-factor-on = On
account-two-factor-in-use = In use
account-two-factor-app = Authenticator app
account-two-factor-app-hint = The safest way. It works offline too.
account-two-factor-channels-email-name = Code by email
account-two-factor-channels-email-missing = This account has no email address.
account-two-factor-channels-email-start = Use email
account-two-factor-channels-sms-name = Code by text
account-two-factor-channels-sms-missing = Add a phone number first.
account-two-factor-channels-sms-start = Use texts
account-two-factor-goes-to = Goes to { $target }
account-two-factor-one-channel = Choosing email replaces texts, and the other way round. With an authenticator, texts always back it up.
account-two-factor-turned-on = Turned on
account-two-factor-set-up = Set up
account-two-factor-scan = Scan this with your authenticator app, then enter the code that it shows. On this phone?
account-two-factor-open-app = Open the app.
account-two-factor-qr-alt = A QR code for your authenticator app
account-two-factor-or-type = Or type this key into the app:
account-two-factor-turn-on = Turn on
account-two-factor-codes = Backup codes
account-two-factor-keep-codes = Keep these backup codes somewhere safe. Each logs you in once if you cannot get a code. They are shown only now.
account-two-factor-saved-log-in = I saved them, log in again
account-two-factor-saved = I saved them
account-two-factor-renew = New backup codes
account-two-factor-renew-hint = From your authenticator app. Your old backup codes will stop working.
account-two-factor-replace = Replace the codes
account-two-factor-turn-off = Turn off
account-two-factor-off-hint = This turns off every kind of code, and logs you out on every device.
account-two-factor-either-code = Authenticator code or backup code

## Phone

account-phone-title = Phone
account-phone-about = We text codes to it: for two-factor authentication, or to reset your password.
account-phone-add = Add a number
account-phone-change = Change number
account-phone-number = Phone number
account-phone-format = Start with + and the country code, like +44 7700 900123.
account-phone-send = Text me a code
account-phone-confirm = Confirm number
account-phone-remove = Remove
account-phone-remove-warning = You will no longer be able to log in or reset your password with a code texted to it.
account-phone-really-remove = Remove the number
account-phone-removed = Number removed

## Devices

account-devices-title = Devices
account-devices-about = Where you are logged in, and when each was last active.
account-devices-unknown = Unknown device
account-devices-current = This device
account-devices-end = Log out { $device }
account-devices-end-others = Log out all other devices
account-devices-end-all = Log out everywhere
account-devices-end-all-warning = This logs you out here too, and no device stays trusted.

## Trusted devices

account-trusted-devices-title = Trusted devices
account-trusted-devices-about = These log in with your password alone. Any other also needs a code that we mail you.
account-trusted-devices-times = Last used { $used } · Trusted until { $until }
account-trusted-devices-forget = Forget
account-trusted-devices-forget-one = Forget { $device }
account-trusted-devices-forgotten = Device forgotten

## Referrals

account-referrals-title = Referrals
account-referrals-link = Your referral link
account-referrals-about = People who sign up through it are counted here.
account-referrals-clicks = Clicks
account-referrals-signups = Sign-ups
account-referrals-conversions = Conversions
account-referrals-earned = Earned
account-referrals-rewards = Rewards
account-referrals-no-rewards = Nobody has signed up through your link yet.
account-referrals-triggers-registration = Sign-up
account-referrals-triggers-first-payment = First payment
account-referrals-triggers-recurring-payment = Recurring payment

## Export

account-export-title = Export your data
account-export-about = A ZIP file with your account, your page, your uploads and your analytics.
account-export-request = Request export
account-export-again = Request a new one
account-export-working = Your export is being prepared. We will also mail you when it is ready.
account-export-ready = Your export of { $time } is ready.
account-export-failed = The export did not finish. Request a new one.
account-export-download = Download export

## Closing

account-closing-must-confirm = Tick this to go ahead.
account-closing-deactivate = Deactivate account
account-closing-deactivate-about = Takes your page offline and keeps everything. To come back, log in and open the link we mail you.
account-closing-deactivate-about-no-email = Takes your page offline and keeps everything. To come back, log in again.
account-closing-deactivate-confirm = Take my page offline and log me out everywhere
account-closing-deactivate-now = Deactivate now
account-closing-delete = Delete account
account-closing-delete-about = Takes your page offline now, and erases everything after a grace period. Until then you can undo it.
account-closing-delete-confirm = Erase my page, links and analytics when the grace period ends
account-closing-delete-now = Delete my account

auth-log-in = Log in
auth-log-out = Log out
auth-back-to-login = Back to login
auth-dead-link = This link no longer works

## Notices above the login form, after something that ended a login or made one possible

auth-notices-verified = Your email is confirmed. Log in to continue.
auth-notices-reset = Your password is changed. Log in with the new one.
auth-notices-password-set = Your password is set. Log in again, by text or with your username if you have one.
auth-notices-two-factor-on = Two-factor authentication is on. Log in again, with a code this time.
auth-notices-two-factor-off = Two-factor authentication is off. Log in again.
auth-notices-logged-out-everywhere = You are logged out on every device.
auth-notices-deactivated = Your account is deactivated. To come back, log in, and we will mail you a link.
auth-notices-deactivated-no-email = Your account is deactivated. To come back, log in again.
auth-notices-deleting = Your account is scheduled for deletion. To undo that, log in or use the link that we mailed you.
auth-notices-restored = Your account is active again. Log in to continue.

## Sign up

auth-sign-up-title = One page for all your links
auth-sign-up-about = Claim your name, and see who comes.
auth-sign-up-submit = Create my account
auth-sign-up-accept = I accept the { $terms } and the { $privacy }
auth-sign-up-terms = terms of service
auth-sign-up-privacy = privacy policy
auth-sign-up-must-accept = Tick this to create an account.
auth-sign-up-have-account = Already have an account?
auth-sign-up-invited-only = Sign-up is by invitation. Use the email address that was invited.
auth-sign-up-closed = Sign-up is closed
auth-sign-up-closed-about = This site is not taking new accounts at the moment.

## Login

auth-login-title = Welcome back
auth-login-name = Email or username
auth-login-needed = Log in to go on. You will come straight back here.
auth-login-failed = That login did not work. Try again.
auth-login-continuing = Logging you in
auth-login-ended = Your login has ended. Log in again to carry on where you were.
auth-login-forgot = Forgot your password?
auth-login-no-account = New here?
auth-login-sign-up = Create your page
auth-login-join = Create an account

## New device

auth-new-device-title = Is this you?
auth-new-device-about = This device is new to us, so we mailed a code to { $address }.
auth-new-device-hint = After this, we will remember the device for a while.

## Login by text

auth-sms-login-title = Continue with your phone
auth-sms-login-about = We will text you a code. No password is needed.
auth-sms-login-sent-to = Enter the code that we texted to { $phone }.
auth-sms-login-other-number = Use another number
auth-sms-login-is-new = The code is right. This number has no account yet, so let us make one.
auth-sms-login-name = Your name

## Setup

auth-setup-title = Set up { $platform }
auth-setup-about = Create the first admin. This account will manage the site's users and settings.
auth-setup-submit = Create the admin account
auth-setup-no-token = Open the whole link that the server printed. The command “lintel admin setup-link” prints a new one.

## Confirming an address

auth-verify-check-mail = Check your email
auth-verify-sent-to = We sent a link to { $email }. Open it to confirm that the address is yours.
auth-verify-sent = We sent a link to the address of your account. Open it to confirm that the address is yours.
auth-verify-use-code = Use a code instead
auth-verify-send-code = Mail me a code
auth-verify-no-mail = No mail arrived?
auth-verify-resend = Send a new link
auth-verify-resent = If that address awaits confirmation, a link is on its way
auth-verify-title = Confirm your email
auth-verify-about = One tap, and this address belongs to your account.
auth-verify-submit = Confirm my email
auth-verify-confirmed = Your email is confirmed
auth-verify-dead-about = It has expired, or a newer one has replaced it.

## Resetting a password

auth-reset-forgot-title = Reset your password
auth-reset-forgot-about = We will mail you a link to choose a new one.
auth-reset-ask = Send the link
auth-reset-sent-to = If { $email } has an account, a link to reset its password is on its way. Open the link, or enter the code from the same mail here.
auth-reset-by-text = Get a code by text instead
auth-reset-by-mail = Get a link by email instead
auth-reset-text-about = We will text a code to the phone number of your account.
auth-reset-again = Start again
auth-reset-check-phone = Check your phone
auth-reset-texted-to = If { $phone } belongs to an account, a code is on its way.
auth-reset-title = Choose a new password
auth-reset-about = This logs you out on every device.
auth-reset-submit = Set password
auth-reset-new-link = Ask for a new link

## Second factor

auth-second-factor-title = One more step
auth-second-factor-about-waiting = Your account also takes a code.
auth-second-factor-about-email = Enter the code that we mailed to you.
auth-second-factor-about-totp = Enter the code from your authenticator app.
auth-second-factor-about-backup = Enter one of the backup codes that you saved. Each works once.
auth-second-factor-about-sms = Enter the code that we texted to your phone.
auth-second-factor-use-totp = Use the authenticator app
auth-second-factor-use-backup = Use a backup code
auth-second-factor-use-sms = Text me a code
auth-second-factor-use-email = Mail me a code
auth-second-factor-backup-code = Backup code

## Appeal

auth-appeal-title = This account is suspended
auth-appeal-about = If you think that this is a mistake, tell us why.
auth-appeal-given = The reason given: { $reason }
auth-appeal-reason = Your appeal
auth-appeal-submit = Send appeal
auth-appeal-sent = Your appeal has been sent, and will be reviewed.

## Reactivate

auth-reactivate-title = Reactivate your account
auth-reactivate-paused = The account is paused, and its page is offline.
auth-reactivate-paused-of = The account of { $email } is paused, and its page is offline.
auth-reactivate-deletion-on = It will be erased for good on { $date }, unless you keep it.
auth-reactivate-submit = Reactivate my account
auth-reactivate-expired = This link has expired or was used already. Log in, and we will help you from there.
auth-reactivate-deleted = This account has been erased, and cannot be brought back.
auth-reactivate-pending-title = Your account is being deleted
auth-reactivate-keep = Keep my account

## Login through other services

auth-providers-names-google = Google
auth-providers-names-apple = Apple
auth-providers-names-x = X
auth-providers-or = or
auth-providers-continue-with = Continue with { $name }
auth-providers-implies = If that creates your account, you accept the { $terms } and the { $privacy }.
auth-providers-title = Linked logins
auth-providers-none-offered = This site offers no login through other services.
auth-providers-link = Link
auth-providers-link-one = Link { $name }
auth-providers-unlink = Unlink
auth-providers-unlink-one = Unlink { $name }
auth-providers-is-linked = You can log in with it.
auth-providers-not-linked = Not linked.
auth-providers-linked = { $name } is linked
auth-providers-back-to-account = Back to your account

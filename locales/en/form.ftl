form-required = Fill this in.
form-used = { $count } of { $max } characters
form-email = Email
form-bad-email = Enter an address like name@example.com.
form-password = Password
form-new-password = New password
form-password-rule = 8 or more characters, with a capital, a small letter and a digit.
form-show = Show what is typed
form-hide = Hide what is typed
form-code = Six-digit code
form-bad-code = Enter all six digits.
form-resend-code = Send a new code
form-code-resent = A new code is on its way

## Username

form-username-label = Username
form-username-rule = Use { $min } to { $max } letters, digits, dots, dashes or underscores.
form-username-free = { $name } is available.
form-username-taken = { $name } is taken.

### What is wrong with a field. Each id is `field-` and the `code` of an entry in `details.fields`, whose `params` are
### the variables.

field-invalid = This is not valid.
field-in-item = Item { $item }: { $problem }
field-in-text = “{ $text }”: { $problem }

## Missing, or of the wrong type

field-required = Fill this in.
field-not-text = Enter some text.
field-not-boolean = Choose yes or no.
field-not-list = Enter a list.
field-not-object = Enter a JSON object.
field-not-accepted = Tick this to go on.
field-nul-character = This holds an invisible character that cannot be stored. Type it anew.
field-unknown = This no longer exists. Reload to see what does.
field-unreadable = The request did not arrive whole. Try again.

## Sizes and ranges

field-exact-length = Use exactly { $length } characters.
field-length = Use { $min } to { $max } characters.
field-too-long = Use at most { $max } characters.
field-too-many = List at most { $max }.
field-too-large = This is over the limit of { $maxBytes } bytes.
field-whole-number = Enter a whole number from { $min } to { $max }.
field-not-whole = Enter a whole number.
field-number = Enter a number from { $min } to { $max }.
field-negative = Enter a number, 0 or more.
field-money = Enter an amount from 0 to { $max }, with at most two decimals.
field-percentage = A percentage is at most 100.
field-one-of = Choose one of: { $options }.
field-some-of = Choose one or more of: { $options }.
field-twice = The same name is there twice.
field-conflict = This does not go with your other choices.

## Forms of text

field-email = Enter an address like name@example.com.
field-phone = Enter a plus sign, the country code and the number, like +15551234567.
field-url = Enter a web address, like https://example.com.
field-uuid = This is not an ID.
field-username = Use only small letters, digits, dots, dashes and underscores.
field-slug = Use 1 to 40 small letters, digits, dashes or underscores.
field-key = Use a letter, and then up to 39 letters, digits or underscores.
field-weak-password = Use a capital, a small letter and a digit.
field-six-digits = Enter all six digits.
field-only-tags = Enter some text beside the HTML tags.
field-encoding = Name an encoding, like utf-8 or windows-1252.

## Times

field-date = Enter a date, like 2026-05-01.
field-time = Enter a date and a time.
field-time-zone = Name a time zone, like Europe/Berlin.
field-in-the-past = Choose a time in the future.
field-ends-before-start = The end must come after the start.
field-range-too-long = Choose a range of at most { $maxDays } days.
field-too-many-points = That is more than { $maxPoints } points. Choose a longer interval or a shorter range.

## Particular fields

field-admin-role = The admin role holds every permission already.
field-challenge-spent = The phone number's code has expired or was used. Ask for a new one.
field-min-above-max = The minimum cannot be above the maximum.
field-max-too-high = The maximum is at most { $max }.
field-no-options = A choice needs options.
field-no-addresses = List an address, or let in anyone with the link.
field-reason-required = Say why, so that the user knows.

## A spreadsheet and its cells

field-workbook = This is a workbook. Save it as CSV first.
field-utf-32 = This file is in UTF-32. Save it as UTF-8 first.
field-wrong-encoding = Line { $line } is not valid { $encoding }. Mend it, or name the file's encoding.
field-no-header = The file needs a header row with a column named title and one named url.
field-open-quote = Row { $row } opens a quote that is never closed.
field-too-many-rows = The file has { $count } rows, and at most { $max } are read.
field-cell-date = “{ $text }” is not a date like 2026-05-01 or 2026-05-01 18:00.
field-cell-ambiguous-date = “{ $text }” could have its day or its month first. Choose an order of dates, or write the year first, like 2026-05-01.
field-cell-flag = “{ $text }” is neither true nor false.

## Settings

field-one-line = Use one line of 1 to 60 characters.
field-origins = List sites without a path, like https://example.com.
field-calling-codes = List calling codes, like +1 and +44.
field-slugs = List one or more names of small letters, digits, dashes and underscores.
field-token = Use at least 16 ASCII characters, with no space.
field-mailbox = Enter an address, alone or as in Name <name@example.com>.
field-smtp-url = Enter an smtp:// or smtps:// address, with any special characters in the password percent-encoded.
field-private-key = Paste a P-256 private key in PEM form.
field-unknown-route = { $route } is no route's method and path.
field-shared-limit = { $route } shares the limit of { $other }. Change that one.
field-limit-range = Allow { $route } at least 1 request, in a window of 1 second to 31 days.

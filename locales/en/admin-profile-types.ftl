admin-profile-types-section = Profile types
admin-profile-types-section-about = Kinds of profile, and their fields.

admin-profile-types-about = A type says which details a user is asked for. Choosing one gives no role.
admin-profile-types-empty = There are no types. Users can be verified without one.
admin-profile-types-field-count =
    { $fields ->
        [one] { $fields } field
       *[other] { $fields } fields
    }
admin-profile-types-priority-of = priority { $priority }
admin-profile-types-add = New type
admin-profile-types-add-examples = Add the medical examples
admin-profile-types-examples-added = The examples are added
admin-profile-types-edit = Edit { $label }
admin-profile-types-save = Save the type
admin-profile-types-ask-delete = Delete { $label }
admin-profile-types-delete-about = Only a type that nobody has can be deleted.
admin-profile-types-confirm-delete = Delete for good
admin-profile-types-deleted = Deleted
admin-profile-types-label = Label
admin-profile-types-name = Name
admin-profile-types-name-rule = Small letters, digits and underscores, such as press_member.
admin-profile-types-priority = Review priority
admin-profile-types-priority-hint = From 0 to 1000. Lower ones are reviewed first.
admin-profile-types-capabilities = Capabilities
admin-profile-types-verified-capabilities = Capabilities once verified
admin-profile-types-capabilities-hint = Flags for your own clients to read, separated by commas.
admin-profile-types-field = Field { $position }
admin-profile-types-add-field = Add a field
admin-profile-types-remove-field = Remove field { $position }
admin-profile-types-field-name = Name in the API
admin-profile-types-field-name-rule = Up to 40 letters, digits and underscores, starting with a letter, such as pressCard.
admin-profile-types-field-name-fixed = Answers are kept under this name, so it cannot change.
admin-profile-types-kind = Kind
admin-profile-types-kinds-text = Text
admin-profile-types-kinds-integer = Whole number
admin-profile-types-kinds-boolean = Yes or no
admin-profile-types-kinds-choice = One of a list
admin-profile-types-bounds-min = Smallest
admin-profile-types-bounds-max = Largest
admin-profile-types-bounds-min-length = Shortest
admin-profile-types-bounds-max-length = Longest
admin-profile-types-whole-number = Enter a whole number.
admin-profile-types-options = Options, one on each line
admin-profile-types-required = Needed for verification
admin-profile-types-public = Others can see it

admin-reserved-names-section = Reserved names
admin-reserved-names-section-about = Usernames that nobody can take.

admin-reserved-names-search = Search names
admin-reserved-names-none = No names are reserved.
admin-reserved-names-reserve = Reserve
admin-reserved-names-reserve-one = Reserve a name
admin-reserved-names-username = Username
admin-reserved-names-reserved = Reserved
admin-reserved-names-remove-about = Anyone can then take this name, unless it is one of the site's own addresses.

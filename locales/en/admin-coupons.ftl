admin-coupons-section = Coupons
admin-coupons-section-about = Discount codes and their use.

admin-coupons-create = New coupon
admin-coupons-created = Coupon added
admin-coupons-submit = Add
admin-coupons-search = Search by code
admin-coupons-fields-code = Code
admin-coupons-type = Kind
admin-coupons-types-percentage = Percentage
admin-coupons-types-fixed = Fixed amount
admin-coupons-fields-value = Discount
admin-coupons-fields-applies-to = Applies to
admin-coupons-applies-to-hint = BOTH means any purchase.
admin-coupons-fields-min-purchase = Smallest purchase
admin-coupons-fields-max-uses = Uses in all
admin-coupons-no-limit = Empty means no limit.
admin-coupons-fields-per-user-limit = Uses for each user
admin-coupons-off = { $value } off
admin-coupons-percent-off = { $value }% off
admin-coupons-used =
    { $uses ->
        [one] used { GROUPED($uses) } time
       *[other] used { GROUPED($uses) } times
    }
admin-coupons-used-of =
    { $max ->
        [one] used { GROUPED($uses) } of { GROUPED($max) } time
       *[other] used { GROUPED($uses) } of { GROUPED($max) } times
    }
admin-coupons-only-for = only for { $kind }
admin-coupons-at-least = on { $amount } or more
admin-coupons-none = There are no coupons.
admin-coupons-delete-about = Its code stops working at once.

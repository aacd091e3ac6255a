from django.urls import path

from trainer.accounts import pages, sharing

urlpatterns = [
    path("accounts/", pages.accounts, name="accounts"),
    path("accounts/sign-in/", pages.sign_in, name="sign-in"),
    path("accounts/sign-out/", pages.sign_out, name="sign-out"),
    path("accounts/password/", pages.change_password, name="change-password"),
    path("accounts/link/<slug:token>/", pages.access_link, name="access-link"),
    path("accounts/<int:user_id>/", pages.change_account, name="change-account"),
    path("accounts/invitations/<int:link_id>/", pages.withdraw_invitation, name="withdraw"),
    path("share/<uuid:cohort_id>/", sharing.share, name="share"),
]

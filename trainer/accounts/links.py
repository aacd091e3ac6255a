"""One-time links. Only a digest is stored, so a copy of the database opens none of them."""

from datetime import timedelta
from hashlib import sha256

from axes.utils import reset as lift_lock_out
from django.contrib.auth.models import User
from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone

from trainer.accounts.models import AccessLink, new_token

_INVITATION_LASTS = timedelta(days=7)
_RESET_LASTS = timedelta(days=1)


def for_first_administrator() -> str | None:
    """A new link each time, for as long as there is no administrator."""
    AccessLink.objects.filter(user=None, invited="").delete()
    if User.objects.filter(is_superuser=True, is_active=True).exists():
        return None
    return _issue(_INVITATION_LASTS, administrator=True)


def for_invitation(name: str, administrator: bool) -> str:
    return _issue(_INVITATION_LASTS, invited=name, administrator=administrator)


def for_reset(user: User) -> str:
    AccessLink.objects.filter(user=user).delete()
    lift_lock_out(username=user.username)
    return _issue(_RESET_LASTS, user=user)


def unexpired() -> QuerySet[AccessLink]:
    return AccessLink.objects.filter(expires__gt=timezone.now())


def find(token: str) -> AccessLink | None:
    return unexpired().filter(digest=_digest(token)).exclude(user__is_active=False).first()


def _issue(lasts: timedelta, **fields: object) -> str:
    token = new_token()
    AccessLink.objects.create(digest=_digest(token), expires=timezone.now() + lasts, **fields)
    return reverse("access-link", args=[token])


def _digest(token: str) -> str:
    return sha256(token.encode()).hexdigest()

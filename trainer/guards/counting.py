"""Counts what a visitor does, and refuses what is past a limit."""

from dataclasses import dataclass
from ipaddress import IPv6Address, IPv6Network, ip_address
from math import ceil
from time import time

from django.db import transaction
from django.db.models import F, QuerySet
from django.http import HttpRequest, HttpResponse
from django.middleware.csrf import get_token
from django.utils.crypto import salted_hmac

from trainer.guards.models import Tally


class LimitError(Exception):
    """The middleware answers it with a 429."""

    def __init__(self, limit: "Limit", wait: float) -> None:
        self.seconds = max(1, ceil(wait))
        minutes = ceil(self.seconds / 60)
        when = f"{minutes} minutes" if minutes > 1 else "a minute"
        super().__init__(f"{limit.cause} Try again in {when}. {limit.remedy}".strip())

    def told_in(self, response: HttpResponse) -> HttpResponse:
        response.status_code = 429
        response["Retry-After"] = str(self.seconds)
        return response


@dataclass(frozen=True)
class Limit:
    """So many, in a period that begins with the first."""

    name: str
    most: int
    seconds: int
    cause: str = ""
    remedy: str = ""

    def of(self, *who: object) -> "Allowance":
        return Allowance(self, salted_hmac(self.name, repr(who), algorithm="sha256").hexdigest())


@dataclass(frozen=True)
class Allowance:
    """One browser's, address's or seat's share of a limit."""

    limit: Limit
    key: str

    @property
    def _row(self) -> QuerySet[Tally]:
        return Tally.objects.filter(key=self.key)

    @property
    def wait(self) -> float:
        """The seconds until there is more, or 0 if some is left."""
        spent = self._row.filter(count__gte=self.limit.most).first()
        return max(0.0, spent.until - time()) if spent else 0.0

    def check(self) -> None:
        if wait := self.wait:
            raise LimitError(self.limit, wait)

    def take(self) -> bool:
        """The update decides, so two processes cannot both have the last."""
        now = time()
        until = now + self.limit.seconds
        Tally.objects.bulk_create([Tally(self.key, 0, until)], ignore_conflicts=True)
        self._row.filter(until__lte=now).update(count=0, until=until)
        return bool(self._row.filter(count__lt=self.limit.most).update(count=F("count") + 1))


def spend(*allowances: Allowance) -> None:
    """One from each, or from none: a browser that is refused costs its neighbours nothing."""
    # Reading first keeps a flood of refusals away from the database's write lock.
    for allowance in allowances:
        allowance.check()
    with transaction.atomic():
        for allowance in allowances:
            if not allowance.take():
                raise LimitError(allowance.limit, allowance.wait)


def forget_old_counts() -> None:
    Tally.objects.filter(until__lte=time()).delete()


def browser_of(request: HttpRequest) -> str:
    """The CSRF cookie tells browsers apart without storing a session for each stranger."""
    get_token(request)
    return str(request.META["CSRF_COOKIE"])


def address_of(request: HttpRequest) -> str:
    given = str(request.META.get("REMOTE_ADDR", ""))
    try:
        address = ip_address(given)
    except ValueError:
        return given
    if not isinstance(address, IPv6Address):
        return given
    # One subscriber has a whole /64 to choose from.
    return str(address.ipv4_mapped or IPv6Network((int(address), 64), strict=False))

from importlib import import_module

from django.apps import AppConfig


class AccountsConfig(AppConfig):
    name = "trainer.accounts"

    def ready(self) -> None:
        # It listens for sign-ins.
        import_module("trainer.accounts.visitor")

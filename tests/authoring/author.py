"""An instructor at the editor, making the requests that its script makes."""

import pytest

from tests.school.people import signed_in, words
from trainer.authoring import tasks
from trainer.authoring.models import Draft


class Author:
    def __init__(self, client, url):
        self.client, self.url = client, url
        self.open()

    def open(self):
        data = self.client.get(self.url).context["data"]
        self.document, self.table, self.revision = (
            data[k] for k in ("document", "table", "revision")
        )
        return data["analysis"]

    @property
    def draft(self):
        return Draft.objects.get(id=self.url.split("/")[-2])

    def post(self, page, **body):
        return self.client.post(f"{self.url}{page}/", body, content_type="application/json")

    def save(self, **changes):
        self.document |= changes
        reply = self.post("save", document=self.document, table=self.table, revision=self.revision)
        if reply.status_code == 200:
            self.revision = reply.json()["revision"]
        return reply

    def prove(self, action, **fields):
        fields |= {"action": action, "revision": self.revision}
        return words(self.client.post(f"{self.url}proof/", fields))

    def dry_run(self):
        self.prove("dry-run")
        tasks.dry_run(str(self.draft.dry_run.id))
        return words(self.client.get(f"{self.url}proof/"))


@pytest.fixture
def copy_of(wall):
    client = signed_in("Imogen")

    def copy(scenario="cattle-on-the-line"):
        made = client.post("/scenarios/", {"action": "copy", "original": scenario})
        return Author(client, made.url)

    return copy

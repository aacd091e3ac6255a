from django.urls import path

from trainer.authoring import editor, library, proving

_DRAFT = "scenarios/<uuid:draft_id>/"

urlpatterns = [
    path("scenarios/", library.library, name="scenarios"),
    path("scenarios/schema.json", library.schema, name="schema"),
    path(_DRAFT, editor.editor, name="editor"),
    path(_DRAFT + "save/", editor.save),
    path(_DRAFT + "copy/", editor.save_as_copy),
    path(_DRAFT + "table/", editor.table, name="line-table"),
    path(_DRAFT + "wizard/", editor.use_wizard),
    path(_DRAFT + "proof/", proving.proof, name="proof"),
    path(_DRAFT + "replay/", proving.replay, name="dry-run-replay"),
    path(_DRAFT + "play/", proving.play, name="play-draft"),
    path(_DRAFT + "export/", library.export, name="export-draft"),
    path(_DRAFT + "export/<int:number>/", library.export_version, name="export-version"),
    path(_DRAFT + "delete/", library.delete, name="delete-draft"),
]

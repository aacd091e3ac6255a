"""The JSON Schema of a scenario file as a person writes it, derived from the models."""

from typing import Any

from pydantic import BaseModel
from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue, models_json_schema
from pydantic_core import core_schema

from trainer.files.fault import Document
from trainer.files.limits import longest_list
from trainer.sim.scenario.appendix_file import Appendix
from trainer.sim.scenario.line_file import LineFile
from trainer.sim.scenario.rules_file import RuleBook
from trainer.sim.scenario.scenario_file import ScenarioFile

_PARTS: dict[str, type[BaseModel]] = {"line": LineFile, "appendix": Appendix, "rules": RuleBook}
_TIME = r"\d{1,3}:[0-5]\d"
# By the name of the function that checks the field.
_NOTATIONS: dict[str, JsonSchemaValue] = {
    "_id": {"pattern": "^[a-z0-9]+(-[a-z0-9]+)*$"},
    "_span": {
        "type": "string",
        "pattern": f"^{_TIME}( to {_TIME})?$",
        "examples": ["1:30 to 2:00"],
    },
    "_mileage": {"examples": ["12m 40ch"]},
    "_stretch": {"examples": ["12m 40ch to 12m 60ch"]},
}


class _AsWritten(GenerateJsonSchema):
    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def str_schema(self, schema: core_schema.StringSchema) -> JsonSchemaValue:
        # Another program reads points 1701 and headcode 1E23 as numbers.
        return super().str_schema(schema) | {"type": ["string", "number"]}

    def function_after_schema(
        self, schema: core_schema.AfterValidatorFunctionSchema
    ) -> JsonSchemaValue:
        return super().function_after_schema(schema) | _NOTATIONS.get(_checked_by(schema), {})

    def nullable_schema(self, schema: core_schema.NullableSchema) -> JsonSchemaValue:
        # A person leaves the field out.
        return self.generate_inner(schema["schema"])

    def function_before_schema(
        self, schema: core_schema.BeforeValidatorFunctionSchema
    ) -> JsonSchemaValue:
        listed = super().function_before_schema(schema)
        if _checked_by(schema) != "_as_list":
            return listed
        return {"anyOf": [listed["items"], listed | {"minItems": 1}]}


def schema() -> Document:
    models: list[type[BaseModel]] = [ScenarioFile, *_PARTS.values()]
    _, whole = models_json_schema(
        [(one, "validation") for one in models], schema_generator=_AsWritten
    )
    entries = whole["$defs"]
    for entry in entries.values():
        for name, field in entry["properties"].items():
            if field.get("default", "") is None:
                del field["default"]
            if "anyOf" in field:
                field.pop("minLength", None)
            for form in field.get("anyOf", [field]):
                if form.get("type") == "array":
                    form.setdefault("maxItems", longest_list(name))
    top = entries.pop(ScenarioFile.__name__)
    for name, model in _PARTS.items():
        top["properties"][name] = {
            "anyOf": [top["properties"][name], {"$ref": f"#/$defs/{model.__name__}"}]
        }
    return {
        "$schema": _AsWritten.schema_dialect,
        **top,
        "title": "Repeatback scenario",
        "$defs": entries,
    }


def _checked_by(schema: Any) -> str:
    return str(getattr(schema["function"]["function"], "__name__", ""))

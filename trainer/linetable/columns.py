"""The table's columns, and the headings that people give them."""

import re

COLUMNS = (
    *("Line", "Mileage", "Feature", "Name", "Ends at", "Speed", "Joins"),
    *("Number", "Aspects", "Sighting", "Options"),
)
# The fields of a line file that have a column to themselves.
COLUMN_OF = {
    "at": "Mileage",
    "kind": "Feature",
    "name": "Name",
    "ends_at": "Ends at",
    "speed": "Speed",
    "joins": "Joins",
    "number": "Number",
    "aspects": "Aspects",
    "sighting": "Sighting",
}

_MILEAGE = "mile?age|mill?age"
# In lower case, with only their letters. Miles, chains and yards may each have a column.
_SPELLINGS = {
    "Line": "(?:running)?(?:line|track|road)s?(?:name)?",
    "Mileage": f"(?:starts?|from|at)?(?:{_MILEAGE})s?(?:from|start|mch)?|at|from|starts?(?:at)?"
    "|m(?:iles)?(?:and)?ch(?:ains)?|miles?|m",
    "Chains": "ch|chains?",
    "Yards": "yds?|yards?",
    "Feature": "(?:feature|asset|item)s?(?:type|kind)?|(?:type|kind)(?:offeature)?|what",
    "Name": "(?:feature|asset|item|place|location)?names?(?:or)?(?:id|number|no)?",
    "Ends at": f"(?:end(?:s|ing)?|to|until|finish(?:es)?)(?:at|{_MILEAGE})?"
    f"|(?:{_MILEAGE})(?:to|end)",
    "Speed": "(?:line|permissible|max|maximum)?speeds?(?:limit)?(?:mph)?|mph",
    "Joins": "(?:joins?|connects?|leads)(?:to|with)?(?:line|track)?",
    "Number": "(?:bridge|structure)?(?:numbers?|no|num|nr)",
    "Aspects": "(?:(?:number|no)of|signal)?aspects?",
    "Sighting": "sight(?:ing)?(?:distance)?(?:m|metres)?",
    "Options": "options?|flags?",
}
# These serve only when no other heading does: "Location" may be a mileage or a name.
_VAGUE = {"Mileage": "location|position|distance|chainage", "Name": "location|description|id|label"}
_OTHER_UNITS = {
    "Mileage": r"\bkm\b|kilomet|metre|meter|decimal",
    "Ends at": r"\bkm\b|kilomet|metre|meter|decimal",
    "Speed": r"\bkm|kph",
    "Sighting": r"\by(?:ar)?ds?\b|\bft\b|feet|\bch",
}


def headed(cells: tuple[str, ...]) -> dict[str, list[int]]:
    """The places in a row that read as each heading."""
    letters = {
        place: re.sub(r"\(.*?\)|\[.*?\]|[\W_]", "", cell.casefold())
        for place, cell in enumerate(cells)
        if len(cell) < 80
    }
    found: dict[str, list[int]] = {}
    for column, spelt in (*_SPELLINGS.items(), *_VAGUE.items()):
        places = [place for place, text in letters.items() if re.fullmatch(spelt, text)]
        if places and column not in found:
            found[column] = places
            letters = {place: text for place, text in letters.items() if place not in places}
    return found


def in_other_units(column: str, heading: str) -> bool:
    return column in _OTHER_UNITS and bool(re.search(_OTHER_UNITS[column], heading.casefold()))

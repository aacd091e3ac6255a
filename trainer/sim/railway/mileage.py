"""Miles and chains. Inside the engine, distances are metres and speeds are metres a second."""

import re

CHAIN = 20.1168
MILE = 80 * CHAIN
MPH = 0.44704
GRAVITY = 9.81

_WRITTEN = re.compile(r"(\d{1,4})\s*m\s*(\d{1,3})\s*ch", re.IGNORECASE)


def parse_mileage(text: str) -> float:
    match = _WRITTEN.fullmatch(text.strip())
    if not match:
        raise ValueError(f"'{text}' is not a mileage: write miles and chains, as in 12m 40ch")
    miles, chains = int(match[1]), int(match[2])
    if chains >= 80:
        raise ValueError(f"'{text}' has {chains} chains, but a mile has only 80")
    return round((miles * 80 + chains) * CHAIN, 4)


def format_mileage(metres: float) -> str:
    miles, chains = divmod(round(metres / CHAIN), 80)
    return f"{miles}m {chains:02}ch"

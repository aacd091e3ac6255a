"""Plausible lines, made up from a seed."""

from random import Random

from trainer.sim.railway.mileage import CHAIN, format_mileage
from trainer.sim.scenario.line_file import LineFile

NAMES = (
    "St Mary's|Bishop's Cleeve|A38|M6 Motorway|No. 2|Seven Sisters|Four Oaks|Three Bridges|"
    "Mile End|Sheep Lane|Station Road|Battle|Hope|Stone|March|Reading|Wool|Low Moor|Bull Ring|"
    "Box|Delta Park|Stow-on-Wold|Ty Croes|Pont-y-Pŵl|Cock & Bottle|Front Street|Back Lane|"
    "Chain Bridge|Cattle Market|Junction 9|Halt|Deal|Hill Top|Long Acre|Green Lane|Red Bank|"
    "Signal Hill|Down Farm|Upwell|Kings X|Water Orton (East)|Old Ford|New Ford|Ten Mile Bank|"
    "Well|Leek|Sandy|Thirsk|Clearwell|Ash"
).split("|")
_KINDS = ("station", "station", "underline bridge", "overline bridge", "level crossing", "tunnel")


def made_up_line(seed):
    dice = Random(seed)
    names = dice.sample(NAMES, len(NAMES))
    aspects, mph = dice.choice([2, 3, 3, 4]), dice.choice([40, 60, 75, 90, 110])
    spacing = dice.choice([30, 50, 80, 160])
    length, first = spacing * dice.randint(4, 7) + 40, dice.choice([0, 800, 9700])
    kinds = _KINDS[2:] if dice.random() < 0.15 else _KINDS
    places, chains = [], dice.randint(6, 20)
    while chains < length - 24:
        kind = dice.choice(kinds)
        long = {"station": 10, "tunnel": dice.randint(8, 20)}.get(kind, 0)
        places.append((chains, long, kind, names.pop()))
        chains += long + dice.randint(15, max(40, spacing))

    def at(chains):
        return format_mileage((first + chains) * CHAIN)

    def track(name, rising, number):
        def along(chains):
            return at(chains if rising else length - chains)

        features = []
        for chains, long, kind, place in places:
            near, far = (chains, chains + long) if rising else (chains + long, chains)
            feature = {"at": at(near), "kind": kind, "name": place}
            feature |= {"ends_at": at(far)} if long else {}
            features.append(feature | ({"number": str(chains)} if "bridge" in kind else {}))
        posts = [one + dice.randint(-4, 4) for one in range(34, length - 15, spacing)]
        looped = len(posts) > 3 and spacing >= 50 and dice.random() < 0.3
        for n, chains in enumerate(posts):
            signal = f"XY{number + 2 * n}"
            automatic = dice.random() < 0.3 and not looped
            features.append(
                {"at": along(chains), "kind": "signal", "name": signal, "automatic": automatic}
            )
            if aspects == 2 and spacing >= 80 and n:
                features.append({"at": along(chains - 60), "kind": "distant", "name": f"{signal}R"})
        if dice.random() < 0.4:
            features.append({"at": along(length // 2), "kind": "speed", "speed": mph // 10 * 5})
        yield {"name": name, "start": along(0), "end": along(length), "speed": mph} | {
            "features": features
        }
        if looped:
            points = {"joins": name, "speed": 25}
            yield {
                "name": f"{name.split()[0]} Loop",
                "start": along(posts[1] + 12),
                "end": along(posts[2] + 6),
                "speed": 25,
                "start_points": points | {"name": f"{number}A"},
                "end_points": points | {"name": f"{number}B"},
                "features": [
                    {"at": along(posts[2]), "kind": "signal", "name": f"XY{number + 400}"}
                ],
            }

    rising = dice.random() < 0.5
    if dice.random() < 0.6:
        tracks = [*track("Down Main", rising, 101), *track("Up Main", not rising, 102)]
    else:
        tracks = [*track(dice.choice(["Single", "Branch Line", "Up Goods"]), rising, 1)]
    box = dice.choice([places[0][3], names.pop()])
    return LineFile.model_validate(
        {"format": 1, "id": f"line-{seed}", "name": f"{box} line", "box": box}
        | {"aspects": aspects, "tracks": tracks}
    )

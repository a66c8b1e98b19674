"""Writes eight days of made-up payments with planted fraud rings, for docs/tutorial.md.

Usage: python3 examples/events.py FOLDER
"""

import csv
import itertools
import random
import sys
from collections.abc import Iterator
from pathlib import Path

CUSTOMERS = 3000
DAYS = range(1, 9)

# Each ring uses one device and one card on these days: its name, its days and its accounts.
RINGS = [
    ("steady", DAYS, range(9001, 9008)),
    ("early", [1], range(9011, 9016)),
    ("late", [8], range(9021, 9027)),
    ("growing", [3, 5], range(9031, 9036)),
    ("growing", [8], range(9035, 9038)),
    ("north", [2, 6], range(9041, 9046)),
    ("south", [4, 7], range(9051, 9056)),
    ("bridge", [8], [9044, 9045, 9051, 9052]),
]

Payment = tuple[int, str, str, str]


def ordinary(chance: random.Random) -> Payment:
    """Customers live in households of three, and some pay at shared terminals or by a web app."""
    account = chance.randrange(CUSTOMERS)
    device = chance.choices(
        [f"phone-{account}", f"terminal-{account % 20}", "web"], weights=[85, 5, 10]
    )[0]
    card = f"card-{account}" if chance.random() < 0.9 else ""
    return account, device, card, f"house-{account // 3}"


def planted(day: int) -> Iterator[Payment]:
    for name, days, accounts in RINGS:
        for account in accounts if day in days else []:
            yield account, f"laptop-{name}", f"card-{name}", f"box-{account}"


def main(folder: str) -> None:
    chance = random.Random(1)
    for day in DAYS:
        path = Path(folder, f"dt=2026-03-{day:02}", "payments.csv")
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("w", newline="") as file:
            rows = csv.writer(file)
            rows.writerow(["account", "device", "card", "address", "amount"])
            for payment in itertools.chain((ordinary(chance) for _ in range(2000)), planted(day)):
                rows.writerow([*payment, chance.randrange(500, 20000) / 100])


if __name__ == "__main__":
    main(*sys.argv[1:])

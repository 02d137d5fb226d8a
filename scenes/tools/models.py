#!/usr/bin/env python3
"""Write the OBJ files in scenes/models: all, or those that are named."""
import sys
from pathlib import Path

import carvings
import glassware
import plants

FOLDER = Path(__file__).resolve().parents[1] / "models"
MODELS = {  # each with the decimals that its points need
    "urn": (carvings.urn, 3),
    "garland": (carvings.garland, 3),
    "scallop": (carvings.scallop, 3),
    "grapes": (carvings.grapes, 2),
    "pear": (carvings.pear, 3),
    "decanter": (glassware.decanter, 3),
    "decanter-wine": (glassware.decanter_wine, 3),
    "stopper": (glassware.stopper, 3),
    "goblet": (glassware.goblet, 3),
    "goblet-wine": (glassware.goblet_wine, 3),
    "brilliant": (glassware.brilliant, 4),
    "lavender-flowers": (plants.lavender_flowers, 1),
    "lavender-stalks": (plants.lavender_stalks, 1),
    "cypress": (plants.cypress, 0),
    "oak": (plants.oak, 0),
}

if __name__ == "__main__":
    for name in sys.argv[1:] or MODELS:
        make, digits = MODELS[name]
        make().save(FOLDER / f"{name}.obj", digits)

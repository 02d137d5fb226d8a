"""Scenes of which one sample would take minutes or hours, and ways to catch a render at work."""
import json
import time
from pathlib import Path

WHITE = {"type": "isotropic", "albedo": [1, 1, 1]}
MIRROR = {"type": "metal", "albedo": [1, 1, 1]}


def ball(radius, material, **more):
    return {"type": "sphere", "center": [0, 0, 0], "radius": radius, "material": material, **more}


def write_scene(name, objects, width):
    camera = {"lookfrom": [0, 0, 0.5], "lookat": [0.1, 0.2, 0], "width": width, "samples": 1000}
    Path(name).write_text(json.dumps({"version": 1, "camera": camera, "objects": objects}))
    return ["--scene", name, "--depth", "10000"]


def thin_noisy_media():
    """Every bounce takes thousands of steps in each of 256 media, and no path ends."""
    field = {"type": "field", "pattern": "blob", "center": [9, 9, 9], "octaves": 8}
    media = [ball(1, WHITE, density=2800, shaped_by=field)] * 256
    return write_scene("noisy.json", [ball(0.99, MIRROR), *media], 64)


def dense_media():
    return write_scene("dense.json", [ball(1, WHITE, density=1000)] * 256, 1000)


def nested_mirrors():
    """A tree is no help, as every ray starts inside every box."""
    return write_scene("nested.json", [ball(1 + i / 1e4, MIRROR) for i in range(5000)], 200)


def wait_for(pattern, process):
    while not list(Path().glob(pattern)) and process.poll() is None:
        time.sleep(0.005)


def samples_in(checkpoint):
    return int.from_bytes(Path(checkpoint).read_bytes()[56:64], "little")

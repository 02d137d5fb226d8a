"""Runs inside Blender, for against_cycles.py: builds a scene, renders it and times that."""
import array
import json
import math
import sys
import time
from pathlib import Path
from typing import Any

import bpy  # type: ignore
from mathutils import Matrix, Vector  # type: ignore

Y_UP_TO_Z_UP = Matrix.Rotation(math.pi / 2, 4, "X")
CUBE_FACES = [(0, 4, 6, 2), (1, 3, 7, 5), (0, 1, 5, 4), (2, 6, 7, 3), (0, 2, 3, 1), (4, 5, 7, 6)]


def make_material(described: dict[str, Any]) -> Any:
    material = bpy.data.materials.new("material")
    material.use_nodes = True
    tree = material.node_tree
    glows = "emit" in described
    shader = tree.nodes.new("ShaderNodeEmission" if glows else "ShaderNodeBsdfDiffuse")
    shader.inputs["Color"].default_value = [*described["emit" if glows else "albedo"], 1]
    tree.links.new(shader.outputs[0], tree.nodes["Material Output"].inputs["Surface"])
    return material


def corners_and_faces(described: dict[str, Any], folder: Path) -> tuple[Any, Any]:
    if described["type"] == "quad":
        q, u, v = (Vector(described[key]) for key in ("corner", "u", "v"))
        return [q, q + u, q + u + v, q + v], [(0, 1, 2, 3)]
    if described["type"] == "box":
        ends = described["from"], described["to"]
        return [[ends[n >> axis & 1][axis] for axis in range(3)] for n in range(8)], CUBE_FACES
    rows = [line.split() for line in (folder / described["file"]).read_text().splitlines()]
    corners = [[float(word) for word in row[1:]] for row in rows if row[0] == "v"]
    return corners, [[int(word) - 1 for word in row[1:]] for row in rows if row[0] == "f"]


def add_object(described: dict[str, Any], folder: Path) -> None:
    mesh = bpy.data.meshes.new("mesh")
    corners, faces = corners_and_faces(described, folder)
    mesh.from_pydata(corners, [], faces)
    mesh.polygons.foreach_set("use_smooth", [described["type"] == "mesh"] * len(faces))
    mesh.materials.append(make_material(described["material"]))
    added = bpy.data.objects.new("object", mesh)
    turn = Matrix.Rotation(math.radians(described.get("rotate_y", 0)), 4, "Y")
    move = Matrix.Translation(described.get("translate", (0, 0, 0)))
    added.matrix_world = Y_UP_TO_Z_UP @ move @ turn
    bpy.context.scene.collection.objects.link(added)


def set_camera(described: dict[str, Any]) -> None:
    scene = bpy.context.scene
    lens = bpy.data.cameras.new("lens")
    lens.sensor_fit, lens.clip_end = "VERTICAL", 1e5
    lens.angle_y = math.radians(described["vfov"])
    scene.camera = bpy.data.objects.new("camera", lens)
    scene.collection.objects.link(scene.camera)
    start, end = (Y_UP_TO_Z_UP @ Vector(described[key]) for key in ("lookfrom", "lookat"))
    scene.camera.location = start
    scene.camera.rotation_euler = (end - start).to_track_quat("-Z", "Y").to_euler()
    scene.render.resolution_x = described["width"]
    scene.render.resolution_y = int(described["width"] / described["aspect_ratio"])
    scene.render.resolution_percentage = 100
    scene.cycles.max_bounces = scene.cycles.diffuse_bounces = described["depth"] - 2


def set_background(described: Any, folder: Path) -> None:
    world = bpy.context.scene.world = bpy.data.worlds.new("world")
    world.use_nodes = True
    tree = world.node_tree
    color = tree.nodes["Background"].inputs["Color"]
    if isinstance(described, list):
        color.default_value = [*described, 1]
        return
    sky = tree.nodes.new("ShaderNodeTexEnvironment")
    sky.image = bpy.data.images.load(str(folder / described["file"]))
    tree.links.new(sky.outputs[0], color)


def use_plain_path_tracing() -> None:
    """Nothing that would bias the picture, and one thread."""
    scene = bpy.context.scene
    scene.render.engine = "CYCLES"
    scene.render.threads_mode, scene.render.threads = "FIXED", 1
    scene.render.image_settings.file_format = "OPEN_EXR"
    scene.render.image_settings.color_depth = "32"
    scene.cycles.use_denoising = scene.cycles.use_adaptive_sampling = False
    scene.cycles.sample_clamp_indirect = scene.cycles.light_sampling_threshold = 0
    scene.cycles.pixel_filter_type, scene.cycles.filter_width = "BOX", 1


def render(samples: int, seed: int, path: Path) -> float:
    """Writes bare floats, bottom row first, and returns the seconds of the render alone."""
    scene = bpy.context.scene
    scene.cycles.samples, scene.cycles.seed = samples, seed
    start = time.perf_counter()
    bpy.ops.render.render()
    seconds = time.perf_counter() - start
    exr = str(path.with_suffix(".exr"))
    bpy.data.images["Render Result"].save_render(exr)
    values = array.array("f", bpy.data.images.load(exr).pixels[:])
    del values[3::4]
    path.write_bytes(values.tobytes())
    return seconds


def main(scene_file: Path, samples: int) -> None:
    folder, described = scene_file.parent, json.loads(scene_file.read_text())
    bpy.ops.wm.read_factory_settings(use_empty=True)
    use_plain_path_tracing()
    set_camera(described["camera"])
    set_background(described["camera"]["background"], folder)
    for thing in described["objects"]:
        add_object(thing, folder)
    times = [render(samples, seed, folder / f"cycles-{seed}.floats") for seed in (1, 2)]
    one_sample = render(1, 0, folder / "cycles-0.floats")
    (folder / "cycles.json").write_text(json.dumps([min(times), one_sample]))


main(Path(sys.argv[-2]), int(sys.argv[-1]))

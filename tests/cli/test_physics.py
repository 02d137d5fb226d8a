"""Small renders against values worked out from geometry and optics, with no golden images."""
import json
import math
from pathlib import Path

from support import Case, output, read_pfm

BLACK, WHITE = [0, 0, 0], [1, 1, 1]
LAMP = {"type": "diffuse_light", "emit": WHITE}


def render(objects, **camera):
    """The red values of a square picture, bottom row first."""
    camera = {"aspect_ratio": 1, "background": BLACK, **camera}
    Path("scene.json").write_text(json.dumps({"version": 1, "camera": camera, "objects": objects}))
    output("--scene", "scene.json", "--seed", 1, "-o", "picture.pfm")
    return read_pfm(Path("picture.pfm").read_bytes())[2][::3]


def brightness(objects, lookfrom, lookat=(0, 0, 0), **camera):
    """The mean of 65,536 paths that all set out along very nearly the same line."""
    view = {"lookfrom": lookfrom, "lookat": lookat, "vfov": 0.01, "width": 8, "samples": 1024}
    values = render(objects, **view, **camera)
    return sum(values) / len(values)


def floor(material, y=0):
    """Its front faces up."""
    edges = {"u": [0, 0, 200], "v": [200, 0, 0]}
    return {"type": "quad", "corner": [-100, y, -100], **edges, "material": material}


def lamp(center, radius, **more):
    return {"type": "sphere", "center": center, "radius": radius, "material": LAMP, **more}


def metal(fuzz, **more):
    return {"type": "metal", "albedo": WHITE, "fuzz": fuzz, **more}


def from_upright(degrees, distance=5):
    """A point that is seen from the origin at this angle to the floor's normal."""
    angle = math.radians(degrees)
    return [distance * math.sin(angle), distance * math.cos(angle), 0]


def dot(a, b):
    return sum(x * y for x, y in zip(a, b))


class Physics(Case):
    def assert_share(self, found, share):
        """Each path is lit or dark, like a tossed coin: allow four standard deviations."""
        self.assertAlmostEqual(found, share, delta=4 * math.sqrt(share * (1 - share) / 65536))

    def test_glass_reflects_schlicks_share(self):
        # What is reflected reaches the white background, and the rest a black floor.
        below = floor({"type": "lambertian", "albedo": BLACK}, y=-1)
        for index, degrees in (1.5, 5), (1.5, 60), (1.5, 80), (2.4, 5):
            with self.subTest(index=index, degrees=degrees):
                glass = floor({"type": "dielectric", "refraction_index": index})
                found = brightness([glass, below], from_upright(degrees), background=WHITE)
                head_on = ((index - 1) / (index + 1)) ** 2
                slant = (1 - math.cos(math.radians(degrees))) ** 5
                self.assert_share(found, head_on + (1 - head_on) * slant)

    def test_fuzz_spreads_a_reflection(self):
        # A fuzzed ray aims at a random point of a sphere of radius `fuzz`, one unit along the
        # mirror direction. A lamp there fills a cone of half-angle a, which cuts two caps from the
        # sphere. With sin b = sin a / fuzz, they are 1 - cos a cos b of its area.
        for fuzz, sin_a in (0.2, 0.1), (0.6, 0.1), (0.6, 0.5):
            with self.subTest(fuzz=fuzz, sin_a=sin_a):
                objects = [floor(metal(fuzz)), lamp(from_upright(-45, 10), 10 * sin_a)]
                cos_a, cos_b = math.sqrt(1 - sin_a**2), math.sqrt(1 - (sin_a / fuzz) ** 2)
                self.assert_share(brightness(objects, from_upright(45)), 1 - cos_a * cos_b)

    def test_metal_absorbs_rays_fuzzed_below_its_surface(self):
        # That sphere's centre is cos(angle) above the floor, and a slice of a sphere has an area
        # in proportion to its height (Archimedes). Any ray that goes on finds the white background.
        for fuzz, degrees in (1, 60), (0.5, 80), (0.3, 45):
            with self.subTest(fuzz=fuzz, degrees=degrees):
                found = brightness([floor(metal(fuzz))], from_upright(degrees), background=WHITE)
                sunk = max(0, fuzz - math.cos(math.radians(degrees)))
                self.assert_share(found, 1 - sunk / (2 * fuzz))

    def test_defocus_spreads_a_lamp_over_the_blur_circle(self):
        width, focus, angle, vfov, lamp_pixels = 48, 10, 4, 8, 3
        pixel = 2 * focus * math.tan(math.radians(vfov / 2)) / width  # on the plane in focus
        lens = 2 * focus * math.tan(math.radians(angle / 2))
        camera = {"lookfrom": [0, 0, 0], "lookat": [0, 0, -1], "vfov": vfov, "width": width}
        camera.update(focus_dist=focus, defocus_angle=angle, samples=256)
        offsets = [i + 0.5 - width / 2 for i in range(width)]
        squares = [x * x + y * y for y in offsets for x in offsets]
        for distance in 5, 10, 30:
            with self.subTest(distance=distance):
                radius = lamp_pixels * pixel * distance / focus
                values = render([lamp([0, 0, -distance], radius)], **camera)
                # By similar triangles, this is the blur circle's diameter in pixels.
                blur = lens * abs(distance - focus) / distance / pixel
                # Blurs add their mean squared distances from the centre. A disk's is half its
                # radius squared, and a pixel's is 1/6.
                spread = (blur / 2) ** 2 / 2 + lamp_pixels**2 / 2 + 1 / 6
                self.assertAlmostEqual(dot(values, squares) / sum(values) / spread, 1, delta=0.04)
                # No light is gained or lost.
                self.assertAlmostEqual(sum(values) / (math.pi * lamp_pixels**2), 1, delta=0.05)

    def test_a_moving_sphere_covers_a_point_for_its_share_of_the_time(self):
        travel = 8
        moving = lamp([0, 0, 0], 1, motion=[travel, 0, 0])
        for x, y in (-0.5, 0), (0, 0), (2, 0), (6, 0.8), (8.5, 0), (9.5, 0):
            with self.subTest(x=x, y=y):
                # The point is covered while the centre is within half a chord of x.
                reach = math.sqrt(1 - y * y)
                covered = max(0, min(x + reach, travel) - max(x - reach, 0))
                self.assert_share(brightness([moving], [x, y, 5], [x, y, 0]), covered / travel)

    def test_a_bumped_mirror_reflects_like_the_raised_surface(self):
        height, step = 0.15, 0.01
        noise = {"kind": "improved", "seed": 7, "frequency": 1, "octaves": 1}
        options = [word for key, value in noise.items() for word in (f"--{key}", value)]
        field = {"type": "field", "dimensions": 3, "turbulence": 1, **noise}
        mirror = floor(metal(0, bump=field, bump_height=height))

        def raised(x, z):
            return height * float(output("noise", *options, "--at", f"{x},0,{z}"))

        for x, z in (0.3, 0.6), (1.7, 2.2), (4.4, 0.9):
            slope_x = (raised(x + step, z) - raised(x - step, z)) / (2 * step)
            slope_z = (raised(x, z + step) - raised(x, z - step)) / (2 * step)
            normal = [-slope_x, 1, -slope_z]
            # Along x, along z, and from below, where each hill is a hollow.
            for ray in (0.6, -0.8, 0), (0, -0.8, 0.6), (0.6, 0.8, 0):
                with self.subTest(x=x, z=z, ray=ray):
                    eye = [at - 5 * along for at, along in zip((x, 0, z), ray)]
                    red = brightness([mirror], eye, [x, 0, z], background="sky")
                    rise = ray[1] - 2 * dot(ray, normal) / dot(normal, normal) * normal[1]
                    # The sky's red falls from 1 straight down to 1/2 straight up.
                    self.assertAlmostEqual(red, 0.75 - rise / 4, delta=2e-4)

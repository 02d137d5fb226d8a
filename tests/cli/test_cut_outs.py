"""Holes in surfaces, and MTL files as exporters write them."""
import json
from pathlib import Path

from picture_files import flat, paint, png, save
from support import Case, instruction_sets, needs_yaml, output, read_pfm, run

CARD = "mtllib m.mtl\nv -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\n"
CARD += "vt 0 0\nvt {0} 0\nvt {0} 1\nvt 0 1\nusemtl m\nf 1/1 2/2 3/3 4/4\n"
MESH = {"type": "mesh", "file": "m.obj"}
BLACK = {"type": "lambertian", "albedo": [0, 0, 0]}
WHITE = {"type": "lambertian", "albedo": [1, 1, 1]}
HALF = [0.5, 0.5, 0.5]


def image(name):
    return {"type": "image", "file": name}


def card(material, z=0, size=1):
    edges = {"u": [2 * size, 0, 0], "v": [0, 2 * size, 0]}
    return {"type": "quad", "corner": [-size, -size, z], **edges, "material": material}


def lamp(**keys):
    return {"type": "diffuse_light", "emit": [4, 4, 4], **keys}


@needs_yaml
class Cards(Case):
    """The camera sees the square from -1 to 1, against white."""

    def setUp(self):
        super().setUp()
        save("leaf.png", png(paint(lambda x, y: (0, 255, 0, 255) if x < 4 else (0, 0, 0, 0))))
        save("mask.png", png(paint(lambda x, y: (255 * (x < 4),))))
        save("halves.png", png([[(255, 0, 0), (0, 0, 255)]]))
        save("green.png", png(flat(0, 255, 0)))
        save("white.png", png(flat(255, 255, 255)))

    def scene(self, objects, **camera):
        view = {"width": 8, "aspect_ratio": 1, "samples": 4, "vfov": 1.14, "background": [1, 1, 1]}
        view.update({"lookfrom": [0, 0, 100], "lookat": [0, 0, 0], **camera})
        Path("s.json").write_text(json.dumps({"version": 2, "camera": view, "objects": objects}))
        return ["--scene", "s.json"]

    def model(self, mtl, repeats=1):
        Path("m.obj").write_text(CARD.format(repeats))
        Path("m.mtl").write_text(f"newmtl m\n{mtl}\n")
        return self.scene([MESH])

    def draw(self, *arguments):
        done = run(*arguments, "-q", "-o", "a.pfm")
        self.assertEqual((done.returncode, done.stderr), (0, b""))
        return read_pfm(Path("a.pfm").read_bytes())[2]

    def mean(self, *arguments):
        values = self.draw(*arguments)
        return sum(values) / len(values)

    def sides(self, *arguments):
        """A pixel on the left, and one on the right."""
        values = [round(v, 2) for v in self.draw(*arguments)]
        return [values[3 * at : 3 * at + 3] for at in (32, 37)]


class CutOuts(Cards):
    LEAF = [[0, 1, 0], [1, 1, 1]]

    def test_a_model_s_mask_or_alpha(self):
        for mtl in [
            "map_Kd leaf.png",
            "map_Kd leaf.png\nmap_d mask.png",
            "map_Kd leaf.png\nmap_d leaf.png\nNi 1.45\nillum 9",
            "map_Kd green.png\nmap_d leaf.png",
            "Kd 0 1 0\nmap_d mask.png",
            "Kd 0 0 0\nKe 0 1 0\nmap_d mask.png",
            "Ke 0 1 0\nmap_Kd leaf.png",
        ]:
            self.assertEqual(self.sides(*self.model(mtl)), self.LEAF, mtl)
        twice = self.model("map_Kd green.png\nmap_d green.png")
        self.assertEqual(self.sides(*twice), [[0, 1, 0]] * 2)

    def test_in_a_scene_file_and_its_dump(self):
        green = {**BLACK, "albedo": [0, 1, 0]}
        self.model("")
        for material in [
            {**BLACK, "albedo": image("leaf.png")},
            {**green, "opacity": image("mask.png")},
            {**green, "opacity": {"type": "formula", "value": "1 - floor(2*u)"}},
        ]:
            for thing in [card(material), {**MESH, "material": material}]:
                Path("d.yaml").write_bytes(output(*self.scene([thing]), "--dump-scene"))
                self.assertEqual(self.sides("--scene", "d.yaml"), self.LEAF, thing)
        solid = {**BLACK, "albedo": image("leaf.png"), "opacity": [1, 1, 1]}
        self.assertEqual(self.sides(*self.scene([card(solid)])), [[0, 1, 0], [0, 0, 0]])

    def test_an_image_in_a_checker(self):
        def within(even, odd, scale=9):
            return {"type": "checker", "scale": scale, "even": even, "odd": odd}

        leaf, mask, green = image("leaf.png"), image("mask.png"), {**BLACK, "albedo": [0, 1, 0]}
        for material, wanted in [
            ({**BLACK, "albedo": within(leaf, within(leaf, leaf))}, self.LEAF),
            ({**green, "opacity": within(leaf, leaf)}, self.LEAF),
            ({**green, "opacity": within(mask, mask)}, self.LEAF),
            ({**BLACK, "albedo": within([0, 0, 1], leaf)}, [[0, 1, 0], [0, 0, 1]]),
            ({**BLACK, "albedo": within(leaf, [0, 0, 1])}, [[0, 0, 1], [1, 1, 1]]),
        ]:
            self.assertEqual(self.sides(*self.scene([card(material, z=0.1)])), wanted, material)

    def test_passes_see_through_holes(self):
        self.model("map_Kd leaf.png")
        wall = {**card({**BLACK, "albedo": [0, 0, 1]}, 0, 9), "rotate_y": 30}
        wall["translate"] = [0, 0, -20]
        for aov in ["albedo", "normal", "depth"]:
            alone = self.sides(*self.scene([wall]), "--aov", aov)
            behind = self.sides(*self.scene([wall, MESH]), "--aov", aov)
            self.assertEqual(behind[1], alone[1], aov)
            self.assertNotEqual(behind[0], alone[0], aov)

    def test_a_stack_costs_no_depth(self):
        self.model("map_Kd leaf.png")
        for leaf in [MESH, card({**BLACK, "albedo": image("leaf.png")})]:
            stack = [{**leaf, "translate": [0, 0, -i / 100]} for i in range(300)]
            self.assertEqual(self.sides(*self.scene(stack, depth=2)), self.LEAF)

    def test_layers_multiply(self):
        self.model("Kd 0 0 0\nd 0.5")
        veil = {**BLACK, "opacity": HALF}
        for objects in [
            [MESH, {**MESH, "translate": [0, 0, -0.1]}],
            [card(veil), card(veil)],
            [{"type": "sphere", "center": [0, 0, 0], "radius": 2, "material": veil}],
            [{"type": "box", "from": [-2, -2, -2], "to": [2, 2, 2], "material": veil}],
        ]:
            self.assertAlmostEqual(self.mean(*self.scene(objects, samples=256)), 0.25, delta=0.015)

    def test_a_surface_behind_a_hole_does_not_shadow_itself(self):
        self.model("d 0.0001")
        ball = {"type": "sphere", "center": [0, 0, -5], "radius": 2, "material": WHITE}
        slope = {**MESH, "scale": 3, "rotate_y": 40, "translate": [0, 0, -5], "material": WHITE}
        for thing in [ball, slope]:
            asked = self.scene([{**MESH, "rotate_x": 20}, thing], depth=2, samples=64)
            self.assertGreater(self.mean(*asked), 0.998)

    def floor_under(self, *objects):
        view = {"lookfrom": [9, 0, 1], "vup": [0, 0, 1], "background": [0, 0, 0]}
        return self.scene([card(WHITE, 0, 9), *objects], depth=2, samples=2048, **view)

    def test_shadows_and_lamps_with_and_without_light_sampling(self):
        self.model("Kd 0 0 0\nKe 4 4 4\nmap_d mask.png")
        ball = {"type": "sphere", "center": [0, 0, 2], "radius": 1}
        whole, whole_ball = card(lamp(), 2), {**ball, "material": lamp()}
        shade = {**BLACK, "opacity": image("mask.png")}
        for objects, reference, share in [
            ([whole, card(shade, 1.5)], whole, 0.5),
            ([whole, {**MESH, "translate": [0, 0, 1.5], "material": shade}], whole, 0.5),
            ([card(lamp(opacity=image("mask.png")), 2)], whole, 0.5),
            ([{**MESH, "translate": [0, 0, 2]}], whole, 0.5),
            ([{**ball, "material": lamp(opacity=HALF)}], whole_ball, 0.75),
        ]:
            full = self.mean(*self.floor_under(reference))
            for sampling in ["true", "false"]:
                setting = ["--set", f"render.light_sampling={sampling}"]
                got = self.mean(*self.floor_under(*objects), *setting)
                self.assertAlmostEqual(got / full, share, delta=0.02, msg=(objects, sampling))

    def test_every_lane_width_gives_the_same_bytes(self):
        self.model("Kd .9 .8 .7\nmap_Kd -mm .1 .9 leaf.png\nd 0.8\nPr 0.3", repeats=3)
        veil = {**WHITE, "opacity": HALF}
        ball = {"type": "sphere", "center": [0, 0, 0], "radius": 0.5, "material": veil}
        things = [card(WHITE, -2, 9), card(lamp(opacity=image("mask.png")), 3, 0.5)]
        things += [{**ball, "scale": [1, 2, 1]}, {**ball, "density": 1, "material": lamp()}]
        for i in range(20):
            things += [{**MESH, "rotate_y": 17 * i}, {**ball, "translate": [i / 10 - 1, 0.5, 1]}]
        asked = self.scene(things, width=24, samples=7)
        wanted = self.draw(*asked)
        for name in instruction_sets():
            self.assertEqual(self.draw(*asked, "--simd", name), wanted, name)

    def test_a_checkpoint_knows_the_holes(self):
        output(*self.model("map_Kd leaf.png"), "--checkpoint", "c")
        self.refused([*self.model("map_Kd leaf.png\nd 0.5"), "--checkpoint", "c"], "another")
        save("leaf.png", png(paint(lambda x, y: (0, 255 * (x < 4), 0, 9))))
        self.refused([*self.model("map_Kd leaf.png"), "--checkpoint", "c"], "another")

    def test_what_cannot_be_cut(self):
        glass = {"type": "glass", "refraction_index": 1.5, "opacity": HALF}
        self.refused(self.scene([card(glass)]), "unknown key 'opacity'")
        fog = {"type": "sphere", "center": [0, 0, 0], "radius": 1, "density": 1}
        self.refused(self.scene([{**fog, "material": lamp(opacity=HALF)}]), "density")
        self.refused([*self.scene([card(lamp(opacity=HALF))]), "--integrator", "book"], "opacity")


class Exporters(Cards):
    def test_colours(self):
        for mtl, wanted in [
            ("Kd 0.8 0.1 0.1\nmap_Kd white.png", [0.8, 0.1, 0.1]),
            ("Kd 0 0 0\nmap_Kd green.png", [0, 1, 0]),
            ("Kd 1 1 1\nmap_Kd -mm 0 0.25 white.png", [0.25] * 3),
            ("map_Kd green.png -mm 0.25 0.5", [0.25, 0.75, 0.25]),
            ("map_Kd green.png -bm 1", [0, 1, 0]),
            ("Kd xyz 0.4124 0.2126 0.0193", [1, 0, 0]),
            ("Kd xyz 0.4 0.2 0.02", [0.98, 0, 0]),
        ]:
            self.assertEqual(self.sides(*self.model(mtl), "--aov", "albedo"), [wanted] * 2, mtl)

    def test_a_dash_in_a_name_is_no_option(self):
        save("a -s b - c.png", png(flat(0, 255, 0)))
        self.assertEqual(self.sides(*self.model("map_Kd a -s b - c.png -bm 1"))[0], [0, 1, 0])

    def test_clamp(self):
        for option, right in [("-clamp on", [0, 0, 1]), ("-clamp off", [1, 0, 0])]:
            for mtl in [f"map_Kd {option} halves.png", f"map_Kd halves.png {option}"]:
                self.assertEqual(self.sides(*self.model(mtl, repeats=2)), [[1, 0, 0], right])

    def test_surfaces_are_those_of_a_scene_file(self):
        grey = {"type": "lambertian", "albedo": HALF}
        glass = {"type": "dielectric", "refraction_index": 1.5}
        polished = {**grey, "type": "polished", "roughness": 0.5}
        for mtl, material in [
            ("illum 4\nKd 0.5 0.5 0.5\nTf 1 1 1\nNi 1.00", grey),  # Maya
            ("Kd 0.5\nTr 1.000000\nillum 2\nKs 1 1 1\nNs 0", grey),  # MeshLab
            ("Kd 0.5\nKs 0.5\nNs 250\nNi 1.5\nd 1\nillum 2", polished),  # Blender
            ("Kd 0.5\nKs 0.5\nNs 250\nillum 1", grey),
            ("Kd 0.5\nPr 0.5\nPm 0\nillum 3\nKs 0.5", polished),
            ("Kd 0.5\nPr 0.5\nPm 1", {**grey, "type": "metal", "fuzz": 0.25}),
            ("Kd 0.01\nKs 0.5\nillum 5", {**grey, "type": "metal"}),
            ("d 0.1\nNi 1.5", glass),
            ("Tr 0.9\nNi 1.5", glass),
            ("Kd 1\nNi 1.5\nd 1\nillum 2\nPr 0\nTf 1 1 1", {**glass, "type": "glass"}),
            ("Kd 1\nNi 1.5\nPr 0.5\nTf 1 1 1", {**glass, "type": "glass", "roughness": 0.5}),
            ("Kd 0\nNs 10\nillum 7", glass),
            ("illum 7", glass),
            ("Kd 0.5\nd 0.5", {**grey, "opacity": HALF}),
        ]:
            self.model(mtl)
            own, given = (
                self.draw(*self.scene([{**MESH, "rotate_x": 30, **keys}], background="sky"))
                for keys in [{}, {"material": material}]
            )
            self.assertEqual(own, given, mtl)

    def test_notes(self):
        for mtl, note in [
            ("map_d gone.png", "cannot find 'gone.png', so it cuts no holes"),
            ("map_Kd green.png\nmap_d -s 2 2 mask.png", "takes the -s, -o and -clamp"),
            ("d 0", "'m' cannot be seen"),
        ]:
            self.assertIn(note, run(*self.model(mtl), "-o", "a.pfm").stderr.decode())

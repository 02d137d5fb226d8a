"""Seeded formulas that use every operator and function, and often overflow or give NaN."""
import random

NUMBERS = [
    "x",
    "y",
    "z",
    "u",
    "v",
    "t",
    "n.x",
    "n.y",
    "0",
    "1",
    "2",
    "0.37",
    "-3.5",
    "1e30",
    "1e-30",
]
OF_NUMBERS = [
    *(f"{name}(#)" for name in "sin cos tan asin acos tanh atan".split()),
    *(f"{name}(#)" for name in "abs sign floor ceil round fract sqrt exp log".split()),
    *(f"{name}(#, #)" for name in "min max pow mod step atan simplex value cellular".split()),
    *(f"{name}(#, #, #)" for name in "clamp mix smoothstep".split()),
    *(f"(# {sign} #)" for sign in "+ - * / % < <= > >= == != && || + - * /".split()),
    *(f"{name}(@)" for name in "tiled blocks trilinear hermite noise length".split()),
    *(f"{name}(@)" for name in "white classic improved".split()),
    *["(# ? # : #)", "-#", "!#", "dot(@, @)", "distance(@, @)", "@.y", "turb(@, 3)", "fbm(@, 2)"],
    *["ridged(simplex, vec(@, #), 2)", "billow(value, #, 3)", "cellular_difference(@)"],
]
OF_VECTORS = [
    "vec(#, #, #)",
    "(@ * #)",
    "(@ + @)",
    "cross(@, @)",
    "normalize(@)",
    "ramp(fire, #)",
    "@.zxy",
]


def grown(dice, is_vector, depth):
    if depth == 0:
        return dice.choice(["p", "n"] if is_vector else NUMBERS)
    pattern = dice.choice(OF_VECTORS if is_vector else OF_NUMBERS)
    return "".join(grown(dice, c == "@", depth - 1) if c in "#@" else c for c in pattern)


def random_formulas(count):
    """Each ends in fract, which makes a change in a low bit a change in the picture."""
    dice = random.Random(16)
    for _ in range(count):
        channels = ", ".join(grown(dice, False, 3) for _ in range(3))
        yield f"0.1 + 0.8*fract(1000*rgb({channels}))"

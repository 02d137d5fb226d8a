"""Answers the questions of `raytracer quiz` with your own functions.

    raytracer quiz -- python3 answer.py

Do steps 1 and 2. Whatever still answers "skip" is left out, so start with one function.
"""
# flake8: noqa: F841
import sys
from typing import Any, NamedTuple


# Step 1. Import your code, and put your own vector into these two functions.
def quiz_vector(x: float, y: float, z: float) -> Any:
    return (x, y, z)  # return Vec3(x, y, z)


def quiz_parts(v: Any) -> Any:
    return v[0], v[1], v[2]  # return v.x, v.y, v.z


# The plumbing, which needs no change.
class QuizRay(NamedTuple):
    origin: Any
    direction: Any
    t_min: float
    t_max: float


class QuizGiven:
    def __init__(self, words: list[str]) -> None:
        self.number = map(float, words).__next__

    def whole(self) -> int:
        return int(self.number())

    def flag(self) -> bool:
        return self.whole() != 0

    def vector(self) -> Any:
        return quiz_vector(self.number(), self.number(), self.number())

    def ray(self) -> QuizRay:
        return QuizRay(self.vector(), self.vector(), self.number(), self.number())

    def spheres(self) -> list[tuple[Any, float]]:
        """Each one's centre and radius."""
        return [(self.vector(), self.number()) for _ in range(self.whole())]


def quiz_words(part: Any) -> str:
    if isinstance(part, complex):  # the root of a negative number, taken with ** 0.5
        return "nan"
    try:
        return repr(float(part))
    except TypeError:
        return say(*quiz_parts(part))


def say(*parts: Any) -> str:
    return " ".join(map(quiz_words, parts))


# Step 2. Replace a "skip" with your answer, such as say(cross(a, b)). say takes any mixture of
# numbers, bools and vectors. Several questions ask for a hit, so write that once, like this:
#
#     def say_hit(thing, r, ray_time=0.0):
#         rec = thing.hit(Ray(r.origin, r.direction, ray_time), r.t_min, r.t_max)
#         return say(rec.t, rec.p, rec.normal, rec.front_face, rec.u, rec.v) if rec else "miss"
def quiz_answer(word: str, given: QuizGiven) -> str:
    # THE CASES
    return "skip"


def quiz_answer_or_nan(word: str, given: QuizGiven) -> str:
    """Where the book's C++ would go on with a NaN, Python raises an error."""
    try:
        return quiz_answer(word, given).strip()
    except (ZeroDivisionError, OverflowError):
        return "nan"
    except ValueError as problem:
        if str(problem).startswith(("math domain error", "expected a ", "cannot convert float")):
            return "nan"
        raise


if __name__ == "__main__":
    for quiz_line in sys.stdin:
        quiz_word, *quiz_numbers = quiz_line.split() or [""]
        # Flushed, so that a crash shows which question caused it.
        print(quiz_answer_or_nan(quiz_word, QuizGiven(quiz_numbers)), flush=True)

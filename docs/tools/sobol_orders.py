#!/usr/bin/env python3
"""Print the table of src/production/sobol_sampler.h.

Pair by pair and column by column, it takes the candidate that leaves the least variance in a model
integrand: a product of functions with edges, one for each number, where early bounces weigh most.
"""
COLUMNS, BOUNCES, MOST_CANDIDATES = 10, 8, 128
PIXEL, LENS = 1.0, 0.3
OF_A_BOUNCE = [1.0, 0.5, 0.3, 0.2, 0.6]  # scatter, light, which light and roulette, facet, layer
FADING = 0.7


def second_coordinate(index: int) -> int:
    for shift, chosen in [(1, 0x5555), (2, 0x3333), (4, 0x0F0F), (8, 0x00FF)]:
        index ^= index >> shift & chosen
    return index


def likeness(digits: int) -> float:
    """Of two scrambled numbers that differ in these digits. The lowest bit is the first."""
    return 1 - 1.5 / (digits & -digits) if digits else 1


def best_order(weight: float, products: list[float]) -> list[int]:
    """`products` has a factor from each earlier pair for each sample, and gains this pair's."""
    factors = [
        (1 + weight * likeness(i)) * (1 + weight * likeness(second_coordinate(i)))
        for i in range(2**COLUMNS)
    ]
    order, columns = [0], []
    for size in (2**bit for bit in range(COLUMNS)):
        column = min(
            range(size, size + min(size, MOST_CANDIDATES)),
            key=lambda c: sum(p * factors[i ^ c] for p, i in zip(products[size:], order)),
        )
        columns.append(column)
        order += [i ^ column for i in order]
    products[:] = [p * factors[i] for p, i in zip(products, order)]
    return columns


def main() -> None:
    weights = [PIXEL, LENS] + [w * FADING**depth for depth in range(BOUNCES) for w in OF_A_BOUNCE]
    products = [1.0] * 2**COLUMNS
    heaviest_first = sorted(range(len(weights)), key=lambda pair: -weights[pair])
    orders = {pair: best_order(weights[pair], products) for pair in heaviest_first}
    for pair in sorted(orders):
        print(f"    {{{', '.join(map(str, orders[pair]))}}},")


if __name__ == "__main__":
    main()

#include "simd/packing.h"

/* Each level doubles the table: without bit n, then with it put before the higher bits. */
#define WITH(n, higher) ((uint64_t)(higher) << 8 | (n))
#define BITS_0(higher) (higher), WITH(0, higher)
#define BITS_1(higher) BITS_0(higher), BITS_0(WITH(1, higher))
#define BITS_2(higher) BITS_1(higher), BITS_1(WITH(2, higher))
#define BITS_3(higher) BITS_2(higher), BITS_2(WITH(3, higher))
#define BITS_4(higher) BITS_3(higher), BITS_3(WITH(4, higher))
#define BITS_5(higher) BITS_4(higher), BITS_4(WITH(5, higher))
#define BITS_6(higher) BITS_5(higher), BITS_5(WITH(6, higher))

const uint64_t set_bit_numbers[256] = {BITS_6(0), BITS_6(7)};

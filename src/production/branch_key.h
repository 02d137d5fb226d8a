#ifndef PRODUCTION_BRANCH_KEY_H
#define PRODUCTION_BRANCH_KEY_H

#include "tracer/sampler.h"

/* A whole new stream of random numbers, for a purpose that takes any number of them. */
static inline path_key branch_key(path_key key, uint32_t draw)
{
    return (path_key){key.pixel ^ (draw + 1) * 0x85ebca6bU, scramble(key.sample, bits_of(draw))};
}

#endif

/* What --light-sampling must know of the polished material. */
#ifndef PRODUCTION_MATERIALS_POLISHED_H
#define PRODUCTION_MATERIALS_POLISHED_H

#include "tracer/material.h"

/* A matte surface has one attenuation for all directions. Under a coat, each has its own. */
typedef struct {
    color aimed_attenuation; /* the share of the light that is reflected, over aimed_pdf */
    real aimed_pdf;
    real scattered_pdf; /* 0 off a smooth coat, as no aimed ray could go that way */
} polished_response;

/* For a ray that came along `incoming`, and that scatter() sent along `scattered` with the same
 * random numbers. */
#define polished_response_to ISA_NAME(polished_response_to)
polished_response polished_response_to(const vec3 *incoming, const vec3 *aimed,
                                       const vec3 *scattered, const hit_record *rec,
                                       const sampler *random);

#endif

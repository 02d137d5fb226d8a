/* Chapter 4: a texture gives a colour for each point of a surface. Here is what each kind holds,
 * and texture.c has its value(). */
#ifndef TRACER_TEXTURE_H
#define TRACER_TEXTURE_H

#include "simd/isa.h"
#include "tracer/vec3.h"

typedef enum {
    TEXTURE_SOLID,
    TEXTURE_CHECKER,
    TEXTURE_IMAGE,
    TEXTURE_NOISE,
    TEXTURE_OTHER, /* see texture_class */
    TEXTURE_KIND_COUNT
} texture_kind;

/* The book's shared_ptr<texture>: a texture's place in the scene's list. */
typedef struct {
    int index;
} texture_id;

enum { NO_TEXTURE = -1 };

typedef struct {
    float scale;
    texture_id even, odd;
} checker_texture;

/* Section 4.5, the book's rtw_image. */
typedef struct {
    char *path; /* NULL for the earth map */
    int width, height;
    uint8_t *bytes;    /* red, green and blue; top row first */
    float linear[256]; /* the light that each byte stands for, as files are gamma-encoded */
    float *light;      /* takes the place of both if the file holds light itself, as an HDR does */
    bool is_earth;     /* it has the book's gamma of 2.2, where other files are sRGB */
    bool is_borrowed;  /* an earlier texture of the same file owns `bytes` and `light` */
} image_texture;

/* The steps of chapter 5, each a function in noise_texture.h. */
typedef enum {
    STEP_TILED,
    STEP_HASHED,
    STEP_TRILINEAR,
    STEP_HERMITE,
    STEP_FREQUENCY,
    STEP_GRADIENT,
    STEP_TURBULENCE,
    STEP_MARBLE_LISTING,
    STEP_MARBLE,
    STEP_COUNT
} noise_step;

typedef struct {
    struct perlin *noise;
    noise_step step;
    float scale;      /* from section 5.4 on */
    int octaves;      /* from section 5.6 on */
    float turbulence; /* section 5.7: how far the stripes are shaken, in radians */
    int draws_before; /* how many random numbers the scene had taken before these tables */
} noise_texture;

typedef struct {
    texture_kind kind;
    unsigned space; /* 0 to read it at the hit point, as the book does; else see texture_class */
    union {
        float3 solid_color;
        checker_texture checker;
        image_texture *image;
        noise_texture noise;
        struct other_texture *other;
    };
} texture;

/* The door for another texture, as the book's virtual value() is. */
struct hit_record;
struct world;
typedef struct texture_class {
    /* Only those lanes use the answer. */
    color (*value)(const struct world *w, const texture *tex, const struct hit_record *rec,
                   mask lanes);
    /* Where to read a texture whose `space` is not 0. */
    point3 (*point)(const struct world *w, const texture *tex, const struct hit_record *rec);
} texture_class;

/* Sets rec->mat.texture_color in each lane that has a texture. texture.c is compiled for each
 * instruction set, and ISA_NAME gives each copy a name of its own. */
#define look_up_textures ISA_NAME(look_up_textures)
void look_up_textures(const struct world *w, struct hit_record *rec);

#endif

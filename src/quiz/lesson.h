/* The parts of lesson_answers. They only adapt: every formula is the one in src/tracer. */
#ifndef QUIZ_LESSON_H
#define QUIZ_LESSON_H

#include "quiz/quiz.h"
#include "tracer/sampler.h"
#include "tracer/texture.h"

/* Reads a question's numbers in order. C does not say in which order it works out a call's
 * arguments, so take one in each statement. */
typedef struct {
    const double *next;
} given_numbers;

static inline float take_number(given_numbers *given)
{
    return (float)*given->next++;
}

static inline float3 take_float3(given_numbers *given)
{
    const double *v = given->next;
    given->next += 3;
    return (float3){(float)v[0], (float)v[1], (float)v[2]};
}

static inline vec3 take_vec3(given_numbers *given)
{
    return vec3_of(take_float3(given));
}

static inline void put_number(answer *reply, real value)
{
    reply->numbers[reply->count++] = value;
}

static inline void put_vec3(answer *reply, vec3 v)
{
    put_number(reply, v.x);
    put_number(reply, v.y);
    put_number(reply, v.z);
}

/* lesson_noise.c: noise, turb and texture. */
real lesson_noise(const noise_texture *marbled, function_id function, point3 p, int depth);

/* lesson_world.c: every function that needs objects, hits or materials. It skips the others, and
 * fails only if memory runs out. */
struct world;
bool lesson_world_start(struct world *w);
void lesson_world_free(struct world *w);
bool lesson_world_answer(const struct world *w, question *q, const sampler *random);

#endif

/* A reader's Perlin noise in single precision, at each step, with one slip at a time. */
#include "base/memory.h"
#include "harness.h"
#include "quiz/quiz.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static struct {
    int step; /* 1 for section 5.1, and so on */
    const char *slip;
    float entries[256][3];
    int perms[3][256];
} reader;

static bool has(const char *slip)
{
    return strcmp(reader.slip, slip) == 0;
}

static void make_tables(void)
{
    for (int i = 0; i < 256; i++) {
        float *v = reader.entries[i];
        for (int axis = 0; axis < 3; axis++) {
            v[axis] = (float)test_uniform(reader.step < 5 || has("vectors-positive") ? 0 : -1, 1);
            reader.perms[axis][i] = i;
        }
        float length = sqrtf(v[0] * v[0] + v[1] * v[1] + v[2] * v[2]);
        for (int axis = 0; axis < 3 && reader.step >= 5 && !has("vectors-not-unit"); axis++)
            v[axis] /= length;
    }
    for (int i = 0; i < 3 * 256 && !has("unshuffled"); i++) {
        int *perm = reader.perms[i / 256], other = (int)(test_bits() % (unsigned)(i % 256 + 1));
        int kept = perm[i % 256];
        perm[i % 256] = perm[other];
        perm[other] = kept;
    }
    for (int axis = 0; axis < 2 && has("shuffle-loses-entries"); axis++)
        reader.perms[axis][1] = reader.perms[axis][0];
    /* A table that starts with 0 makes this slip the very same noise as saturated-index. */
    for (int axis = 0; axis < 3 && has("index-negative"); axis++) {
        int *perm = reader.perms[axis];
        if (perm[0] == 0) {
            perm[0] = perm[1];
            perm[1] = 0;
        }
    }
}

static const float *entry_at(const int at[3])
{
    int hash = 0, mask = has("short-period") ? 31 : 255;
    for (int axis = 0; axis < (has("axis-ignored") ? 2 : 3); axis++) {
        int index = has("index-abs") ? abs(at[axis]) : at[axis];
        index = has("saturated-index") && index < 0 ? 0 : index;
        if (has("index-negative") && index < 0)
            continue;
        hash ^= reader.perms[has("one-permutation") ? 0 : axis][index & mask];
    }
    static const float nothing[3];
    if (has("half a table") && hash >= 128)
        return nothing;
    return reader.entries[has("few entries") ? hash & 31 : hash];
}

static float smooth(float u)
{
    return has("quintic") ? u * u * u * (u * (6 * u - 15) + 10) : u * u * (3 - 2 * u);
}

static float weight_of(float u, int side)
{
    float uu = reader.step == 2 || has("no-hermite") ? u : smooth(u);
    uu = has("hermite-twice")    ? smooth(uu)
         : has("cosine weights") ? (1 - cosf(3.14159f * u)) / 2
                                 : uu;
    return side ? uu : 1 - (has("half-smoothed") ? u : uu);
}

static float corner_term(const float p[3], int corner)
{
    int at[3];
    float weight = 1, offsets[3];
    for (int axis = 0; axis < 3; axis++) {
        int side = corner >> axis & 1;
        float u = p[axis] - (has("signed-fraction") ? truncf(p[axis]) : floorf(p[axis]));
        at[axis] = (int)(has("truncated-floor") ? p[axis] : floorf(p[axis]));
        at[axis] += has("corners-mixed-up") ? corner >> (3 - axis) % 3 & 1 : side;
        weight *= weight_of(u, side);
        offsets[axis] = (has("offsets-smoothed") ? smooth(u) : u) - (float)side;
    }
    const float *c = entry_at(at);
    return weight *
           (reader.step < 5 ? c[0] : c[0] * offsets[0] + c[1] * offsets[1] + c[2] * offsets[2]);
}

static float noise(const double *given, float scale)
{
    float p[3], sum = 0;
    for (int axis = 0; axis < 3; axis++)
        p[axis] = scale * (float)(has("coordinate-abs") ? fabs(given[axis]) : given[axis]);
    if (reader.step == 1) {
        float blocks = has("blocks-unscaled") ? 1 : 4;
        return *entry_at((int[]){(int)(blocks * p[0]), (int)(blocks * p[1]), (int)(blocks * p[2])});
    }
    for (int corner = 0; corner < 8; corner++)
        sum += corner_term(p, corner);
    return has("remap-in-noise") ? 0.5f * (1 + sum) : sum;
}

static float turb(const double *p, float scale, int depth)
{
    float sum = 0, weight = 1;
    for (int i = has("one-octave-fewer"); i < depth; i++) {
        sum += weight * (has("abs-per-octave") ? fabsf(noise(p, scale)) : noise(p, scale));
        weight *= has("weight-not-halved") ? 1 : has("a third") ? 0.3f : 0.5f;
        scale *= has("point-not-doubled") ? 1 : 2;
    }
    return has("no-abs") ? sum : fabsf(sum);
}

static float texture(const double *p)
{
    float scale = has("scale-ignored") ? 1.f : has("scale-twice") ? 16.f : 4.f;
    if (reader.step < 5)
        return noise(p, reader.step == 4 ? scale : 1);
    if (reader.step == 6)
        return turb(p, has("scaled turbulence") ? scale : 1, 7);
    float shake = has("other-formula") ? 5 : has("odd shake") ? 9.3f : 10;
    float wave =
        reader.step == 5 ? noise(p, scale) : sinf(scale * (float)p[2] + shake * turb(p, 1, 7));
    return has("no-remap") ? wave : 0.5f * (1 + wave);
}

static void take_quiz(quiz *z, int step, const char *slip, uint32_t seed)
{
    error why;
    reader.step = step;
    reader.slip = slip;
    make_tables();
    REQUIRE(quiz_start(z, quiz_needs(ONLY(ASK_TEXTURE)), seed, &why));
    for (int i = 0; i < z->count; i++) {
        question *q = &z->questions[i];
        bool changes_tables = (has("another for texture") && i == z->first[ASK_TEXTURE]) ||
                              (has("another for turb") && i == z->first[ASK_TURB]);
        if (changes_tables)
            make_tables();
        float value = q->function == ASK_NOISE  ? noise(q->given, 1)
                      : q->function == ASK_TURB ? turb(q->given, 1, (int)q->given[3])
                                                : texture(q->given);
        char printed[32];
        snprintf(printed, sizeof printed, seed % 2 ? "%g" : "%.6f", (double)value);
        if (q->function != ASK_TURB || step >= 6)
            q->reply = (answer){REPLY_NUMBERS, 1, {strtod(printed, NULL)}};
    }
    REQUIRE(quiz_judge(z, &why));
}

static void explain(const quiz *z)
{
    buffer report = {0};
    quiz_report_text(z, &report);
    printf("step %d, %s, seed %u:\n%s", reader.step, reader.slip, z->seed, report.data);
    buffer_free(&report);
}

static void check_right(int step, const char *form, uint32_t seed)
{
    quiz z;
    take_quiz(&z, step, form, seed);
    if (!CHECK(quiz_verdict(&z) == STATUS_RIGHT && z.perlin_step[2] == '0' + step))
        explain(&z);
    quiz_free(&z);
}

/* A name with a space in it is a fault that the quiz has no name for. */
static void check_slip(function_id guilty, int step, const char *slip, uint32_t seed)
{
    quiz z;
    take_quiz(&z, step, slip, seed);
    const variant *named = z.findings[guilty].slip;
    bool is_as_meant = !strchr(slip, ' ') ? named && strcmp(named->slip, slip) == 0 : !named;
    for (function_id f = ASK_NOISE; f <= ASK_TEXTURE; f++)
        is_as_meant &= (z.findings[f].status == STATUS_WRONG) == (f == guilty);
    if (!CHECK(is_as_meant))
        explain(&z);
    quiz_free(&z);
}

static void check_other_perlin(function_id f, int step, const char *form, uint32_t seed)
{
    quiz z;
    take_quiz(&z, step, form, seed);
    if (!CHECK(quiz_verdict(&z) == STATUS_NOT_JUDGED &&
               strstr(z.findings[f].message.message, "another perlin")))
        explain(&z);
    quiz_free(&z);
}

static const struct {
    function_id guilty;
    const char *steps, *slip;
} slips[] = {{ASK_NOISE, "1257", "unshuffled"},
             {ASK_NOISE, "1357", "one-permutation"},
             {ASK_NOISE, "137", "axis-ignored"},
             {ASK_NOISE, "137", "saturated-index"},
             {ASK_NOISE, "12357", "index-negative"},
             {ASK_NOISE, "7", "index-abs"},
             {ASK_NOISE, "137", "coordinate-abs"},
             {ASK_NOISE, "137", "short-period"},
             {ASK_NOISE, "137", "few entries"},
             {ASK_NOISE, "1", "blocks-unscaled"},
             {ASK_NOISE, "127", "half a table"},
             {ASK_NOISE, "27", "shuffle-loses-entries"},
             {ASK_NOISE, "237", "signed-fraction"},
             {ASK_NOISE, "237", "truncated-floor"},
             {ASK_NOISE, "237", "corners-mixed-up"},
             {ASK_NOISE, "37", "hermite-twice"},
             {ASK_NOISE, "37", "half-smoothed"},
             {ASK_NOISE, "37", "cosine weights"},
             {ASK_NOISE, "57", "no-hermite"},
             {ASK_NOISE, "57", "offsets-smoothed"},
             {ASK_NOISE, "57", "remap-in-noise"},
             {ASK_NOISE, "57", "vectors-positive"},
             {ASK_NOISE, "57", "vectors-not-unit"},
             {ASK_TURB, "67", "no-abs"},
             {ASK_TURB, "67", "abs-per-octave"},
             {ASK_TURB, "67", "weight-not-halved"},
             {ASK_TURB, "67", "point-not-doubled"},
             {ASK_TURB, "67", "one-octave-fewer"},
             {ASK_TURB, "67", "a third"},
             {ASK_TEXTURE, "57", "no-remap"},
             {ASK_TEXTURE, "57", "scale-ignored"},
             {ASK_TEXTURE, "457", "scale-twice"},
             {ASK_TEXTURE, "7", "other-formula"},
             {ASK_TEXTURE, "7", "odd shake"}};

void run_tests(void)
{
    const char *more = getenv("QUIZ_SEEDS");
    for (uint32_t seed = 0; seed < (more ? strtoul(more, NULL, 10) : 10); seed++) {
        for (int step = 1; step <= 7; step++)
            check_right(step, "", seed);
        check_right(7, "quintic", seed);
        check_right(6, "scaled turbulence", seed);
        check_other_perlin(ASK_TURB, 7, "another for turb", seed);
        for (int step = 1; step <= 7; step += 2)
            check_other_perlin(ASK_TEXTURE, step, "another for texture", seed);
    }
    for (uint32_t seed = 0; seed < 3; seed++)
        for (int i = 0; i < COUNT_OF(slips); i++)
            for (const char *step = slips[i].steps; *step; step++)
                check_slip(slips[i].guilty, *step - '0', slips[i].slip, seed);
}

/* Version 1's `field` was a fixed recipe: noise shakes a pattern, whose level picks a colour. */
#include "base/memory.h"
#include "base/words.h"
#include "base/yaml_number.h"
#include "formula/color_ramp.h"
#include "noise/field.h"
#include "scene/file/migrate.h"
#include "scene/file/values.h"

enum { PLAIN, SLOPE, BLOB, STRIPES, RINGS, PATCH, PATTERNS };
static const char *const pattern_names[] = {"plain", "slope", "blob", "stripes", "rings", "patch"};
static const char *const levels[PATTERNS] = {"0.5 + shake",
                                             "0.5 + shake + (q.x + q.y + q.z)",
                                             "1 + shake - dot(q, q)",
                                             "0.5 + 0.5*sin(shake + (q.x + q.y + q.z))",
                                             "fract(shake + length(q))",
                                             "0.5 - q.y + shake"};

typedef struct {
    noise_settings noise;
    bool timed;
    int pattern;
    float3 stretch, drift, center, axes;
    float turbulence;
    color_ramp ramp;
} field;

#define AT(member) offsetof(field, member)
static const file_key keys[] = {
    {"kind", KEY_CHOICE, AT(noise.kind), .max = NOISE_KIND_COUNT, .names = noise_kind_names},
    {"dimensions", KEY_INT, AT(noise.dimensions), .min = 1, .max = VECTOR_DIMENSIONS},
    {"seed", KEY_SEED, AT(noise.seed), .max = UINT32_MAX},
    {"frequency", KEY_DOUBLE, AT(noise.frequency), .min = TINY, .max = FAR},
    {"octaves", KEY_INT, AT(noise.octaves), .min = 1, .max = NOISE_MAX_OCTAVES},
    {"persistence", KEY_DOUBLE, AT(noise.persistence), .max = 16},
    {"lacunarity", KEY_DOUBLE, AT(noise.lacunarity), .min = 0.0625, .max = 8},
    {"sum", KEY_CHOICE, AT(noise.sum), .max = NOISE_RIDGED + 1, .names = noise_sum_names},
    {"warp", KEY_DOUBLE, AT(noise.warp), ANYWHERE},
    {"timed", KEY_BOOL, .offset = AT(timed)},
    {"stretch", KEY_VECTOR, AT(stretch), ANYWHERE},
    {"drift", KEY_VECTOR, AT(drift), ANYWHERE},
    {"pattern", KEY_CHOICE, AT(pattern), .max = PATTERNS, .names = pattern_names},
    {"center", KEY_VECTOR, AT(center), ANYWHERE},
    {"axes", KEY_VECTOR, AT(axes), ANYWHERE},
    {"turbulence", KEY_FLOAT, AT(turbulence), ANYWHERE}};

static bool read_ramp(const document *d, int n, color_ramp *ramp)
{
    static const file_key stop = {"ramp", KEY_VECTOR, .max = BRIGHTEST};
    if (node_at(d, n)->kind == NODE_TEXT) {
        int index = read_choice(d, n, "ramp", ramp_names, RAMP_COUNT);
        *ramp = ramps[index < 0 ? 0 : index];
        return index >= 0;
    }
    ramp->count = node_at(d, n)->count;
    if (node_at(d, n)->kind != NODE_LIST || ramp->count < 1 || ramp->count > MAX_RAMP_STOPS)
        return FAILED_AT(d, n, "a ramp is a name, or 1 to %d stops of the form [level, r, g, b]",
                         MAX_RAMP_STOPS);
    for (int i = 0; i < ramp->count; i++) {
        if (!read_floats(d, children_of(d, n)[i], &stop, 4, &ramp->stops[i]))
            return false;
        if (i > 0 && ramp->stops[i].at < ramp->stops[i - 1].at + 1e-6f * (1 + ramp->stops[i].at))
            return FAILED_AT(d, children_of(d, n)[i], "a ramp's levels must rise");
    }
    return true;
}

static bool read_repeat(const document *d, int n, int32_t *periods)
{
    static const file_key period = {"repeat", KEY_INT, .max = 1e9};
    if (node_at(d, n)->kind != NODE_LIST || node_at(d, n)->count > VECTOR_DIMENSIONS)
        return FAILED_AT(d, n, "repeat takes a list of up to %d periods", VECTOR_DIMENSIONS);
    for (int i = 0; i < node_at(d, n)->count; i++)
        if (!read_plain_value(d, children_of(d, n)[i], &period, &periods[i]))
            return false;
    return true;
}

static bool read_key(const document *d, int name, int value, field *f)
{
    suggestion search = {.typed = text_of(d, name)};
    if (strcmp(search.typed, "type") == 0 || strcmp(search.typed, "space") == 0)
        return true;
    if (strcmp(search.typed, "ramp") == 0)
        return read_ramp(d, value, &f->ramp);
    if (strcmp(search.typed, "repeat") == 0)
        return read_repeat(d, value, f->noise.repeat);
    for (const file_key *k = keys; k < keys + COUNT_OF(keys); k++) {
        if (strcmp(search.typed, k->name) == 0)
            return read_plain_value(d, value, k, (char *)f + k->offset);
        suggestion_consider(&search, k->name);
    }
    error_describe(d->why, "unknown key '%.80s' in this field", search.typed);
    suggestion_explain(&search, NULL, d->why);
    locate(d, name);
    return false;
}

static bool read_field(const document *d, int n, field *f)
{
    *f = (field){noise_defaults(NOISE_IMPROVED, 3), .stretch = {1, 1, 1}, .axes = {1, 1, 1},
                 .turbulence = 0.5f, .ramp = ramps[RAMP_GREY]};
    for (int i = 0; i < node_at(d, n)->count; i += 2)
        if (!read_key(d, children_of(d, n)[i], children_of(d, n)[i + 1], f))
            return false;
    noise_field *tried;
    noise_status status = noise_create(&f->noise, &tried);
    noise_destroy(tried);
    return status == NOISE_OK || FAILED_AT(d, n, "%s", noise_status_text(status));
}

static void print_number(buffer *out, const char *before, double value)
{
    buffer_print(out, "%s", before);
    print_yaml_number(out, (float)value, true);
}

static void print_vector(buffer *out, const char *before, float3 v)
{
    buffer_print(out, "%s", before);
    print_number(out, "vec(", v.x);
    print_number(out, ", ", v.y);
    print_number(out, ", ", v.z);
    buffer_print(out, ")");
}

/* Nothing, where the vector would change nothing. */
static void print_step(buffer *out, const char *before, float3 v, float neutral)
{
    if (v.x == neutral && v.y == neutral && v.z == neutral)
        return;
    print_vector(out, before, v);
    buffer_print(out, "; ");
}

/* A formula's noise has a frequency of 1, so the warp and the periods are counted in cells. */
static void print_noise(buffer *out, const noise_settings *s, const char *point)
{
    buffer_print(out, "%s(", noise_sum_names[s->sum]);
    for (const char *c = noise_kind_names[s->kind]; *c; c++)
        buffer_print(out, "%c", *c == '-' ? '_' : *c);
    print_number(out, ", ", s->frequency);
    buffer_print(out, "*%s, %d", point, s->octaves);
    print_number(out, ", ", s->persistence);
    print_number(out, ", ", s->lacunarity);
    bool repeats = s->repeat[0] || s->repeat[1] || s->repeat[2] || s->repeat[3];
    bool is_vector = s->dimensions > 1;
    if (repeats || s->warp != 0)
        print_number(out, ", ", s->warp * s->frequency);
    for (int axis = 0; repeats && axis < s->dimensions; axis++)
        print_number(out, axis == 0 && is_vector ? ", vec(" : ", ", s->repeat[axis] * s->frequency);
    buffer_print(out, repeats && is_vector ? "))" : ")");
}

static void print_shake(buffer *out, const field *f, bool is_patch)
{
    static const char *const points[][VECTOR_DIMENSIONS] = {
        {"s.x", "s.xz", "s", "vec(s, 0)"}, {"t", "vec(s.x, t)", "vec(s.xz, t)", "vec(s, t)"}};
    static const char *const control_points[] = {"x", "p.xy", "p", "vec(p, 0)"};
    int last = f->noise.dimensions - 1;
    if (!is_patch) {
        buffer_print(out, "s = p; ");
        print_step(out, "s -= t*", f->drift, 0);
        print_step(out, "s *= ", f->stretch, 1);
    }
    print_number(out, "shake = ", f->turbulence);
    buffer_print(out, is_patch ? "*patch(q.xz, " : "*");
    print_noise(out, &f->noise, is_patch ? control_points[last] : points[f->timed][last]);
    buffer_print(out, is_patch ? "); " : "; ");
}

static void print_formula(buffer *out, const field *f, field_use use)
{
    if (use != AS_BUMP && f->pattern != PLAIN) {
        buffer_print(out, "q = p; ");
        print_step(out, "q -= ", f->center, 0);
        print_step(out, "q *= ", f->axes, 1);
    }
    print_shake(out, f, use != AS_BUMP && f->pattern == PATCH);
    if (use != AS_COLOR) {
        buffer_print(out, "%s", use == AS_BUMP ? "shake" : levels[f->pattern]);
    } else if (f->ramp.count == 1) {
        print_vector(out, "", f->ramp.stops[0].color);
    } else {
        buffer_print(out, "ramp(%s", levels[f->pattern]);
        for (int i = 0; i < f->ramp.count; i++) {
            print_number(out, ", ", f->ramp.stops[i].at);
            print_vector(out, ", ", f->ramp.stops[i].color);
        }
        buffer_print(out, ")");
    }
}

int migrate_field(document *d, int n, field_use use)
{
    static const char *const kept[] = {"seed", "space"};
    field f;
    if (!read_field(d, n, &f))
        return NO_NODE;
    buffer text = {0};
    print_formula(&text, &f, use);
    node place = *node_at(d, n);
    place.count = 0;
    int made = text.failed ? NO_NODE : document_add_parent(d, place, &n);
    made = with_text(d, made, "type", "formula");
    made = with_text(d, made, "value", text.data);
    buffer_free(&text);
    for (int i = 0; i < COUNT_OF(kept); i++)
        if (find_key(d, n, kept[i]) >= 0)
            made = document_with(d, made, kept[i], value_for(d, n, kept[i]));
    return made;
}

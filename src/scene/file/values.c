#include "scene/file/values.h"

#include "base/words.h"
#include "base/yaml_number.h"
#include "scene/far_places.h"

static bool read_number(const document *d, int n, const file_key *k, bool whole, double *value)
{
    if (!parse_yaml_number(text_of(d, n), value))
        *value = NAN;
    if (whole && node_at(d, n)->swept)
        *value = floor(*value + 0.5);
    if (*value >= k->min && *value <= k->max && (!whole || *value == floor(*value)))
        return true;
    return FAILED_AT(d, n, "%s takes a %s number from %.10g to %.10g, not '%.40s'", k->name,
                     whole ? "whole" : "finite", k->min, k->max, text_of(d, n));
}

bool read_floats(const document *d, int n, const file_key *k, int count, void *floats)
{
    const char *others = k->kind == KEY_BACKGROUND ? "{type: image, file: ...}, sky, or "
                         : k->kind == KEY_SCALE    ? "one number, or "
                                                   : "";
    if (node_at(d, n)->kind != NODE_LIST || node_at(d, n)->count != count)
        return FAILED_AT(d, n, "%s takes %sa list of %d numbers", k->name, others, count);
    for (int i = 0; i < count; i++) {
        double value;
        if (!read_number(d, children_of(d, n)[i], k, false, &value))
            return false;
        memcpy((char *)floats + (size_t)i * sizeof(float), &(float){(float)value}, sizeof(float));
    }
    return true;
}

bool read_point(const document *d, int n, const file_key *k, void *entry)
{
    double point[3], rest[3];
    if (!read_floats(d, n, k, 3, (char *)entry + k->offset))
        return false;
    for (int i = 0; i < 3; i++)
        if (!read_number(d, children_of(d, n)[i], k, false, &point[i]))
            return false;
    split_point(point, rest);
    memcpy((char *)entry + rest_offset(k), rest, sizeof rest);
    return true;
}

static bool read_scale(const document *d, int n, const file_key *k, float3 *scale)
{
    if (node_at(d, n)->kind == NODE_TEXT) {
        double all;
        if (!read_number(d, n, k, false, &all))
            return false;
        *scale = (float3){(float)all, (float)all, (float)all};
    } else if (!read_floats(d, n, k, 3, scale)) {
        return false;
    }
    return (scale->x != 0 && scale->y != 0 && scale->z != 0) ||
           FAILED_AT(d, n, "scale cannot be 0; 1 leaves a size as it is");
}

int read_choice(const document *d, int n, const char *what, const char *const *names, int count)
{
    int index = find_name(what, text_of(d, n), names, count, d->why);
    if (index < 0)
        locate(d, n);
    return index;
}

static bool read_truth(const document *d, int n, const file_key *k, bool *value)
{
    int index = index_of(text_of(d, n), truth_names, TRUTH_NAME_COUNT);
    *value = index % 2 == 0;
    return index >= 0 ||
           FAILED_AT(d, n, "%s takes true or false, not '%.40s'", k->name, text_of(d, n));
}

static bool read_named_numbers(const document *d, int n, const file_key *k,
                               formula_numbers *numbers)
{
    if (node_at(d, n)->kind != NODE_MAPPING)
        return FAILED_AT(d, n, "%s takes names with their values, such as {scale: 4}", k->name);
    for (int i = 0; i < node_at(d, n)->count; i += 2) {
        int name = children_of(d, n)[i];
        file_key own = {text_of(d, name), .min = k->min, .max = k->max};
        double value;
        if (!read_number(d, children_of(d, n)[i + 1], &own, false, &value))
            return false;
        if (!formula_numbers_set(numbers, own.name, (float)value, d->why))
            return FAILED_AT(d, name, "%s", d->why->message);
    }
    return true;
}

bool read_plain_value(const document *d, int n, const file_key *k, void *value)
{
    double number = 0;
    background *behind = value;
    if (k->kind <= KEY_SEED && !read_number(d, n, k, k->kind >= KEY_INT, &number))
        return false;
    switch (k->kind) {
    case KEY_FLOAT:
        *(float *)value = (float)number;
        return true;
    case KEY_DOUBLE:
        *(double *)value = number;
        return true;
    case KEY_INT:
    case KEY_SEED:
        *(uint32_t *)value = (uint32_t)number;
        return true;
    case KEY_BOOL:
        return read_truth(d, n, k, value);
    case KEY_CHOICE:
        return (*(int *)value = read_choice(d, n, k->name, k->names, (int)k->max)) >= 0;
    case KEY_VECTOR:
        return read_floats(d, n, k, 3, value);
    case KEY_SCALE:
        return read_scale(d, n, k, value);
    case KEY_BACKGROUND:
        behind->is_sky = strcmp(text_of(d, n), "sky") == 0;
        return behind->is_sky || read_floats(d, n, k, 3, &behind->color);
    case KEY_NUMBERS:
        return read_named_numbers(d, n, k, value);
    case KEY_FORMULA:
        *(const char **)value = text_of(d, n);
        return *text_of(d, n) || FAILED_AT(d, n, "%s takes a formula, in quotes", k->name);
    default:
        *(const char **)value = text_of(d, n);
        return *text_of(d, n) || FAILED_AT(d, n, "%s takes a file's name", k->name);
    }
}

int document_version(const document *d)
{
    int n = value_for(d, d->root, "version");
    double number;
    bool is_number =
        n != NO_NODE && !strchr(text_of(d, n), '/') && parse_yaml_number(text_of(d, n), &number);
    return is_number && is_whole_between(number, 1, SCENE_FILE_VERSION) ? (int)number : 0;
}

bool document_generator(const document *d, generator *source)
{
    int n = value_for(d, d->root, "rand");
    *source = generator_of(RAND_MSVC);
    if (n != NO_NODE && !generator_parse(text_of(d, n), source, d->why))
        return FAILED_AT(d, n, "%s", d->why->message);
    *source = d->from->source ? *d->from->source : *source;
    return true;
}

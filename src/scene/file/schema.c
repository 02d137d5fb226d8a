/* The JSON Schema. It takes what the loader takes, as far as a schema can tell. */
#include "scene/file/format.h"

#include "base/escape.h"
#include "base/yaml_number.h"
#include "production/geometry/shape_kinds.h"
#include "scene/classes.h"

#define REF(name) "{\"$ref\": \"#/definitions/" name "\"}"

/* A fraction is text, and so are 1e-5, 0o17 and `yes` to some versions of YAML. A schema cannot
 * compare text with a range, but these patterns hold it to the sign and to whole numbers. */
#define DIGITS "[0-9][0-9_]*"
#define EXPONENT "([eE][-+]?[0-9]+)?"
#define DECIMAL "(" DIGITS "([.][0-9_]*)?|[.]" DIGITS ")" EXPONENT
#define DIVISOR "/ *[-+]?([0-9]*[1-9][0-9]*([.][0-9]*)?|0*[.]0*[1-9][0-9]*)" EXPONENT
#define OTHER_BASES "0x[0-9a-fA-F_]+|0o[0-7_]+|0b[01_]+"
#define MAGNITUDE "(" DECIMAL "(" DIVISOR ")?|" OTHER_BASES ")"
#define WHOLE "(" DIGITS "([.]0*|([.][0-9]*)?[eE][+]?[0-9]+|" DIVISOR ")?|" OTHER_BASES ")"

static const char *const spellings[][2] = {
    {"number", "[\"number\", \"string\"], \"pattern\": \"^ *[-+]?" MAGNITUDE "$\""},
    {"amount", "[\"number\", \"string\"], \"pattern\": \"^ *[+]?" MAGNITUDE "$\""},
    {"whole", "[\"integer\", \"string\"], \"pattern\": \"^ *[+]?" WHOLE "$\""},
    {"name", "[\"string\", \"number\", \"boolean\"]"}};

static void print_choices(const char *const *names, int count, buffer *out)
{
    for (int i = 0; i < count; i++)
        buffer_print(out, "%s\"%s\"", i ? ", " : "\"enum\": [", names[i]);
    buffer_print(out, "]");
}

static void print_range(const file_key *k, buffer *out)
{
    /* The loader leaves a radius's sign to the sphere, which has advice to give. */
    bool is_radius = strcmp(k->name, "radius") == 0;
    bool is_whole = k->kind == KEY_INT || k->kind == KEY_SEED;
    const char *spelling = k->min < 0 && !is_radius ? REF("number") : REF("amount");
    buffer_print(out, "\"allOf\": [%s], \"%s\": ", is_whole ? REF("whole") : spelling,
                 is_radius ? "exclusiveMinimum" : "minimum");
    print_yaml_number(out, is_radius ? 0 : k->min, false);
    buffer_print(out, ", \"maximum\": ");
    print_yaml_number(out, k->max, false);
}

static void print_vector(const file_key *k, buffer *out)
{
    buffer_print(out, "\"type\": \"array\", \"minItems\": 3, \"maxItems\": 3, \"items\": {");
    print_range(k, out);
    buffer_print(out, "}");
}

static void print_truth(buffer *out)
{
    buffer_print(out, "\"type\": [\"boolean\", \"string\"], \"pattern\": \"^(");
    for (int i = 0; i < TRUTH_NAME_COUNT; i++)
        buffer_print(out, "%s%s", truth_names[i], i + 1 < TRUTH_NAME_COUNT ? "|" : ")$\"");
}

static void print_rule(const file_key *k, buffer *out)
{
    switch (k->kind) {
    case KEY_FLOAT:
    case KEY_DOUBLE:
    case KEY_INT:
    case KEY_SEED:
        print_range(k, out);
        break;
    case KEY_BOOL:
        print_truth(out);
        break;
    case KEY_CHOICE:
        print_choices(k->names, (int)k->max, out);
        break;
    case KEY_VECTOR:
        print_vector(k, out);
        break;
    case KEY_SCALE:
        buffer_print(out, "\"anyOf\": [{");
        print_range(k, out);
        buffer_print(out, ", \"not\": {\"const\": 0}}, {");
        print_vector(k, out);
        buffer_print(out, ", \"not\": {\"contains\": {\"const\": 0}}}]");
        break;
    case KEY_BACKGROUND:
        buffer_print(out, "\"anyOf\": [{\"const\": \"sky\"}, " REF("sky") ", {");
        print_vector(k, out);
        buffer_print(out, "}]");
        break;
    case KEY_NUMBERS:
        buffer_print(out, "\"type\": \"object\", \"additionalProperties\": {");
        print_range(k, out);
        buffer_print(out, "}");
        break;
    case KEY_FORMULA:
    case KEY_PATH:
        buffer_print(out, "\"allOf\": [" REF("name") "], \"minLength\": 1");
        break;
    case KEY_TEXTURE:
        buffer_print(out, "\"allOf\": [" REF("texture") "]");
        if (strcmp(k->name, "albedo") == 0)
            buffer_print(out, ", \"items\": {\"maximum\": 1}");
        break;
    case KEY_MATERIAL:
        buffer_print(out, "\"allOf\": [" REF("material") "]");
        break;
    case KEY_OBJECTS:
        buffer_print(out, "\"type\": \"array\", \"items\": " REF("object"));
        break;
    }
}

/* Where a key's absence is not a value in its range, such as no density, it has no default. */
static void print_default(const file_key *k, const void *value, buffer *out)
{
    const float *floats = value;
    const int *whole = value;
    if (k->required || k->kind >= KEY_NUMBERS || (k->kind == KEY_FLOAT && *floats < k->min) ||
        (k->kind == KEY_INT && *whole < k->min) || strcmp(k->name, "bump_height") == 0)
        return;
    buffer_print(out, ", \"default\": ");
    if (k->kind == KEY_SCALE)
        buffer_print(out, "1");
    else if (k->kind == KEY_FLOAT || k->kind == KEY_DOUBLE)
        print_yaml_number(out, k->kind == KEY_FLOAT ? *floats : *(const double *)value,
                          k->kind == KEY_FLOAT);
    else if (k->kind == KEY_INT || k->kind == KEY_SEED)
        buffer_print(out, "%u", (unsigned)*whole);
    else if (k->kind == KEY_BOOL)
        buffer_print(out, *(const bool *)value ? "true" : "false");
    else if (k->kind == KEY_CHOICE)
        print_json_text(out, k->names[*whole]);
    else if (k->kind == KEY_VECTOR)
        buffer_print(out, "[%g, %g, %g]", floats[0], floats[1], floats[2]);
    else
        print_json_text(out, "sky");
}

/* Up to the rule, which the caller adds and closes. */
static void open_property(const char *type, const char *name, buffer *out)
{
    const char *description = key_description(type, name);
    buffer_print(out, "\n        \"%s\": {", name);
    if (description) {
        buffer_print(out, "\"description\": ");
        print_json_text(out, description);
        buffer_print(out, ",\n          ");
    }
}

static void print_property(const char *type, const file_key *k, const void *defaults, buffer *out)
{
    open_property(type, k->name, out);
    print_rule(k, out);
    if (strcmp(k->name, "focus_dist") != 0) /* it follows lookat */
        print_default(k, (const char *)defaults + k->offset, out);
    buffer_print(out, "}");
}

/* Leaves the object open, for the rules that tie its keys together. */
static void open_form(form f, const void *defaults, buffer *out)
{
    buffer_print(
        out, "\n      {\"type\": \"object\", \"additionalProperties\": false, \"properties\": {");
    if (f.type) {
        open_property(f.type, "type", out);
        buffer_print(out, "\"const\": \"%s\"}", f.type);
    }
    for (int list = 0; list < KEY_LISTS; list++) {
        for (const file_key *k = f.keys[list]; k && k->name; k++) {
            buffer_print(out, "%s", f.type || k != f.keys[0] ? "," : "");
            print_property(f.type, k, defaults, out);
        }
    }
    buffer_print(out, "},\n       \"required\": [%s", f.type ? "\"type\"" : "");
    for (int list = 0; list < KEY_LISTS; list++)
        for (const file_key *k = f.keys[list]; k && k->name; k++)
            if (k->required)
                buffer_print(out, ", \"%s\"", k->name);
    buffer_print(out, "]");
}

/* A key that only some steps have asks for one of those steps. */
static void print_step_rules(form f, buffer *out)
{
    const file_key *step_key = f.keys[0];
    buffer_print(out, ",\n       \"dependencies\": {");
    int rules = 0;
    for (const file_key *k = f.keys[0]; k->name; k++) {
        const char *steps[STEP_COUNT];
        int count = 0;
        for (int step = 0; step < STEP_COUNT; step++)
            if (step_has_key((noise_step)step, k->name))
                steps[count++] = step_key->names[step];
        if (count == STEP_COUNT)
            continue;
        buffer_print(out, "%s\n        \"%s\": {\"properties\": {\"step\": {", rules++ ? "," : "",
                     k->name);
        print_choices(steps, count, out);
        buffer_print(out, "}}}");
    }
    buffer_print(out, "}");
}

static void print_textures(buffer *out)
{
    buffer_print(out, ",\n    \"texture\": {\"anyOf\": [" REF("name") ",\n      {");
    print_rule(texture_form(TEXTURE_SOLID).keys[0], out);
    for (int type = 0; type < TEXTURE_FORMS; type++) {
        texture_entry defaults = texture_entry_defaults(type);
        buffer_print(out, "},");
        open_form(texture_form(type), &defaults, out);
        if (type == TEXTURE_NOISE)
            print_step_rules(texture_form(type), out);
    }
    buffer_print(out, "}]}");
}

static void print_materials(buffer *out)
{
    buffer_print(out, ",\n    \"material\": {\"anyOf\": [" REF("name"));
    for (int type = 0; type < ALL_MATERIAL_KINDS; type++) {
        buffer_print(out, ",");
        open_form(material_form(type), &(material_description){.bump_height = 0}, out);
        if (!scene_material_class(type)->fills_media)
            buffer_print(out,
                         ",\n       \"dependencies\": {\"bump\": [\"bump_height\"], "
                         "\"bump_height\": [\"bump\"]%s}",
                         key_among(material_form(type).keys[0], "tint")
                             ? ", \"tint_depth\": [\"tint\"]"
                             : "");
        buffer_print(out, "}");
    }
    buffer_print(out, "]}");
}

/* Only a closed shape can be filled, and not every shape can be aimed at. */
static void print_shape_rules(const shape_class *kind, buffer *out)
{
    buffer_print(out, ",\n       \"dependencies\": {");
    if (kind->closure == CLOSED) {
        const char *fillers[ALL_MATERIAL_KINDS];
        int count = 0;
        for (int type = 0; type < ALL_MATERIAL_KINDS; type++)
            if (scene_material_class(type)->fills_media)
                fillers[count++] = scene_material_class(type)->name;
        buffer_print(out, "\"density\": {\"properties\": {\"material\": {\"properties\": "
                          "{\"type\": {");
        print_choices(fillers, count, out);
        buffer_print(out, "}}}}}");
    } else {
        buffer_print(out, "\"density\": false, \"shaped_by\": false");
    }
    if (!kind->sampling) {
        buffer_print(out, ",\n        \"aimed_at\": {\"properties\": {\"aimed_at\": {\"enum\": "
                          "[false");
        for (int i = 1; i < TRUTH_NAME_COUNT; i += 2)
            buffer_print(out, ", \"%s\"", truth_names[i]);
        buffer_print(out, "]}}}");
    }
    buffer_print(out, "}");
}

static void print_objects(buffer *out)
{
    buffer_print(out, ",\n    \"object\": {\"anyOf\": [");
    for (int type = 0; type < OBJECT_FORMS; type++) {
        if (!object_form(type).type)
            continue;
        object_entry defaults = object_entry_defaults(type);
        open_form(object_form(type), &defaults, out);
        if (type != FORM_GROUP && type != SHAPE_MESH)
            print_shape_rules(scene_shape_class(type), out);
        buffer_print(out, type + 1 < OBJECT_FORMS ? "}," : "}]}");
    }
}

static void print_generators(buffer *out)
{
    for (int kind = 0; kind < RAND_KIND_COUNT; kind++) {
        const char *ltr = generator_name((generator){(rand_kind)kind, false});
        const char *rtl = generator_name((generator){(rand_kind)kind, true});
        buffer_print(out, "%s\"%.*s\", \"%s\", \"%s\"", kind ? ", " : "\"enum\": [",
                     (int)strcspn(ltr, ":"), ltr, ltr, rtl);
    }
    buffer_print(out, "], \"default\": \"msvc\"");
}

static void print_top_level(buffer *out)
{
    buffer_print(out,
                 "\n        \"$schema\": {\"description\": \"For editors; it is not read.\"},");
    open_property(NULL, "version", out);
    buffer_print(out, "\"anyOf\": [{\"const\": %d}, {\"type\": \"string\", ", SCENE_FILE_VERSION);
    buffer_print(out, "\"pattern\": \"^[+]?(0[xob])?0*%d([.]0*)?([eE][-+]?0+)?$\"}]},",
                 SCENE_FILE_VERSION);
    open_property(NULL, "rand", out);
    print_generators(out);
    buffer_print(out, "},");
    print_property(NULL, &time_key, &(scene){.time = 0}, out);
    buffer_print(out, ",");
    open_property(NULL, "camera", out);
    buffer_print(out, "\"allOf\": [" REF("camera") "]},");
    open_property(NULL, "render", out);
    buffer_print(out, "\"allOf\": [" REF("render") "]},");
    open_property(NULL, "textures", out);
    buffer_print(out, "\"type\": \"object\", \"additionalProperties\": " REF("texture") "},");
    open_property(NULL, "materials", out);
    buffer_print(out, "\"type\": \"object\", \"additionalProperties\": " REF("material") "},");
    open_property(NULL, "objects", out);
    buffer_print(out, "\"type\": \"array\", \"items\": " REF("object") "}");
}

void print_schema(buffer *out)
{
    buffer_print(out, "{\n  \"$schema\": \"http://json-schema.org/draft-07/schema#\",\n"
                      "  \"title\": \"raytracer scene\",\n"
                      "  \"type\": \"object\", \"additionalProperties\": false, "
                      "\"required\": [\"version\", \"objects\"],\n"
                      "  \"properties\": {");
    print_top_level(out);
    buffer_print(out, "\n  },\n  \"definitions\": {");
    for (size_t i = 0; i < sizeof spellings / sizeof *spellings; i++)
        buffer_print(out, "\n    \"%s\": {\"type\": %s},", spellings[i][0], spellings[i][1]);
    camera defaults = camera_defaults();
    buffer_print(out, "\n    \"camera\":");
    open_form((form){NULL, {camera_keys}}, &defaults, out);
    buffer_print(out, "},\n    \"render\":");
    const render_settings usual = render_defaults();
    open_form((form){NULL, {render_keys}}, &usual, out);
    buffer_print(out, "},\n    \"sky\":");
    open_form(sky_form(0), &SKY_DEFAULTS, out);
    buffer_print(out, "}");
    print_textures(out);
    print_materials(out);
    print_objects(out);
    buffer_print(out, "\n  }\n}\n");
}

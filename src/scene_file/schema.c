#include "scene_file/format.h"

#define REF(name) "{\"$ref\": \"#/definitions/" name "\"}"

static void print_choices(const char *const *names, int count, buffer *out)
{
    for (int i = 0; i < count; i++)
        buffer_print(out, "%s\"%s\"", i ? ", " : "{\"enum\": [", names[i]);
    buffer_print(out, "]}");
}

static void print_key(const file_key *k, buffer *out)
{
    static const char *const fixed[] = {
        [KEY_BOOL] = "{\"type\": \"boolean\"}",
        [KEY_VECTOR] = REF("vector"),
        [KEY_BACKGROUND] = "{\"anyOf\": [{\"const\": \"sky\"}, " REF("vector") "]}",
        [KEY_REPEAT] = "{\"type\": \"array\", \"items\": {\"type\": \"integer\"}, \"maxItems\": 4}",
        [KEY_RAMP] = REF("ramp"),
        [KEY_PATH] = "{\"type\": \"string\"}",
        [KEY_TEXTURE] = REF("texture"),
        [KEY_MATERIAL] = REF("material"),
        [KEY_OBJECTS] = REF("objects")};
    buffer_print(out, "        \"%s\": ", k->name);
    if (k->kind == KEY_CHOICE)
        print_choices(k->names, (int)k->max, out);
    else if (fixed[k->kind])
        buffer_print(out, "%s", fixed[k->kind]);
    else
        buffer_print(out, "{\"type\": %s, \"minimum\": %.10g, \"maximum\": %.10g}",
                     k->kind <= KEY_DOUBLE
                         ? "[\"number\", \"string\"], \"pattern\": \"^[-+./0-9eE ]+$\""
                         : "\"integer\"",
                     k->min, k->max);
}

static void print_form(const form *f, buffer *out)
{
    buffer required = {0};
    const char *comma = f->type ? ",\n" : "\n";
    buffer_print(
        out, "\n      {\"type\": \"object\", \"additionalProperties\": false, \"properties\": {");
    if (f->type)
        buffer_print(out, "\n        \"type\": {\"const\": \"%s\"}", f->type);
    buffer_print(&required, "%s", f->type ? "\"type\"" : "");
    for (int list = 0; list < 2; list++) {
        for (const file_key *k = f->keys[list]; k && k->name; k++, comma = ",\n") {
            buffer_print(out, "%s", comma);
            print_key(k, out);
            if (k->required)
                buffer_print(&required, ", \"%s\"", k->name);
        }
    }
    buffer_print(out, "},\n       \"required\": [%s]}", required.data ? required.data : "");
    buffer_free(&required);
}

static void print_forms(const char *name, const char *also, form_family *family, int count,
                        buffer *out)
{
    buffer_print(out, ",\n    \"%s\": {\"anyOf\": [%s", name, also);
    for (int i = 0; i < count; i++) {
        form f = family(i);
        print_form(&f, out);
        buffer_print(out, i + 1 < count ? "," : "]}");
    }
}

static form camera_form(int type)
{
    (void)type;
    return (form){NULL, {camera_keys}};
}

void print_schema(buffer *out)
{
    buffer_print(
        out,
        "{\n  \"$schema\": \"http://json-schema.org/draft-07/schema#\",\n  \"title\": \"raytracer "
        "scene\",\n"
        "  \"type\": \"object\", \"additionalProperties\": false, \"required\": [\"version\", "
        "\"objects\"],\n"
        "  \"properties\": {\n    \"$schema\": {\"type\": \"string\"},\n    \"version\": "
        "{\"const\": %d},\n"
        "    \"rand\": {\"type\": \"string\"},\n    \"time\": {\"type\": \"number\"},\n    "
        "\"camera\": " REF(
            "camera") ",\n"
                      "    \"textures\": {\"type\": \"object\", \"additionalProperties\": " REF(
                          "texture") "},\n"
                                     "    \"materials\": {\"type\": \"object\", "
                                     "\"additionalProperties\": " REF(
                                         "material") "},\n"
                                                     "    \"objects\": " REF(
                                                         "objects") "\n  },\n  \"definitions\": {\n"
                                                                    "    \"vector\": {\"type\": "
                                                                    "\"array\", \"items\": "
                                                                    "{\"type\": [\"number\", "
                                                                    "\"string\"]}, \"minItems\": "
                                                                    "3, \"maxItems\": 3},\n"
                                                                    "    \"objects\": {\"type\": "
                                                                    "\"array\", \"items\": " REF(
                                                                        "object") "},\n"
                                                                                  "    \"ramp\": "
                                                                                  "{\"anyOf\": "
                                                                                  "[{\"type\": "
                                                                                  "\"array\", "
                                                                                  "\"items\": "
                                                                                  "{\"type\": "
                                                                                  "\"array\", "
                                                                                  "\"minItems\": "
                                                                                  "4, "
                                                                                  "\"maxItems\": "
                                                                                  "4}}, ",
        SCENE_FILE_VERSION);
    print_choices(ramp_names, RAMP_COUNT, out);
    buffer_print(out, "]}");
    print_forms("camera", "", camera_form, 1, out);
    print_forms("texture", "{\"type\": \"string\"}, " REF("vector") ",", texture_form,
                TEXTURE_FORMS, out);
    print_forms("material", "{\"type\": \"string\"},", material_form, MATERIAL_KIND_COUNT, out);
    print_forms("object", "", object_form, OBJECT_FORMS, out);
    buffer_print(out, "\n  }\n}\n");
}

#include "base/yaml_number.h"

#include "base/words.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST = 80 };

/* 0 unless it starts with 0x, 0o or 0b. */
static int base_of(const char *text)
{
    if (text[0] != '0')
        return 0;
    return text[1] == 'x' ? 16 : text[1] == 'o' ? 8 : text[1] == 'b' ? 2 : 0;
}

static bool parse_with_base(const char *text, double *value)
{
    static const char digits[] = "0123456789abcdef";
    bool is_negative = *text == '-';
    text += *text == '-' || *text == '+';
    int base = base_of(text);
    if (base == 0 || !text[2])
        return false;
    *value = 0;
    for (text += 2; *text; text++) {
        const char *digit = memchr(digits, tolower((unsigned char)*text), (size_t)base);
        if (!digit)
            return false;
        *value = *value * base + (double)(digit - digits);
    }
    *value = is_negative ? -*value : *value;
    return true;
}

bool parse_yaml_number(const char *text, double *value)
{
    double parts[2];
    int count = parse_numbers(text, '/', parts, 2);
    if (count > 0) {
        *value = count == 1 ? parts[0] : parts[0] / parts[1];
        return true;
    }
    if (strlen(text) >= LONGEST || text[strspn(text, "+-")] == '_')
        return false;
    char plain[LONGEST] = "";
    for (size_t length = 0; *text; text++)
        if (*text != '_')
            plain[length++] = *text;
    return parse_number(plain, value) || parse_with_base(plain, value);
}

static void write_shortest(char text[LONGEST], double value, bool is_float)
{
    for (int digits = 6; digits <= 17; digits++) {
        snprintf(text, LONGEST, "%.*g", digits, value);
        double read = strtod(text, NULL);
        if (is_float ? (float)read == (float)value : read == value)
            break;
    }
}

double shortest_decimal(float value)
{
    char text[LONGEST];
    write_shortest(text, value, true);
    return strtod(text, NULL);
}

/* Without a point, YAML 1.1 takes 1e-05 for a word, and -0 for a whole number with no sign. */
void print_yaml_number(buffer *out, double value, bool is_float)
{
    char text[LONGEST];
    write_shortest(text, value, is_float);
    size_t exponent = strcspn(text, "e");
    bool needs_point = !strchr(text, '.') && (text[exponent] || strcmp(text, "-0") == 0);
    buffer_print(out, "%.*s%s%s", (int)exponent, text, needs_point ? ".0" : "", text + exponent);
}

bool parse_sweep(const char *text, int frame, int frames, double *value)
{
    char first[1024];
    double ends[2];
    const char *dots = strstr(text, "..");
    snprintf(first, sizeof first, "%.*s", dots ? (int)(dots - text) : 0, text);
    if (!dots || !parse_yaml_number(first, &ends[0]) || !parse_yaml_number(dots + 2, &ends[1]))
        return false;
    *value = ends[0] + (ends[1] - ends[0]) * frame / (frames > 1 ? frames - 1 : 1);
    return true;
}

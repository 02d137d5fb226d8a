#include "scene/models/fields.h"

#include "base/text.h"

#include "base/buffer.h"

#include <float.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

size_t word_length(const char *at)
{
    size_t length = 0;
    while (at[length] && !is_blank(at[length]))
        length++;
    return length;
}

int quoted_length(const char *at)
{
    size_t length = word_length(at);
    int shown = length < 40 ? (int)length : 40;
    while (shown > 37 && (unsigned char)at[shown] >> 6 == 2) /* do not cut a character in two */
        shown--;
    return shown;
}

/* digits * 10^exponent */
typedef struct {
    uint64_t digits;
    int exponent;
} decimal;

/* Eighteen digits are more than a double holds, so any after those count as zeros. */
static inline const char *scan_digits(const char *at, decimal *number)
{
    const uint64_t full = 100000000000000000;
    uint64_t digits = number->digits;
    for (; is_digit(*at) && digits < full; at++)
        digits = 10 * digits + (uint64_t)(*at - '0');
    for (; is_digit(*at); at++)
        number->exponent++;
    number->digits = digits;
    return at;
}

static const char *scan_exponent(const char *at, decimal *number)
{
    const char *digit = at + 1 + (at[1] == '-' || at[1] == '+');
    if (!is_digit(*digit))
        return at;
    int size = 0;
    for (; is_digit(*digit); digit++)
        size = size < 100000000 ? 10 * size + (*digit - '0') : size;
    number->exponent += at[1] == '-' ? -size : size;
    return digit;
}

/* Only * and / on doubles, which every machine rounds alike. The C libraries' strtod differ. */
static double value_of(decimal number)
{
    enum { LAST_EXACT = 22 };
    static const double powers[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                    1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                    1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    double value = (double)(int64_t)number.digits;
    int left = abs(number.exponent) < 100 ? abs(number.exponent) : 100;
    for (; left > LAST_EXACT; left -= LAST_EXACT)
        value = number.exponent < 0 ? value / powers[LAST_EXACT] : value * powers[LAST_EXACT];
    value = number.exponent < 0 ? value / powers[left] : value * powers[left];
    return value <= FLT_MAX ? value : INFINITY;
}

/* As C libraries print them: nan, -nan(ind), inf, 1.#QNAN0, -1.#IND00 and so on. */
static bool is_not_finite(const char *at)
{
    static const char *const spellings[] = {"nan", "inf", "1.#in", "1.#qnan", "1.#snan"};
    for (size_t i = 0; i < sizeof spellings / sizeof *spellings; i++)
        if (starts_with(at, spellings[i]))
            return true;
    return false;
}

static inline bool scan_number(const char **at, double *value)
{
    bool is_negative = **at == '-';
    const char *start = *at + (is_negative | (**at == '+'));
    decimal number = {0, 0};
    const char *end = scan_digits(start, &number);
    bool has_digits = end > start;
    if (*end == '.' || *end == ',') { /* some exporters follow their country's custom */
        const char *fraction = end + 1;
        end = scan_digits(fraction, &number);
        number.exponent -= (int)(end - fraction);
        has_digits |= end > fraction;
    }
    if (*end == 'e' || *end == 'E')
        end = scan_exponent(end, &number);
    if ((!has_digits || *end == '#') && is_not_finite(start)) {
        *value = NAN;
        end = start + word_length(start);
    } else if (has_digits && ends_field(*end)) {
        *value = value_of(number) * (1 - 2 * is_negative);
    } else {
        return false;
    }
    *at = skip_blanks(end);
    return true;
}

bool take_number(const char **at, float *value)
{
    double exact;
    if (!scan_number(at, &exact))
        return false;
    *value = (float)exact;
    return true;
}

static void refuse_word(const char *at, error *why)
{
    buffer word = {0};
    append_as_utf8(&word, at, (size_t)quoted_length(at));
    error_describe(why, "'%s' is not a number", word.failed ? "" : word.data);
    buffer_free(&word);
}

int read_numbers(const char *at, double *values, int most, error *why)
{
    int count = 0;
    for (double value; !ends_line(*at); count++) {
        if (!scan_number(&at, &value)) {
            refuse_word(at, why);
            return -1;
        }
        if (count < most)
            values[count] = value;
    }
    return count;
}

/* Here only a # that stands alone starts a comment, as 3ds Max gives names like "Material #25". */
char *copy_of_name(const char *at)
{
    const char *end = at;
    while (*end && !(*end == '#' && word_length(end) == 1 && (end == at || is_blank(end[-1]))))
        end += *end == '#' ? word_length(end) : 1;
    while (end > at && is_blank(end[-1]))
        end--;
    if (*at == '"' && end - at >= 2 && strchr(at + 1, '"') == end - 1)
        at++, end--;
    buffer name = {0};
    append_as_utf8(&name, at, (size_t)(end - at));
    return name.data;
}

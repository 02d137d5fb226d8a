#include "cli/noise/noise_ramp.h"

#include "base/words.h"
#include "cli/common/messages.h"
#include "cli/common/options.h"
#include "image/image.h"

#include <stdio.h>
#include <stdlib.h>

enum { LONGEST_STOP = 64 };

static const char example[] = "such as 002050,e0d090,ffffff or 0.4:002050,0.5:e0d090";

/* RRGGBB or RGB, with or without a #. */
static bool parse_hex_color(const char *text, float3 *parsed)
{
    text += *text == '#';
    size_t digits = strlen(text);
    if ((digits != 3 && digits != 6) || strspn(text, "0123456789abcdefABCDEF") != digits)
        return false;
    unsigned long all = strtoul(text, NULL, 16), base = digits == 3 ? 16 : 256;
    unsigned long red = all / base / base, green = all / base % base, blue = all % base;
    float full = (float)(base - 1);
    *parsed = (float3){(float)red / full, (float)green / full, (float)blue / full};
    return true;
}

/* Appends the first `length` letters of `text` to the ramp. Returns whether they gave a level. */
static bool add_stop(const char *text, int length, color_ramp *ramp)
{
    char stop[LONGEST_STOP];
    double level = 0;
    if (ramp->count == MAX_RAMP_STOPS)
        fail("--ramp takes at most %d colours", MAX_RAMP_STOPS);
    snprintf(stop, sizeof stop, "%.*s", length, text);
    const char *start = stop + strspn(stop, " ");
    char *colon = strchr(stop, ':');
    if (colon) {
        *colon = '\0';
        if (!parse_number(start, &level) || level < 0 || level > 1)
            fail("a level in --ramp is from 0 to 1, not '%s'", start);
        start = colon + 1;
    }
    if (length >= LONGEST_STOP || !parse_hex_color(start, &ramp->stops[ramp->count].color))
        fail("--ramp takes hex colours, %s, not '%s'", example, start);
    ramp->stops[ramp->count++].at = (float)level;
    return colon != NULL;
}

static color_ramp parse_stops(const char *text)
{
    color_ramp ramp = {0};
    int levels = 0;
    do {
        size_t length = strcspn(text, ",");
        levels += add_stop(text, length < LONGEST_STOP ? (int)length : LONGEST_STOP, &ramp);
        text += length;
    } while (*text++);
    if (levels > 0 && levels < ramp.count)
        fail("give every colour of --ramp a level, or none");
    for (int i = 1; i < ramp.count; i++) {
        if (levels == 0)
            ramp.stops[i].at = (float)i / (float)(ramp.count - 1);
        if (ramp.stops[i].at < ramp.stops[i - 1].at + 1e-6f)
            fail("the levels of --ramp must rise; for a hard edge, follow 0.5 with 0.5001");
    }
    return ramp;
}

map_ramp parse_map_ramp(const char *text)
{
    float3 lone;
    if (strchr(text, ','))
        return (map_ramp){.colors = parse_stops(text)};
    if (strchr(text, ':') || parse_hex_color(text, &lone))
        fail("--ramp takes a name, or two or more colours, %s", example);
    int index = choose("ramp", text, ramp_names, RAMP_COUNT);
    return (map_ramp){ramps[index], index == RAMP_GREY, index != RAMP_GREY};
}

void ramp_bytes(const map_ramp *ramp, float level, uint8_t bytes[3])
{
    color c = ramp_color(&ramp->colors, level);
    const float channels[3] = {c.x, c.y, c.z};
    for (int k = 0; k < 3; k++)
        bytes[k] =
            ramp->is_light ? linear_to_byte(channels[k]) : (uint8_t)lroundf(255 * channels[k]);
}

#include "inspect/working.h"

static void print_numbers(const char *label, const double *numbers, int count, buffer *out)
{
    buffer_print(out, "%-9s", label);
    for (int i = 0; i < count; i++)
        buffer_print(out, " %.9g", numbers[i] + 0);
    buffer_print(out, "\n");
}

static double share_of(const noise_working *w, int n)
{
    if (w->is_simplex)
        return w->corners[n].weight;
    double share = 1;
    for (int axis = 0; axis < w->dimensions; axis++)
        share *= w->corners[n].steps >> axis & 1 ? w->fade[axis] : 1 - w->fade[axis];
    return share;
}

void print_working(const noise_working *w, buffer *out)
{
    print_numbers("cell", w->cell, w->dimensions, out);
    if (w->corner_count > 1)
        print_numbers("offset", w->fraction, w->dimensions, out);
    if (w->corner_count > 1 && !w->is_simplex)
        print_numbers("fade", w->fade, w->dimensions, out);
    for (int n = 0; n < w->corner_count; n++) {
        buffer_print(out, "corner ");
        for (int axis = 0; axis < w->dimensions; axis++)
            buffer_print(out, "%d", w->corners[n].steps >> axis & 1);
        buffer_print(out, "  hash %3lu  %s", (unsigned long)w->corners[n].hash,
                     w->has_gradients ? "gradient" : "");
        for (int axis = 0; axis < w->dimensions && w->has_gradients; axis++)
            buffer_print(out, " %7.4f", w->corners[n].gradient[axis]);
        buffer_print(out, "%s %9.6f  weight %.6f\n", w->has_gradients ? "  dot" : "value",
                     w->corners[n].value + 0, share_of(w, n));
    }
    for (int n = 0; n < w->feature_count; n++) {
        print_numbers(n == 0 ? "nearest" : "second", w->features[n].place, w->dimensions, out);
        print_numbers("distance", &w->features[n].distance, 1, out);
    }
    print_numbers(w->feature_count ? "value" : "blend", &w->value, 1, out);
}

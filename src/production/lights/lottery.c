#include "production/lights/lottery.h"

static void write_guides(lottery *l)
{
    for (int i = 0, first = 0; i < l->count; i++) {
        while ((double)l->tickets[first].end * l->count <= i)
            first++;
        l->tickets[i].guide = (uint16_t)first;
    }
}

double lottery_fill(lottery *l, const double *weights, int count)
{
    double total = 0, so_far = 0;
    for (int i = 0; i < count; i++)
        total += weights[i];
    l->count = 0;
    for (int i = 0; i < count; i++) {
        so_far += weights[i]; /* added as the total was, so the last share ends at exactly 1 */
        if (weights[i] > 0)
            l->tickets[l->count++] = (ticket){(float)(so_far / total), (uint16_t)i, 0};
    }
    write_guides(l);
    return total;
}

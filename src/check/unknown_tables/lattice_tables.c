#include "check/unknown_tables/lattice_tables.h"

#include <math.h>

static const float MOST_DOUBT = 0.15f;

typedef enum {
    PARTNER_XOR,
    PARTNER_PAIR,
    PARTNER_NEXT_I,
    PARTNER_NEXT_K,
    PARTNER_TILE,
    PARTNER_COUNT
} partner;

typedef struct {
    double count, mean[2], square; /* `square` is the mean of the squared length */
    double longest[2];             /* of a value, below and above a half */
    double too_long, negative;     /* the shares that clearly are */
} node_summary;

static bool is_known(const lattice_node *node)
{
    return node->doubt < MOST_DOUBT;
}

static node_summary summarise(const lattice_fit *fit, double limit)
{
    node_summary s = {0};
    for (int n = 0; n < fit->node_count; n++)
        s.count += is_known(&fit->nodes[n]);
    for (int n = 0; n < fit->node_count; n++) {
        const lattice_node *node = &fit->nodes[n];
        if (!is_known(node))
            continue;
        double x = node->value[0], z = node->value[1], length = sqrt(x * x + z * z);
        double slack = 0.03 + 2.5 * node->doubt;
        s.mean[0] += x / s.count;
        s.mean[1] += z / s.count;
        s.square += length * length / s.count;
        s.longest[x > 0] = fmax(s.longest[x > 0], length);
        s.too_long += (length > limit + slack) / s.count;
        s.negative += (fmin(x, z) < -slack) / s.count;
    }
    return s;
}

static bool are_partners(const lattice_node *a, const lattice_node *b, partner relation)
{
    /* Without a shuffle the hash is i ^ j ^ k, which is the same for the first of these. */
    if (relation == PARTNER_XOR)
        return b->i == (a->i ^ 1) && b->k == (a->k ^ 1) && a->i < b->i;
    /* In a coarser pattern those are alike too, but so are the cells between them. */
    if (relation == PARTNER_PAIR)
        return b->i == (a->i ^ 1) && b->k == a->k && a->i < b->i;
    if (relation == PARTNER_NEXT_I)
        return b->i == a->i + 1 && b->k == a->k;
    return b->i == a->i && b->k == a->k + (relation == PARTNER_TILE ? 4 : 1);
}

/* The correlation of partners, or 0 if chance could give it. */
static double likeness(const lattice_fit *fit, const node_summary *s, partner relation)
{
    double product = 0, squares = 1e-9, terms = 0;
    const lattice_node *end = fit->nodes + fit->node_count;
    for (const lattice_node *a = fit->nodes; a < end; a++) {
        for (const lattice_node *b = fit->nodes; b < end && is_known(a); b++) {
            if (!is_known(b) || !are_partners(a, b, relation))
                continue;
            for (int part = 0; part < 2; part++) {
                double u = a->value[part] - s->mean[part], v = b->value[part] - s->mean[part];
                product += u * v;
                squares += (u * u + v * v) / 2;
                terms += u != 0;
            }
        }
    }
    double correlation = product / squares;
    return terms > 5 && atanh(fmin(fabs(correlation), 0.999)) * sqrt(terms - 3) > 4.5 ? correlation
                                                                                      : 0;
}

/* `draws` is how many independent numbers the summary has seen. */
static bool are_uniform(const node_summary *s, double draws, bool is_mixed)
{
    double chance = 1 / sqrt(draws), gap = 0.04 + 8 / draws + (is_mixed ? 0.06 : 0);
    return fabs(s->mean[0]) < 0.01 + 1.1 * chance &&
           fabs(s->square * 12 - 0.95) < 0.1 + 3.3 * chance &&
           s->too_long < fmax(0.02, 1.5 / s->count) &&
           fmin(s->longest[0], s->longest[1]) > 0.5 - gap;
}

/* Along x and z, both unit vectors and the cube's have a mean square of 2/3. Only the cube's can
 * be longer than 1. */
static bool explain_gradients(const node_summary *s, double draws, mistake_set *mistakes)
{
    double chance = 1 / sqrt(draws);
    bool are_positive = s->negative < 0.03 && fmin(s->mean[0], s->mean[1]) > 0.3;
    double mean = are_positive ? 0.5 : 0,
           off = fmax(fabs(s->mean[0] - mean), fabs(s->mean[1] - mean));
    if (off > 0.03 + 2.2 * chance || fabs(s->square - 0.63) > 0.06 + 1.2 * chance)
        return false;
    bool are_long = s->too_long > 0.025 && s->too_long * s->count > 2.5;
    mistakes->has[MISTAKE_VECTORS_POSITIVE] = are_positive;
    mistakes->has[MISTAKE_VECTORS_NOT_UNIT] = are_long;
    return are_long || s->too_long < 0.008;
}

nodes_verdict judge_nodes(const lattice_fit *fit, const lattice_model *model, mistake_set *mistakes)
{
    bool has_gradients = model->kind == MODEL_GRADIENTS;
    node_summary s = summarise(fit, has_gradients ? 1 : 0.5);
    if (s.count < 8)
        return NODES_NOT_RANDOM;
    bool is_unshuffled = likeness(fit, &s, PARTNER_XOR) > 0.85;
    for (int relation = 0; relation < PARTNER_COUNT; relation++)
        if (fabs(likeness(fit, &s, (partner)relation)) > (is_unshuffled ? 0.85 : 0.3) &&
            !(is_unshuffled && relation == PARTNER_XOR))
            return NODES_NOT_RANDOM;
    mistakes->has[MISTAKE_UNSHUFFLED] = is_unshuffled;
    /* Nodes share the entries of one table. */
    double draws = 1 / (1 / s.count + (is_unshuffled ? 1 / sqrt(s.count) : 1.0 / 256));
    bool is_mixed =
        model->kind == MODEL_VALUES && (model->blend == BLEND_LINEAR || model->scale > 5);
    bool is_explained =
        has_gradients ? explain_gradients(&s, draws, mistakes) : are_uniform(&s, draws, is_mixed);
    return is_explained ? NODES_EXPLAINED : NODES_ODD;
}

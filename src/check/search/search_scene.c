/* Which scene a picture shows, from very small renders of them all. */
#include "check/search/search.h"

#include "base/memory.h"

enum { COARSE_WIDTH = 32 };

bench *screening_bench(examination *exam, const reading *r)
{
    bool is_lamplit = traits_of(r).has[IS_LAMPLIT];
    int shrink = shrink_for(exam, is_lamplit ? 40 : 100);
    shrink = shrink > 1 ? shrink : 2;
    int blocks = (exam->picture->width / shrink) * (exam->picture->height / shrink);
    int samples = (is_lamplit ? 60000 : 40000) / blocks;
    return bench_create(exam, shrink, samples < 4 ? 4 : samples < 256 ? samples : 256);
}

bool next_writing(reading *r, bool has_gamma)
{
    static const int moves[] = {MISTAKE_MIRRORED, MISTAKE_UPSIDE_DOWN, MISTAKE_CHANNELS_SWAPPED};
    bool *has = r->mistakes.has;
    for (int i = 0; i < 3; i++) { /* counting in binary */
        has[moves[i]] = !has[moves[i]];
        if (has[moves[i]])
            return true;
    }
    if (!has_gamma)
        return (has[CHOICE_EARLY_GAMMA] = !has[CHOICE_EARLY_GAMMA]);
    static const int curves[] = {MISTAKE_NO_GAMMA, MISTAKE_GAMMA_TWICE, CHOICE_SRGB,
                                 CHOICE_GAMMA_2_2};
    int next = 0;
    for (int i = 0; i < COUNT_OF(curves); i++) {
        next = has[curves[i]] ? i + 1 : next;
        has[curves[i]] = false;
    }
    return next < COUNT_OF(curves) && (has[curves[next]] = true);
}

bool has_other_curve(const reading *r)
{
    return r->mistakes.has[CHOICE_SRGB] || r->mistakes.has[CHOICE_GAMMA_2_2];
}

typedef struct {
    reading reading;
    double cost;
} entrant;

/* Many scenes are nearly symmetric, and many mistakes darken as a missing gamma does. So a slip is
 * taken up here only if it leaves little unexplained. The search for mistakes tries each again. */
static void try_writings(bench *b, reading r, scene_traits traits, entrant *best)
{
    const double little = traits.has[IS_LAMPLIT]       ? 40
                          : traits.has[USES_GENERATOR] ? 400
                                                       : 15; /* squared levels */
    trial drawn = run_trial(b, &r);
    do {
        trial t = trial_of_renders(b, &r, drawn.halves, b->shrink);
        double slips = count_mistakes(&r) + 0.7 * has_other_curve(&r);
        double cost = (fmax(t.error, 0) + 4) * pow(2.5, slips);
        /* A lamp's grain hides so slight a change at this size. */
        bool is_told = !has_other_curve(&r) || !traits.has[IS_LAMPLIT];
        if (cost < best->cost && is_told && is_readable_as(b->exam, &r) &&
            (slips == 0 || t.error < little))
            *best = (entrant){r, cost};
        trial_free(&t);
    } while (next_writing(&r, traits.has[HAS_GAMMA]));
    trial_free(&drawn);
}

static entrant try_scene(bench *b, const catalog_entry *entry, camera_move move)
{
    reading r = {entry, .source = generator_of(RAND_MSVC), .move = move};
    scene_traits traits = traits_of(&r);
    entrant best = {r, INFINITY};
    b->samples = traits.has[IS_LAMPLIT] ? 96 : 12;
    try_writings(b, r, traits, &best);
    if (!traits.has[IS_LAMPLIT]) {
        r.has_background = true;
        r.background =
            traits.camera.background.is_sky ? FLAT_BACKGROUND : (background){.is_sky = true};
        try_writings(b, r, traits, &best);
    }
    return best;
}

static void enter(entrant list[MOST_RIVALS], entrant e)
{
    for (int i = 0; i < MOST_RIVALS; i++) {
        if (e.cost < list[i].cost) {
            entrant displaced = list[i];
            list[i] = e;
            e = displaced;
        }
    }
}

/* The Perlin steps have a search of their own. */
static bool is_candidate(const catalog_entry *entry)
{
    return !entry->unlisted && entry->step == 0;
}

/* A port's scenes often share one camera, which may be left as another scene of the book had it. */
static camera_move find_borrowed_camera(bench *b, const catalog_entry *meant)
{
    const book_catalog *book = catalog_of(meant->book);
    reading r = {meant, .source = generator_of(RAND_MSVC)};
    scene_traits traits = traits_of(&r);
    camera_move best = r.move;
    b->samples = 24;
    /* The earth is seen from another side in an edition of the book. */
    double most = traits.has[IS_EARTH] ? 1 : fmax(likeness_of(b, &r) + 0.25, 0.75);
    for (int n = 0; n < book->scene_count && most < 1; n++) {
        camera other = find_traits(&book->scenes[n], r.source).camera;
        const camera_move last = r.move;
        for (int i = 0; i < CAMERA_SETTINGS; i++)
            r.move.by[i] = *camera_setting(&other, i) - *camera_setting(&traits.camera, i);
        bool is_new = false;
        for (int i = 0; i < CAMERA_SETTINGS; i++)
            is_new |= r.move.by[i] != last.by[i];
        double found = is_new && !book->scenes[n].unlisted ? likeness_of(b, &r) : 0;
        best = found > most ? r.move : best;
        most = fmax(most, found);
    }
    return best;
}

shortlist find_scenes(examination *exam, const catalog_entry *meant)
{
    static const int books[BOOK_COUNT] = {NEXT_WEEK, ONE_WEEKEND, REST_OF_YOUR_LIFE};
    entrant list[MOST_RIVALS];
    for (int i = 0; i < MOST_RIVALS; i++)
        list[i] = (entrant){.cost = INFINITY};
    int shrink = shrink_for(exam, COARSE_WIDTH);
    bench *b = bench_create(exam, shrink > 1 ? shrink : 2, 1);
    camera_move move = b && meant && meant->book == NEXT_WEEK ? find_borrowed_camera(b, meant)
                                                              : (camera_move){{0}};
    for (int book = 0; b && book < BOOK_COUNT; book++) {
        const book_catalog *catalog = catalog_of(books[book]);
        for (const catalog_entry *e = catalog->scenes; e < catalog->scenes + catalog->scene_count;
             e++)
            if (meant ? e == meant : is_candidate(e))
                enter(list, try_scene(b, e, move));
    }
    bench_free(b);

    shortlist found = {.count = 0};
    while (found.count < MOST_RIVALS && list[found.count].cost < 8 * list[0].cost + 100) {
        found.readings[found.count] = list[found.count].reading;
        found.count++;
    }
    return found;
}

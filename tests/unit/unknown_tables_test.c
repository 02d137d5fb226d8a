/* The Perlin steps, found again in renders whose tables the judge is not told. */
#include "check/unknown_tables/unknown_tables.h"
#include "harness.h"

#include <string.h>

enum { NO_MISTAKE = -1 };

static const catalog_entry *scene_numbered(const char *number)
{
    return catalog_find(NEXT_WEEK, number, &(error){{0}});
}

static reading reading_of(const char *number, int kind, float scale)
{
    reading r = {scene_numbered(number), generator_of(RAND_MT19937), .scale = scale};
    if (kind != NO_MISTAKE)
        r.mistakes.has[kind] = true;
    return r;
}

static tables_verdict judged(const reading *truth, float brightness, const catalog_entry *meant)
{
    image size = {.width = 240, .height = 135};
    examination exam = {&size, .threads = 2};
    image picture = render_reading(&exam, truth, 1, 16, 1);
    for (size_t i = image_values(&picture) / 2; i < image_values(&picture); i++)
        picture.linear[i] *= brightness;
    exam.picture = &picture;
    reading framing = reading_of("4.9", NO_MISTAKE, 0);
    tables_verdict verdict = judge_without_tables(&exam, &framing, meant, true);
    CHECK(!exam.failed);
    image_free(&picture);
    examination_free(&exam);
    return verdict;
}

static void is_found(const char *number, int kind, float scale, tables_outcome outcome)
{
    reading truth = reading_of(number, kind, scale);
    tables_verdict verdict = judged(&truth, 1, NULL);
    if (!CHECK(verdict.outcome == outcome && verdict.best.scene == truth.scene &&
               verdict.best.scale == scale &&
               memcmp(&verdict.best.mistakes, &truth.mistakes, sizeof truth.mistakes) == 0))
        printf("in scene %s with mistake %d\n", number, kind);
}

static void the_step_that_was_meant_wins(void)
{
    reading truth = reading_of("4.3", NO_MISTAKE, 0);
    tables_verdict verdict = judged(&truth, 1, scene_numbered("4.4"));
    CHECK(verdict.best.scene == scene_numbered("4.4"));
    CHECK(verdict.best.mistakes.has[MISTAKE_SCALE_IGNORED]);
    CHECK(verdict.alternative_count == 1 && verdict.alternatives[0].scene == truth.scene);
}

static void is_not_settled(const char *number, float brightness)
{
    reading truth = reading_of(number, NO_MISTAKE, 0);
    CHECK(judged(&truth, brightness, NULL).outcome != TABLES_SETTLED);
}

void run_tests(void)
{
    is_found("4.1", NO_MISTAKE, 0, TABLES_SETTLED);
    is_found("4.2", NO_MISTAKE, 0, TABLES_SETTLED);
    is_found("4.3", MISTAKE_HERMITE_TWICE, 0, TABLES_SETTLED);
    is_found("4.4", NO_MISTAKE, 5, TABLES_SETTLED);
    is_found("4.4", MISTAKE_UNSHUFFLED, 0, TABLES_SETTLED);
    is_found("4.5", CHOICE_OLD_CAMERA, 0, TABLES_SETTLED);
    the_step_that_was_meant_wins();
    is_not_settled("4.9", 1);
    is_not_settled("4.0", 1);
    is_not_settled("4.4", 0.8f);
}

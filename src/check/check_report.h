/* What `check` found in each of its files, in the forms for people and for programs. */
#ifndef CHECK_CHECK_REPORT_H
#define CHECK_CHECK_REPORT_H

#include "base/junit.h"
#include "check/check.h"

typedef struct {
    const char *name, *verdict;
    junit_outcome outcome;
    int book; /* 0 if the scene is not known */
    const char *scene;
    double seconds;
    buffer message, json;
    buffer figure; /* markup, for the web page */
} checked_file;

/* One of these two fills in all but the name, the time and the figure. */
void record_diagnosis(checked_file *file, const diagnosis *d, const image_oddities *odd);
void record_error(checked_file *file, const error *why);
void record_figure(checked_file *file, const image *picture, const char *caption);
void record_panels(checked_file *file, const image *panels); /* as draw_diagnosis gives them */
void checked_file_free(checked_file *file);

int count_outcome(const checked_file *files, int count, junit_outcome outcome);

typedef void check_report(const checked_file *files, int count, buffer *out);
check_report check_totals, check_report_text, check_report_json, check_report_csv,
    check_report_junit, check_report_html;

#endif

#include "base/junit.h"

#include "base/escape.h"

/* Some viewers show a failure's message, and others its text. */
static void print_outcome(buffer *out, const junit_case *of)
{
    static const char *const elements[] = {"system-out", "failure", "error", "skipped"};
    buffer_print(out, "<%s", elements[of->outcome]);
    if (of->outcome != JUNIT_PASSED) {
        buffer_print(out, " message=\"");
        print_markup_text(out, of->message);
        buffer_print(out, "\"");
    }
    buffer_print(out, ">");
    if (of->details) {
        print_markup_lines(out, of->details);
    } else {
        print_markup_text(out, of->name);
        buffer_print(out, ": ");
        print_markup_text(out, of->message);
    }
    buffer_print(out, "</%s>", elements[of->outcome]);
}

void junit_add(junit_suite *suite, const junit_case *added)
{
    buffer *out = &suite->cases;
    suite->totals[added->outcome]++;
    suite->seconds += added->seconds;
    buffer_print(out, "  <testcase classname=\"%s\" name=\"", suite->class_name);
    print_markup_text(out, added->name);
    buffer_print(out, "\" time=\"%.3f\">", added->seconds);
    if (added->outcome != JUNIT_PASSED || (added->message && *added->message))
        print_outcome(out, added);
    buffer_print(out, "</testcase>\n");
}

void junit_finish(junit_suite *suite, buffer *out)
{
    const int *totals = suite->totals;
    int tests =
        totals[JUNIT_PASSED] + totals[JUNIT_FAILED] + totals[JUNIT_ERROR] + totals[JUNIT_SKIPPED];
    buffer_print(out,
                 "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuite name=\"%s\" tests=\"%d\" "
                 "failures=\"%d\" errors=\"%d\" skipped=\"%d\" time=\"%.3f\">\n",
                 suite->name, tests, totals[JUNIT_FAILED], totals[JUNIT_ERROR],
                 totals[JUNIT_SKIPPED], suite->seconds);
    buffer_append(out, suite->cases.data, suite->cases.size);
    buffer_print(out, "</testsuite>\n");
    out->failed |= suite->cases.failed;
    buffer_free(&suite->cases);
}

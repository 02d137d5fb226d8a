/* Reading two files, and comparing them as far as they can be read. */
#ifndef COMPARE_PAIR_H
#define COMPARE_PAIR_H

#include "compare/judge.h"
#include "compare/side.h"

/* Reads both at once. In a folder, a missing file is a difference and not an error. So is an
 * expected file that is missing or damaged, if it is `to_be_updated`. */
pair_result compare_pair(pair_side sides[2], const match_rules *rules, bool to_be_updated);

/* Makes the new picture the expected one. Writes nothing if the expected file's format would not
 * match the new picture afterwards. */
bool update_expected(const pair_side sides[2], const match_rules *rules, error *why);

#endif

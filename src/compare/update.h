/* Making the new picture the expected one. */
#ifndef COMPARE_UPDATE_H
#define COMPARE_UPDATE_H

#include "compare/pair.h"

/* Writes nothing if the expected file's format would not match the new picture afterwards. */
bool update_expected(const pair_side sides[2], const match_rules *rules, error *why);

#endif

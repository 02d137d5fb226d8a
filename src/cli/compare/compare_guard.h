#ifndef CLI_COMPARE_COMPARE_GUARD_H
#define CLI_COMPARE_COMPARE_GUARD_H

#include "cli/compare/compare_request.h"

/* Fails if an output would replace an input or another output, or if --prune looks like a slip. */
void refuse_harm_to_inputs(const compare_request *request);

#endif

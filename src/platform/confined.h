/* Runs a function in a child process that has limits, so that its failure cannot end the program.
 * It guards against accidents, and is no sandbox. Only POSIX has it. */
#ifndef PLATFORM_CONFINED_H
#define PLATFORM_CONFINED_H

#include "base/error.h"

#include <stdio.h>

/* The child's `work` writes to a pipe, and our `take` reads it. What the child prints is lost.
 * Unless the child ends well this gives false, and `how` is as in "crashed (Aborted)". */
typedef void pipe_user(void *context, FILE *pipe);
bool run_confined(pipe_user *work, pipe_user *take, void *context, error *how);

/* In the child, which starts with very little: allows it so much more memory and processor time.
 * It never gets more than three quarters of the machine's memory. */
void confined_allow(double bytes, double seconds);

#endif

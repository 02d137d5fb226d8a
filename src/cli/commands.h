/* Each command takes its arguments, which end with NULL, and returns the exit status. */
#ifndef CLI_COMMANDS_H
#define CLI_COMMANDS_H

enum { MAX_FRAMES = 10000 };

int render_command(char **arguments);
int noise_command(char **arguments);
int convert_command(char **arguments);
int compare_command(char **arguments);
int check_command(char **arguments);
int quiz_command(char **arguments);

#endif

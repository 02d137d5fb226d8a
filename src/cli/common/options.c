#include "cli/common/options.h"

#include "base/words.h"
#include "cli/common/messages.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static _Noreturn void print_help(const command_line *command)
{
    printf("%s\n\nOptions:\n", command->usage);
    for (int i = 0; i < command->option_count; i++) {
        const option *o = &command->options[i];
        char form[64], short_form[] = {'-', o->letter, ',', ' ', '\0'};
        snprintf(form, sizeof form, "%s%s %s", o->letter ? short_form : "", o->name,
                 o->value_name ? o->value_name : "");
        printf("  %-26s %s\n", form, o->help);
    }
    printf("  %-26s %s\n", "-h, --help", "show this text");
    flush_output();
    end_program(EXIT_SUCCESS);
}

static option *option_named(const command_line *command, const char *name, size_t length)
{
    for (int i = 0; i < command->option_count; i++) {
        option *o = &command->options[i];
        if (strlen(o->name) == length && strncmp(o->name, name, length) == 0)
            return o;
    }
    return NULL;
}

static _Noreturn void refuse_word(const command_line *command, const char *word)
{
    char name[96];
    error why;
    snprintf(name, sizeof name, "%.*s", (int)strcspn(word, "="), word);
    error_describe(&why, "%s '%s'", *word == '-' ? "unknown option" : "unexpected argument", name);
    suggestion search = {.typed = name};
    suggestion_consider(&search, "--help");
    for (int i = 0; i < command->option_count; i++)
        suggestion_consider(&search, command->options[i].name);
    suggestion_explain(&search, "--help lists the options", &why);
    fail("%s", why.message);
}

/* Also finds a value that is joined on, as in --spp=10 and -j2. */
static option *find_option(const command_line *command, const char *word, const char **value)
{
    size_t length = strcspn(word, "=");
    option *found = option_named(command, word, length);
    *value = word[length] ? word + length + 1 : NULL;
    for (int i = 0; !found && i < command->option_count; i++) {
        if (command->options[i].letter == word[1]) {
            found = &command->options[i];
            *value = word[2] ? word + 2 : NULL;
        }
    }
    if (!found)
        refuse_word(command, word);
    return found;
}

static int64_t whole_value(const option *o, const char *text, double min, double max)
{
    int64_t value;
    if (!parse_whole_number(text, &value) || (double)value < min || (double)value > max)
        fail("%s takes a whole number from %.0f to %.0f, not '%s'", o->name, min, max, text);
    return value;
}

static double number_value(const option *o, const char *text)
{
    double value;
    if (!parse_number(text, &value) || value < o->min || value > o->max)
        fail("%s takes a number from %g to %g, not '%s'", o->name, o->min, o->max, text);
    return value;
}

static void store_value(const option *o, const char *text)
{
    if (o->count && *o->count == (int)o->max)
        fail("%s can be given at most %.0f times", o->name, o->max);
    if (o->count)
        o->text[(*o->count)++] = text;
    else if (o->text)
        *o->text = text;
    else if (o->whole)
        *o->whole = (int)whole_value(o, text, o->min, o->max);
    else if (o->seed)
        *o->seed = (uint32_t)whole_value(o, text, 0, UINT32_MAX);
    else if (o->choice)
        *o->choice = choose(o->what ? o->what : o->name + 2, text, o->names, (int)o->max);
    else if (o->single)
        *o->single = (float)number_value(o, text);
    else
        *o->number = number_value(o, text);
}

/* Returns the last word that it used. */
static char **take_option(const command_line *command, char **word)
{
    if (strcmp(*word, "--help") == 0 || strcmp(*word, "-h") == 0)
        print_help(command);
    const char *value;
    option *o = find_option(command, *word, &value);
    o->given = true;
    if (o->flag) {
        if (value)
            fail("%s takes no value", o->name);
        *o->flag = true;
        return word;
    }
    if (!value && (!word[1] || strncmp(word[1], "--", 2) == 0))
        fail("%s needs a value: %s %s", *word, *word, o->value_name);
    store_value(o, value ? value : *++word);
    return word;
}

int parse_options(const command_line *command, char **arguments)
{
    int operands = 0;
    bool options_ended = false;
    for (char **word = arguments; *word; word++) {
        if (!options_ended && strcmp(*word, "--") == 0)
            options_ended = true;
        else if (!options_ended && (*word)[0] == '-' && (*word)[1])
            word = take_option(command, word);
        else if (operands < command->operand_count)
            command->operands[operands++] = *word;
        else
            refuse_word(command, *word);
    }
    if (operands < (command->takes_fewer ? 1 : command->operand_count))
        fail("a file name is missing. %.*s", (int)strcspn(command->usage, "\n"), command->usage);
    return operands;
}

bool option_given(const command_line *command, const char *name)
{
    const option *o = option_named(command, name, strlen(name));
    return o && o->given;
}

static const char *first_given(const command_line *command, const char *names)
{
    while (*names) {
        size_t length = strcspn(names, " ");
        const option *o = option_named(command, names, length);
        if (o && o->given)
            return o->name;
        names += length + (names[length] == ' ');
    }
    return NULL;
}

void refuse_together(const command_line *command, const char *name, const char *others)
{
    if (option_given(command, name) && first_given(command, others))
        fail("%s cannot be used with %s", name, first_given(command, others));
}

void refuse_without(const command_line *command, const char *needed, const char *dependents)
{
    if (!option_given(command, needed) && first_given(command, dependents))
        fail("%s needs %s", first_given(command, dependents), needed);
}

int choose(const char *what, const char *text, const char *const names[], int count)
{
    error why;
    int index = find_name(what, text, names, count, &why);
    require(index >= 0, &why);
    return index;
}

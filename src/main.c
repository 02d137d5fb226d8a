#include "base/memory.h"
#include "base/words.h"
#include "cli/commands.h"
#include "cli/common/messages.h"
#include "platform/system.h"

static const struct {
    const char *name;
    int (*run)(char **arguments);
} commands[] = {{"check", check_command},
                {"compare", compare_command},
                {"convert", convert_command},
                {"noise", noise_command},
                {"quiz", quiz_command}};

static int run(char **arguments)
{
    if (!*arguments || **arguments == '-')
        return render_command(arguments);
    const char *names[COUNT_OF(commands)];
    for (int i = 0; i < COUNT_OF(commands); i++)
        names[i] = commands[i].name;
    error why;
    int found = find_name("command", *arguments, names, COUNT_OF(commands), &why);
    require(found >= 0, &why);
    return commands[found].run(arguments + 1);
}

int main(int argc, char **argv)
{
    int status = run(system_start(argv) + (argc > 0));
    flush_output();
    return status;
}

#include "cli/commands.h"
#include "cli/messages.h"
#include "platform/system.h"

int main(int argc, char **argv)
{
    system_start();
    int status = render_command(argv + (argc > 0));
    flush_output();
    return status;
}

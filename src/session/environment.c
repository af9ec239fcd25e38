#include "session/environment.h"

#include <pwd.h>
#include <sys/utsname.h>
#include <unistd.h>

struct str environment_home(struct arena *arena)
{
    const char *home = getenv("HOME");

    if (home != NULL)
        return str_of(home);

    const char *user = getenv("USER");
    const struct passwd *account = user != NULL ? getpwnam(user) : getpwuid(getuid());
    return account != NULL ? str_copy(arena, str_of(account->pw_dir)) : STR("");
}

struct str environment_host_name(struct arena *arena)
{
    struct utsname system;

    return uname(&system) >= 0 ? str_copy(arena, str_of(system.nodename)) : STR("");
}

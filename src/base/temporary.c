#include "base/temporary.h"

#include <dirent.h>
#include <inttypes.h>
#include <stdio.h>
#include <unistd.h>

#include "base/path.h"
#include "base/random.h"

#define PREFIX ".resq-"
#define SUFFIX ".tmp"

enum { DIGITS = 16 };

const char *temporary_path(struct arena *arena, struct str directory)
{
    char name[sizeof PREFIX + DIGITS + sizeof SUFFIX];

    snprintf(name, sizeof name, PREFIX "%0*" PRIx64 SUFFIX, DIGITS, random_word());
    return path_join(arena, directory, str_of(name));
}

/* Only the exact form will do: a user may well have a file called .resq-backup. */
static bool is_temporary(struct str name)
{
    if (!str_eat(&name, PREFIX))
        return false;
    return str_span(name, is_hex_digit) == DIGITS && str_is(str_skip(name, DIGITS), SUFFIX);
}

void temporary_remove_stale(const char *directory)
{
    DIR *stream = opendir(directory);
    const struct dirent *entry;

    if (stream == NULL)
        return;
    while ((entry = readdir(stream)) != NULL)
        if (is_temporary(str_of(entry->d_name)))
            unlinkat(dirfd(stream), entry->d_name, 0);
    closedir(stream);
}

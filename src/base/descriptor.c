#include "base/descriptor.h"

#include <fnmatch.h>
#include <limits.h>
#include <stdlib.h>

#include "base/path.h"

/* Directories are compared by their real paths, since links give them any number of names. */
static enum descriptor_owner owner_of(const char *directory)
{
    static const char *const ours[] = {"/dev/fd", "/proc/self/fd", "/proc/thread-self/fd"};
    char real[PATH_MAX];
    char other[PATH_MAX];

    if (realpath(directory, real) == NULL)
        return DESCRIPTOR_NONE;
    for (size_t i = 0; i < COUNT_OF(ours); i++)
        if (realpath(ours[i], other) != NULL && strcmp(real, other) == 0)
            return DESCRIPTOR_OURS;
    if (fnmatch("/proc/[0-9]*/fd", real, 0) == 0)
        return DESCRIPTOR_OF_ANOTHER_PROCESS;
    return DESCRIPTOR_NONE;
}

static struct descriptor named_directly(struct arena *arena, struct str path)
{
    static const char *const standard[] = {"/dev/stdin", "/dev/stdout", "/dev/stderr"};
    const struct descriptor none = {DESCRIPTOR_NONE, -1};
    struct str name = path_name(path);
    bool overflow = false;

    for (size_t i = 0; i < COUNT_OF(standard); i++)
        if (str_is(path, standard[i]))
            return (struct descriptor){DESCRIPTOR_OURS, (int)i};
    if (!str_all(name, is_digit))
        return none;

    uint64_t number = str_cut_digits(&name, 10, &overflow);
    if (overflow || number > INT_MAX)
        return none;
    return (struct descriptor){owner_of(path_parent(arena, path)), (int)number};
}

struct descriptor descriptor_named(struct arena *arena, const char *path)
{
    for (int links = 0; path != NULL && links <= PATH_MOST_LINKS; links++) {
        struct descriptor descriptor = named_directly(arena, str_of(path));

        if (descriptor.owner != DESCRIPTOR_NONE)
            return descriptor;
        path = path_link_target(arena, path);
    }
    return (struct descriptor){DESCRIPTOR_NONE, -1};
}

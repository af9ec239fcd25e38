#include "base/xattr.h"

#include <errno.h>

#ifdef HAVE_XATTR

#include <sys/xattr.h>

static bool read_value(struct arena *arena, const char *path, struct xattr *attribute)
{
    ssize_t size = getxattr(path, attribute->name, NULL, 0);

    if (size < 0)
        return false;

    char *value = arena_alloc(arena, (size_t)size);
    if (size > 0)
        size = getxattr(path, attribute->name, value, (size_t)size);
    if (size < 0)
        return false;
    attribute->value = (struct str){value, (size_t)size};
    return true;
}

bool xattr_read_all(struct arena *arena, const char *path, struct xattrs *attributes)
{
    ssize_t size = listxattr(path, NULL, 0);

    if (size == 0)
        return true;
    if (size < 0)
        return errno == ENOTSUP || errno == ENOSYS;

    char *list = arena_alloc(arena, (size_t)size);
    size = listxattr(path, list, (size_t)size);
    if (size < 0)
        return false;

    struct str names = {list, (size_t)size};
    while (names.len > 0) {
        struct xattr attribute = {.name = str_cut(&names, '\0').ptr};

        if (!read_value(arena, path, &attribute))
            return false;
        VEC_PUSH(attributes, attribute);
    }
    return true;
}

bool xattr_set(int fd, struct xattr attribute)
{
    return fsetxattr(fd, attribute.name, attribute.value.ptr, attribute.value.len, 0) == 0;
}

bool xattr_remove(int fd, const char *name)
{
    return fremovexattr(fd, name) == 0;
}

#else

bool xattr_read_all(struct arena *arena, const char *path, struct xattrs *attributes)
{
    (void)arena;
    (void)path;
    (void)attributes;
    return true;
}

bool xattr_set(int fd, struct xattr attribute)
{
    (void)fd;
    (void)attribute;
    errno = ENOTSUP;
    return false;
}

bool xattr_remove(int fd, const char *name)
{
    (void)fd;
    (void)name;
    errno = ENOTSUP;
    return false;
}

#endif

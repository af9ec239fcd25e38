/*
 * At no moment may the new file allow anyone more than the old one did. It starts out private, gets
 * its owner and group first, and is opened up by the access list and the mode only at the end.
 *
 * What cannot be kept is an error, with one exception. Users cannot give a file to a group that
 * they are not in, yet they may own such a file. It then stays in the group that it was created
 * with. That moves some people from "group" to "other" and some the opposite way, so both classes
 * keep only the permissions that both had.
 */
#include "base/permissions.h"

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef HAVE_XATTR
#include <sys/xattr.h>
#endif

#define POSIX_ACL "system.posix_acl_access"
#define NFS4_ACL "system.nfs4_acl"

/*
 * Linux stores an access list as a version and then the entries. Each has a tag, permissions and a
 * user or group. The numbers are little-endian, and a tag or permissions fit in the first byte.
 */
enum { ACL_HEADER_SIZE = 4, ACL_ENTRY_SIZE = 8, ACL_PERMISSIONS_OFFSET = 2 };

enum acl_tag { TAG_OWNING_GROUP = 0x04, TAG_NAMED_GROUP = 0x08, TAG_MASK = 0x10, TAG_OTHER = 0x20 };

/* A mode has three bits for each class of users. */
enum { ALL_PERMISSIONS = 07, GROUP_SHIFT = 3, MODE_BITS = 07777 };

struct xattr {
    const char *name;
    struct str value;
};

struct xattrs {
    VEC_FIELDS(struct xattr);
};

/* What the new file is to get. */
struct permissions {
    mode_t mode;
    struct xattrs attributes;
};

/*
 * Linux keeps access lists in extended attributes, for which POSIX has no calls. Where Linux's are
 * missing, every file seems to have none. When one of these functions fails, errno says why.
 */
#ifdef HAVE_XATTR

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

/* Adds all the attributes of a file that the user may see. Their text goes into the arena. */
static bool xattr_read_all(struct arena *arena, const char *path, struct xattrs *attributes)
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

static bool xattr_set(int fd, struct xattr attribute)
{
    return fsetxattr(fd, attribute.name, attribute.value.ptr, attribute.value.len, 0) == 0;
}

static bool xattr_remove(int fd, const char *name)
{
    return fremovexattr(fd, name) == 0;
}

#else

static bool xattr_read_all(struct arena *arena, const char *path, struct xattrs *attributes)
{
    (void)arena;
    (void)path;
    (void)attributes;
    return true;
}

static bool xattr_set(int fd, struct xattr attribute)
{
    (void)fd;
    (void)attribute;
    errno = ENOTSUP;
    return false;
}

static bool xattr_remove(int fd, const char *name)
{
    (void)fd;
    (void)name;
    errno = ENOTSUP;
    return false;
}

#endif

static bool cannot_keep(const struct replacement *file, const char *what)
{
    return diag_fail(file->diag, "%s: cannot keep its %s: %s", file->shown_path, what,
                     strerror(errno));
}

static struct xattr *find_attribute(const struct xattrs *attributes, const char *name)
{
    for (size_t i = 0; i < attributes->count; i++)
        if (strcmp(attributes->items[i].name, name) == 0)
            return &attributes->items[i];
    return NULL;
}

/* The permissions that every entry with this tag grants. */
static unsigned acl_granted(struct str acl, enum acl_tag tag)
{
    unsigned granted = ALL_PERMISSIONS;

    for (size_t at = ACL_HEADER_SIZE; at + ACL_ENTRY_SIZE <= acl.len; at += ACL_ENTRY_SIZE)
        if (acl.ptr[at] == (char)tag)
            granted &= (unsigned char)acl.ptr[at + ACL_PERMISSIONS_OFFSET];
    return granted;
}

static struct str acl_granting(struct arena *arena, struct str acl, enum acl_tag tag,
                               unsigned granted)
{
    char *copy = arena_copy(arena, acl.ptr, acl.len);

    for (size_t at = ACL_HEADER_SIZE; at + ACL_ENTRY_SIZE <= acl.len; at += ACL_ENTRY_SIZE)
        if (copy[at] == (char)tag)
            copy[at + ACL_PERMISSIONS_OFFSET] = (char)granted;
    return (struct str){copy, acl.len};
}

/* With an access list, the mode's group bits are the list's mask, and stay as they are. */
static bool narrow_acl(struct arena *arena, struct str *acl, mode_t *mode)
{
    const struct str old = *acl;
    unsigned shared = acl_granted(old, TAG_OWNING_GROUP) & acl_granted(old, TAG_OTHER);
    /* A named group may be there to keep people out, and the new group must not let them in. */
    unsigned group = shared & acl_granted(old, TAG_NAMED_GROUP);
    unsigned other = shared & acl_granted(old, TAG_MASK);

    *acl = acl_granting(arena, *acl, TAG_OWNING_GROUP, group);
    *acl = acl_granting(arena, *acl, TAG_OTHER, other);
    *mode = (*mode & ~(mode_t)S_IRWXO) | other;
    return !str_eq(*acl, old);
}

static bool narrow_mode(mode_t *mode)
{
    mode_t group = (*mode & S_IRWXG) >> GROUP_SHIFT;
    mode_t other = *mode & S_IRWXO;
    mode_t shared = group & other;

    *mode &= ~(mode_t)(S_IRWXG | S_IRWXO);
    *mode |= (shared << GROUP_SHIFT) | shared;
    return group != other;
}

/* Returns whether anyone loses a permission. */
static bool narrow_for_new_group(struct arena *arena, struct permissions *wanted)
{
    struct xattr *acl = find_attribute(&wanted->attributes, POSIX_ACL);

    wanted->mode &= ~(mode_t)S_ISGID;
    if (acl != NULL)
        return narrow_acl(arena, &acl->value, &wanted->mode);
    return narrow_mode(&wanted->mode);
}

static bool keep_ownership(const struct replacement *file, const struct stat *old,
                           struct permissions *wanted, bool *narrowed)
{
    struct stat created;

    if (fstat(file->new_fd, &created) != 0)
        return cannot_keep(file, "owner and group");

    bool same_owner = created.st_uid == old->st_uid;
    if (same_owner && created.st_gid == old->st_gid)
        return true;
    if (fchown(file->new_fd, old->st_uid, old->st_gid) == 0)
        return true;

    /* EINVAL means a group that has no number in this user namespace. */
    bool is_foreign_group = same_owner && (errno == EPERM || errno == EINVAL);
    bool can_narrow = find_attribute(&wanted->attributes, NFS4_ACL) == NULL;
    if (!is_foreign_group || !can_narrow)
        return cannot_keep(file, "owner and group");
    *narrowed = narrow_for_new_group(file->diag->arena, wanted);
    return true;
}

static bool is_access_list(const char *name)
{
    return str_in(str_of(name), POSIX_ACL " " NFS4_ACL);
}

/* These vouch for the old contents. The kernel renews or drops them whenever a file is written. */
static bool is_tied_to_contents(const char *name)
{
    return str_in(str_of(name), "security.capability security.evm security.ima");
}

/* A label that is right already is left alone, since setting even the same one may be forbidden. */
static bool keep_attribute(const struct replacement *file, struct xattr wanted,
                           const struct xattrs *present)
{
    const struct xattr *same_name = find_attribute(present, wanted.name);

    if (same_name != NULL && str_eq(same_name->value, wanted.value))
        return true;
    if (xattr_set(file->new_fd, wanted))
        return true;
    return diag_fail(file->diag, "%s: cannot keep its attribute %s: %s", file->shown_path,
                     wanted.name, strerror(errno));
}

/* The access list comes last, because it may take away the right to set the others. */
static bool set_attributes(const struct replacement *file, const struct xattrs *wanted,
                           const struct xattrs *present)
{
    for (size_t i = 0; i < wanted->count; i++) {
        struct xattr attribute = wanted->items[i];

        if (is_access_list(attribute.name) || is_tied_to_contents(attribute.name))
            continue;
        if (!keep_attribute(file, attribute, present))
            return false;
    }
    for (size_t i = 0; i < wanted->count; i++)
        if (is_access_list(wanted->items[i].name) &&
            !keep_attribute(file, wanted->items[i], present))
            return false;

    /* A new file gets its directory's default list, which the old file may not have had. */
    bool has_unwanted_list =
        find_attribute(present, POSIX_ACL) != NULL && find_attribute(wanted, POSIX_ACL) == NULL;
    if (has_unwanted_list && !xattr_remove(file->new_fd, POSIX_ACL))
        return cannot_keep(file, "access list");
    return true;
}

static bool copy_from(const struct replacement *file, const struct stat *old,
                      struct permissions *wanted, struct xattrs *present, bool *narrowed)
{
    if (!xattr_read_all(file->diag->arena, file->old_path, &wanted->attributes))
        return cannot_keep(file, "extended attributes");
    if (!keep_ownership(file, old, wanted, narrowed))
        return false;
    if (!xattr_read_all(file->diag->arena, file->new_path, present))
        return cannot_keep(file, "extended attributes");
    if (!set_attributes(file, &wanted->attributes, present))
        return false;
    if (fchmod(file->new_fd, wanted->mode) != 0)
        return cannot_keep(file, "mode");
    return true;
}

bool permissions_copy(const struct replacement *file, bool *narrowed)
{
    struct stat old;

    *narrowed = false;
    if (stat(file->old_path, &old) != 0) {
        if (errno == ENOENT)
            return true;
        return cannot_keep(file, "mode");
    }

    struct permissions wanted = {.mode = old.st_mode & MODE_BITS};
    struct xattrs present = {0};
    bool done = copy_from(file, &old, &wanted, &present, narrowed);
    VEC_FREE(&present);
    VEC_FREE(&wanted.attributes);
    return done;
}

#include "matcher/dt/subject.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <unistd.h>

#include "base/bounds.h"
#include "base/path.h"

enum {
    FIRST_READ = 512, /* one read of these serves nearly every CONTENT test */
    STREAM_READ = 64 * 1024,
    DECLARATION_READ = 1024 * 1024, /* of a .DtDirDataType file */
};

struct dt_subject dt_file_subject(struct arena *arena, struct str working_directory,
                                  struct str path)
{
    struct dt_subject subject = {.arena = arena, .fd = -1};

    while (path.len > 1 && str_last(path) == '/')
        path.len--;
    subject.given = path;
    while (str_starts(path, "./") && !str_starts(path, ".//"))
        path = str_skip(path, 2);
    subject.path = STR("");
    if (path.len > 0)
        subject.path = str_of(path_join(arena, working_directory, path));
    subject.name = path_name(subject.path);
    return subject;
}

struct dt_subject dt_buffer_subject(struct arena *arena, int fd, const char *name)
{
    struct dt_subject subject = {
        .arena = arena,
        .given = STR("-"),
        .path = STR(""),
        .name = str_of(name != NULL ? name : ""),
        .is_buffer = true,
        .presence = SUBJECT_PRESENT,
        .fd = fd,
        .was_opened = true,
    };

    if (fstat(fd, &subject.status) != 0)
        subject.fd = -1;
    return subject;
}

enum dt_presence dt_subject_fetch_status(struct dt_subject *subject)
{
    if (lstat(subject->path.ptr, &subject->status) != 0)
        return SUBJECT_MISSING;
    subject->is_link = S_ISLNK(subject->status.st_mode);
    if (subject->is_link && stat(subject->path.ptr, &subject->status) != 0)
        return errno == ELOOP ? SUBJECT_LOOPING : SUBJECT_DANGLING;
    return SUBJECT_PRESENT;
}

bool dt_subject_has_mode(struct dt_subject *subject, char letter)
{
    if (subject->is_buffer)
        return letter == 'f' || letter == 'r';
    if (dt_subject_examine(subject) != SUBJECT_PRESENT)
        return false;

    mode_t mode = subject->status.st_mode;
    switch (letter) {
    case 'f':
        return S_ISREG(mode);
    case 'd':
        return S_ISDIR(mode);
    case 'b':
        return S_ISBLK(mode);
    case 'c':
        return S_ISCHR(mode);
    case 's':
        return S_ISSOCK(mode);
    case 'l':
        return subject->is_link;
    case 'r':
        return (mode & (S_IRUSR | S_IRGRP | S_IROTH)) != 0;
    case 'w':
        return (mode & (S_IWUSR | S_IWGRP | S_IWOTH)) != 0;
    case 'x':
        return (mode & (S_IXUSR | S_IXGRP | S_IXOTH)) != 0;
    case 'u':
        return (mode & S_ISUID) != 0;
    case 'g':
        return (mode & S_ISGID) != 0;
    default:
        return false;
    }
}

/* Should a FIFO take the file's place after it was examined, this still does not block. */
static int open_for_reading(const char *path)
{
    return open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY);
}

/* Adds what there is to read, which may be less than `length`. Returns an errno, or 0. */
static int read_at(int fd, off_t offset, size_t length, struct buf *out)
{
    ssize_t count;

    do
        count = pread(fd, buf_room(out, length), length, offset);
    while (count < 0 && errno == EINTR);
    if (count < 0)
        return errno;
    out->len += (size_t)count;
    return 0;
}

static bool holds_at(struct str text, size_t offset, struct str bytes)
{
    return str_eq(str_head(str_skip(text, offset), bytes.len), bytes);
}

/* Reads on until there are `wanted` bytes or no more. False after an error, or at the limit. */
static bool read_stream_up_to(struct dt_subject *subject, uint64_t wanted)
{
    struct buf *start = &subject->start;

    while (!subject->was_read_to_end && start->len < wanted) {
        if (subject->read_error != 0 || start->len >= MAX_INPUT_BYTES)
            return false;

        ssize_t count = read(subject->fd, buf_room(start, STREAM_READ), STREAM_READ);
        if (count > 0)
            start->len += (size_t)count;
        else if (count == 0)
            subject->was_read_to_end = true;
        else if (errno != EINTR)
            subject->read_error = errno;
    }
    return true;
}

static bool stream_has_bytes(struct dt_subject *subject, int64_t offset, struct str bytes)
{
    bool from_end = offset < 0;

    if (!read_stream_up_to(subject, from_end ? UINT64_MAX : (uint64_t)offset + bytes.len))
        return false;
    if (from_end)
        offset += (int64_t)subject->start.len;
    if (offset < 0 || (uint64_t)offset > subject->start.len)
        return false;
    return holds_at(buf_str(&subject->start), (size_t)offset, bytes);
}

static void read_start_of_file(struct dt_subject *subject)
{
    if (!subject->was_opened) {
        subject->fd = open_for_reading(subject->path.ptr);
        subject->was_opened = true;
    }
    if (subject->start.len == 0 && subject->fd >= 0)
        subject->read_error = read_at(subject->fd, 0, FIRST_READ, &subject->start);
}

static bool file_has_bytes(struct dt_subject *subject, int64_t offset, struct str bytes)
{
    struct buf found = {0};

    if (subject->read_error != 0)
        return false;
    if (offset < 0)
        offset += subject->status.st_size;
    if (offset < 0 || offset + (int64_t)bytes.len > subject->status.st_size)
        return false;
    read_start_of_file(subject);
    if (subject->read_error != 0)
        return false;
    if ((uint64_t)offset + bytes.len <= subject->start.len)
        return holds_at(buf_str(&subject->start), (size_t)offset, bytes);

    subject->read_error = read_at(subject->fd, offset, bytes.len, &found);
    bool same = str_eq(buf_str(&found), bytes);
    buf_free(&found);
    return same;
}

bool dt_subject_has_bytes(struct dt_subject *subject, int64_t offset, struct str bytes)
{
    if (dt_subject_examine(subject) != SUBJECT_PRESENT)
        return false;
    if (S_ISREG(subject->status.st_mode))
        return file_has_bytes(subject, offset, bytes);
    /* To read a FIFO or a device that is merely being typed could block, or have effects. */
    return subject->is_buffer && stream_has_bytes(subject, offset, bytes);
}

bool dt_subject_has_file(struct dt_subject *subject, struct str name)
{
    struct stat status;

    while (str_eat(&name, "/"))
        continue;
    if (!dt_subject_has_mode(subject, 'd'))
        return false;
    return stat(path_join(subject->arena, subject->path, name), &status) == 0;
}

struct str dt_subject_link_target(struct dt_subject *subject)
{
    char resolved[PATH_MAX];

    if (dt_subject_examine(subject) == SUBJECT_LOOPING || !subject->is_link)
        return STR("");
    if (realpath(subject->path.ptr, resolved) != NULL)
        return str_copy(subject->arena, str_of(resolved));

    const char *dangling = path_follow_links(subject->arena, subject->path.ptr);
    return str_of(dangling != NULL ? dangling : "");
}

struct str dt_subject_declared_type(struct dt_subject *subject)
{
    static const char keyword[] = "DATA_ATTRIBUTES_NAME";
    const char *path = path_join(subject->arena, subject->path, STR(".DtDirDataType"));
    struct buf contents = {0};
    struct stat status;

    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return STR("");

    int fd = open_for_reading(path);
    if (fd < 0)
        return STR("");

    size_t size = status.st_size < DECLARATION_READ ? (size_t)status.st_size : DECLARATION_READ;
    read_at(fd, 0, size, &contents);
    close(fd);

    struct str text = buf_finish(&contents, subject->arena);
    text = str_skip(text, str_find_text(text, keyword) + strlen(keyword));
    return str_cut_word(&text);
}

void dt_subject_close(struct dt_subject *subject)
{
    if (subject->fd >= 0 && !subject->is_buffer)
        close(subject->fd);
    buf_free(&subject->start);
}

#include "matcher/dt_subject.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <unistd.h>

#include "base/bounds.h"
#include "base/path.h"

/* Nearly every CONTENT test looks within a file's first bytes, so one read serves them all. */
enum { FIRST_READ = 512, STREAM_READ = 64 * 1024, DECLARATION_READ = 1024 * 1024 };

struct dt_subject dt_file_subject(struct arena *arena, struct str working_directory,
                                  struct str path)
{
    struct dt_subject subject = {.arena = arena, .fd = -1};

    while (path.len > 1 && str_last(path) == '/')
        path.len--;
    subject.given = path;
    while (str_starts(path, "./") && !str_starts(path, ".//"))
        path = str_skip(path, 2);
    subject.path = path.len > 0 ? str_of(path_join(arena, working_directory, path)) : STR("");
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

enum dt_presence dt_subject_examine(struct dt_subject *subject)
{
    if (subject->presence != SUBJECT_UNEXAMINED)
        return subject->presence;
    subject->presence =
        lstat(subject->path.ptr, &subject->status) == 0 ? SUBJECT_PRESENT : SUBJECT_MISSING;
    subject->is_link = subject->presence == SUBJECT_PRESENT && S_ISLNK(subject->status.st_mode);
    if (subject->is_link && stat(subject->path.ptr, &subject->status) != 0)
        subject->presence = errno == ELOOP ? SUBJECT_LOOPING : SUBJECT_DANGLING;
    return subject->presence;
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
        return (mode & 0444) != 0;
    case 'w':
        return (mode & 0222) != 0;
    case 'x':
        return (mode & 0111) != 0;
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

static bool read_at(int fd, off_t offset, size_t length, struct buf *out)
{
    ssize_t count = pread(fd, buf_room(out, length), length, offset);

    out->len += count > 0 ? (size_t)count : 0;
    return count == (ssize_t)length;
}

static bool stream_has_bytes(struct dt_subject *subject, int64_t offset, struct str bytes)
{
    struct buf *start = &subject->start;

    while (!subject->was_read_to_end && (offset < 0 || start->len < (uint64_t)offset + bytes.len)) {
        if (start->len >= MAX_INPUT_BYTES)
            return false;
        ssize_t count = read(subject->fd, buf_room(start, STREAM_READ), STREAM_READ);
        subject->was_read_to_end = count <= 0;
        start->len += count > 0 ? (size_t)count : 0;
    }
    if (offset < 0)
        offset += (int64_t)start->len;
    return offset >= 0 &&
           str_eq(str_head(str_skip(buf_str(start), (size_t)offset), bytes.len), bytes);
}

static bool file_has_bytes(struct dt_subject *subject, int64_t offset, struct str bytes)
{
    struct buf found = {0};

    if (offset < 0)
        offset += subject->status.st_size;
    if (offset < 0 || offset + (int64_t)bytes.len > subject->status.st_size)
        return false;
    if (!subject->was_opened)
        subject->fd = open_for_reading(subject->path.ptr);
    subject->was_opened = true;
    if (subject->start.len == 0 && subject->fd >= 0)
        read_at(subject->fd, 0, FIRST_READ, &subject->start);
    if ((uint64_t)offset + bytes.len <= subject->start.len)
        return memcmp(subject->start.data + offset, bytes.ptr, bytes.len) == 0;

    bool same = read_at(subject->fd, offset, bytes.len, &found) && str_eq(buf_str(&found), bytes);
    buf_free(&found);
    return same;
}

bool dt_subject_has_bytes(struct dt_subject *subject, int64_t offset, struct str bytes)
{
    if (dt_subject_examine(subject) != SUBJECT_PRESENT)
        return false;
    if (S_ISREG(subject->status.st_mode))
        return file_has_bytes(subject, offset, bytes);
    return subject->is_buffer && stream_has_bytes(subject, offset, bytes);
}

bool dt_subject_has_file(struct dt_subject *subject, struct str name)
{
    struct stat status;

    while (str_eat(&name, "/"))
        continue;
    return dt_subject_has_mode(subject, 'd') &&
           stat(path_join(subject->arena, subject->path, name), &status) == 0;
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

    int fd = stat(path, &status) == 0 && S_ISREG(status.st_mode) ? open_for_reading(path) : -1;
    if (fd < 0)
        return STR("");
    read_at(fd, 0, status.st_size < DECLARATION_READ ? (size_t)status.st_size : DECLARATION_READ,
            &contents);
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

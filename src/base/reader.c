/*
 * A file is copied into memory, and looked at again afterwards: if it has changed meanwhile, the
 * copy may be half old and half new, and that is an error.
 *
 * Mapping a large file is much quicker, but a mapping goes on showing whatever is written to the
 * file. So files are mapped only for a caller that asks for it, and that caller has them looked at
 * again when it has finished with the text.
 */
#include "base/reader.h"

#include <assert.h>
#include <errno.h>
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

/* All of a mapped file is read, so Linux is asked to bring its pages in at once. */
#ifndef MAP_POPULATE
#define MAP_POPULATE 0
#endif

enum {
    LEAST_MAPPED = 128 * 1024,   /* below this size, copying a file is cheaper than mapping it */
    MOST_MAPPINGS = 16,          /* each keeps a descriptor open */
    MOST_IN_ARENA = 1024 * 1024, /* copies up to this size share the arena's huge pages */
    STREAM_STEP = 64 * 1024,
};

struct mapping {
    const char *path;
    void *address;
    int fd;
    struct stat status; /* from before the file was mapped */
};

/* A source, and the memory behind those of its texts that had to be made. */
struct loaded_source {
    struct source source;
    struct line_starts lines;
    struct buf copied;    /* source.bytes */
    struct buf converted; /* source.decoded */
    struct buf cleaned;   /* source.text */
    uint64_t *marks;      /* source.scan */
};

void reader_init(struct reader *reader, struct arena *arena, struct diag *diag, const char *charset)
{
    *reader = (struct reader){.arena = arena, .diag = diag, .charset = charset};
}

void reader_reset_counts(struct reader *reader)
{
    reader->includes = 0;
    reader->expanded_bytes = 0;
}

static struct loaded_source *add_source(struct reader *reader, const char *path,
                                        enum source_kind kind)
{
    struct loaded_source *loaded = arena_alloc(reader->arena, sizeof *loaded);

    *loaded = (struct loaded_source){.source = {
                                         .path = str_copy(reader->arena, str_of(path)).ptr,
                                         .kind = kind,
                                         .number = reader->sources.count,
                                         .text = STR(""),
                                         .lines = &loaded->lines,
                                     }};
    VEC_PUSH(&reader->sources, loaded);
    return loaded;
}

static bool fail(struct reader *reader, const char *path, const char *why)
{
    return diag_fail(reader->diag, "%s: %s", path, why);
}

static bool has_room(struct reader *reader, const char *path, uintmax_t bytes)
{
    if (reader->input_bytes + bytes <= MAX_INPUT_BYTES)
        return true;
    return diag_fail(reader->diag, "%s: the input passes the limit of %d GiB in all", path,
                     MAX_INPUT_BYTES / GIBIBYTE);
}

/* Nobody can look up the size of a pipe, so the message says how far it went. */
static bool run_out_of_memory(struct reader *reader, struct loaded_source *loaded, size_t bytes)
{
    char limit[MEM_LIMIT_TEXT_SIZE];

    /* The message needs a little memory too. */
    buf_free(&loaded->copied);
    loaded->source.bytes = loaded->source.decoded = STR("");
    mem_describe_limit(limit);
    return diag_fail(reader->diag,
                     "%s: out of memory after reading %zu MiB: the input needs more than %s",
                     loaded->source.path, bytes / MEBIBYTE, limit);
}

static bool convert_to_utf8(struct reader *reader, struct loaded_source *loaded)
{
    struct source *source = &loaded->source;
    const char *charset = source->encoding.charset;

    if (!encoding_convert(&loaded->converted, source->decoded, charset, "UTF-8")) {
        size_t line = str_count(buf_str(&loaded->converted), '\n') + 1;
        return diag_fail(reader->diag, "%s:%zu: these bytes are not valid %s", source->path, line,
                         charset);
    }
    buf_shrink(&loaded->converted);
    source->decoded = buf_str(&loaded->converted);
    return true;
}

/* Makes the clean text from the stored bytes. Most files need no change, and so no copy. */
static bool decode(struct reader *reader, struct loaded_source *loaded)
{
    struct source *source = &loaded->source;
    bool was_read = source->kind == SOURCE_FILE || source->kind == SOURCE_STREAM;
    const char *charset = was_read ? reader->charset : NULL;
    /* Programs take the server's text as it is, with any carriage return or byte-order mark. */
    bool is_taken_as_it_is = source->kind == SOURCE_SUPPLIED;

    if (!is_taken_as_it_is)
        source->encoding = encoding_detect(source->bytes, charset);
    source->decoded = str_skip(source->bytes, source->encoding.mark_length);
    if (source->encoding.charset != NULL && !convert_to_utf8(reader, loaded))
        return false;
    if (!has_room(reader, source->path, source->decoded.len))
        return false;
    if (encoding_looks_binary(source->decoded))
        return fail(reader, source->path,
                    "binary data, not text (for UTF-16 without a byte-order mark, pass --encoding "
                    "UTF-16LE or UTF-16BE)");
    reader->input_bytes += source->decoded.len;

    /* Cleaning never makes a text longer. */
    if (!reader->skips_marks) {
        loaded->marks =
            mem_try_resize(NULL, scan_words(source->decoded.len), sizeof *loaded->marks);
        if (loaded->marks == NULL)
            return run_out_of_memory(reader, loaded, source->bytes.len);
    }
    source->text = source->decoded;
    source->scan = scan_text(source->text, loaded->marks);
    if (!is_taken_as_it_is && (source->scan.sightings & SAW_RETURN) != 0) {
        encoding_clean_line_ends(&loaded->cleaned, source->decoded);
        buf_shrink(&loaded->cleaned);
        source->text = buf_str(&loaded->cleaned);
        source->scan = scan_text(source->text, loaded->marks);
    }
    return true;
}

/* An endless device such as /dev/zero has to be judged by its start. */
static bool starts_as_binary(const struct reader *reader, struct str start)
{
    if (start.len < STREAM_STEP)
        return false;
    if (encoding_detect(start, reader->charset).charset != NULL)
        return false;
    return encoding_looks_binary(start);
}

static bool read_stream(struct reader *reader, struct loaded_source *loaded, int fd)
{
    struct buf *bytes = &loaded->copied;

    while (!starts_as_binary(reader, buf_str(bytes))) {
        if (!buf_try_reserve(bytes, STREAM_STEP))
            return run_out_of_memory(reader, loaded, bytes->len);

        ssize_t count = read(fd, buf_room(bytes, STREAM_STEP), STREAM_STEP);
        if (count == 0)
            break;
        if (count < 0 && errno == EINTR)
            continue;
        if (count < 0)
            return fail(reader, loaded->source.path, strerror(errno));
        bytes->len += (size_t)count;
        if (!has_room(reader, loaded->source.path, bytes->len))
            return false;
    }
    buf_shrink(bytes);
    loaded->source.bytes = buf_str(bytes);
    return true;
}

static bool same_time(struct timespec a, struct timespec b)
{
    return a.tv_sec == b.tv_sec && a.tv_nsec == b.tv_nsec;
}

static bool check_unchanged(struct reader *reader, const char *path, int fd,
                            const struct stat *before)
{
    struct stat now;

    if (fstat(fd, &now) != 0)
        return fail(reader, path, strerror(errno));

    bool was_written = now.st_size != before->st_size || !same_time(now.st_mtim, before->st_mtim);
    /*
     * A writer can set st_mtim back, but not st_ctim. That also moves when the file loses its name
     * to a new one, which leaves these contents as they were.
     */
    bool was_touched = !same_time(now.st_ctim, before->st_ctim) && now.st_nlink == before->st_nlink;

    if (was_written || was_touched)
        return fail(reader, path, "the file changed while it was being read; try again");
    return true;
}

static bool map_file(struct reader *reader, struct source *source, int fd,
                     const struct stat *status)
{
    struct mapping mapping = {.path = source->path, .status = *status};
    size_t size = (size_t)status->st_size;

    if (!reader->may_map || size < LEAST_MAPPED || reader->mappings.count == MOST_MAPPINGS)
        return false;
    mapping.fd = dup(fd);
    if (mapping.fd < 0)
        return false;
    mapping.address = mmap(NULL, size, PROT_READ, MAP_PRIVATE | MAP_POPULATE, fd, 0);
    if (mapping.address == MAP_FAILED) {
        close(mapping.fd);
        return false;
    }
    VEC_PUSH(&reader->mappings, mapping);
    source->bytes = (struct str){mapping.address, size};
    return true;
}

/* Copies a file in one step. That fails harmlessly where its size is not what fstat() said. */
static bool copy_file(struct reader *reader, struct loaded_source *loaded, int fd, size_t size)
{
    size_t room = size + 1; /* a byte too many shows that the file is longer */
    char *bytes =
        size <= MOST_IN_ARENA ? arena_alloc(reader->arena, room) : buf_room(&loaded->copied, room);

    loaded->source.bytes = (struct str){bytes, size};
    return pread(fd, bytes, room, 0) == (ssize_t)size;
}

static bool read_regular_file(struct reader *reader, struct loaded_source *loaded, int fd,
                              const struct stat *status)
{
    struct source *source = &loaded->source;
    /* Standard input may have been read in part already. */
    bool at_start = source->kind == SOURCE_FILE || lseek(fd, 0, SEEK_CUR) == 0;

    source->id = (struct file_id){status->st_dev, status->st_ino};
    if (!has_room(reader, source->path, (uintmax_t)status->st_size))
        return false;
    if (at_start && map_file(reader, source, fd, status))
        return true;

    bool is_copied = at_start && copy_file(reader, loaded, fd, (size_t)status->st_size);
    if (!is_copied && !read_stream(reader, loaded, fd))
        return false;
    return check_unchanged(reader, source->path, fd, status);
}

static bool read_bytes(struct reader *reader, struct loaded_source *loaded, int fd)
{
    struct source *source = &loaded->source;
    struct stat status;

    if (fstat(fd, &status) != 0)
        return fail(reader, source->path, strerror(errno));
    if (S_ISDIR(status.st_mode))
        return fail(reader, source->path, strerror(EISDIR));
    if (S_ISREG(status.st_mode))
        return read_regular_file(reader, loaded, fd, &status);
    source->kind = SOURCE_STREAM;
    return read_stream(reader, loaded, fd);
}

void reader_skip_marks(struct reader *reader)
{
    reader->skips_marks = true;
}

void reader_allow_mapping(struct reader *reader)
{
    reader->may_map = true;
}

bool reader_check_mappings(struct reader *reader)
{
    for (size_t i = 0; i < reader->mappings.count; i++) {
        const struct mapping *mapping = &reader->mappings.items[i];
        if (!check_unchanged(reader, mapping->path, mapping->fd, &mapping->status))
            return false;
    }
    return true;
}

/* Decodes a source, and keeps it under `path` so that it is not loaded twice. */
static struct source *finish_source(struct reader *reader, const char *path,
                                    struct loaded_source *loaded)
{
    if (!decode(reader, loaded))
        return NULL;
    table_put(&reader->by_path, str_of(path), reader->arena, NULL)->pointer = &loaded->source;
    return &loaded->source;
}

/* Closes `fd`. */
static struct source *load_file(struct reader *reader, const char *path, int fd)
{
    struct loaded_source *loaded = add_source(reader, path, SOURCE_FILE);
    bool was_read = read_bytes(reader, loaded, fd);

    close(fd);
    return was_read ? finish_source(reader, path, loaded) : NULL;
}

const struct source *reader_open(struct reader *reader, const char *path)
{
    const struct source *known = table_get(&reader->by_path, str_of(path));

    if (known != NULL)
        return known;
    if (strcmp(path, "-") == 0) {
        struct loaded_source *loaded = add_source(reader, "<stdin>", SOURCE_STREAM);
        return read_bytes(reader, loaded, STDIN_FILENO) ? finish_source(reader, path, loaded)
                                                        : NULL;
    }

    int fd = open(path, O_RDONLY | O_NOCTTY);
    if (fd < 0) {
        fail(reader, path, strerror(errno));
        return NULL;
    }
    return load_file(reader, path, fd);
}

const struct source *reader_open_text(struct reader *reader, enum source_kind kind,
                                      const char *name, struct str text)
{
    struct loaded_source *loaded = add_source(reader, name, kind);

    loaded->source.bytes = str_copy(reader->arena, text);
    return decode(reader, loaded) ? &loaded->source : NULL;
}

const struct source *reader_open_draft(struct reader *reader, const char *path, struct str bytes)
{
    return reader_borrow_draft(reader, path, str_copy(reader->arena, bytes));
}

const struct source *reader_borrow_draft(struct reader *reader, const char *path, struct str bytes)
{
    struct loaded_source *loaded = add_source(reader, path, SOURCE_FILE);

    file_id_of(path, &loaded->source.id);
    loaded->source.bytes = bytes;
    return finish_source(reader, path, loaded);
}

/* Looks first, since merely opening a device or a FIFO can block or have effects. */
static int open_regular(const char *path, const char **why)
{
    struct stat status;

    if (stat(path, &status) != 0) {
        *why = strerror(errno);
        return -1;
    }
    if (!S_ISREG(status.st_mode)) {
        *why = "only regular files can be included";
        return -1;
    }

    int fd = open(path, O_RDONLY | O_NOCTTY | O_NONBLOCK);
    if (fd < 0)
        *why = strerror(errno);
    return fd;
}

const struct source *reader_open_included(struct reader *reader, const char *path, struct origin at,
                                          const char **why)
{
    /* In an include line, "-" is a file like any other. */
    if (strcmp(path, "-") == 0)
        path = "./-";

    struct source *source = table_get(&reader->by_path, str_of(path));
    if (source != NULL && source->kind == SOURCE_FILE)
        return source;

    int fd = open_regular(path, why);
    if (fd < 0)
        return NULL;
    source = load_file(reader, path, fd);
    if (source != NULL)
        source->included_at = at;
    else
        *why = "it cannot be read";
    return source;
}

const struct source *reader_source(const struct reader *reader, size_t number)
{
    assert(number < reader->sources.count);
    return &reader->sources.items[number]->source;
}

bool reader_count_include(struct reader *reader, struct origin at, size_t depth, size_t bytes)
{
    reader->input_bytes += bytes;
    if (!reader_allows_depth(reader, at, depth, "includes"))
        return false;
    reader->includes++;
    if (reader->includes > MAX_INCLUDES) {
        diag_report(reader->diag, DIAG_FAILURE, at,
                    "the input passes the limit of %d,%03d includes", MAX_INCLUDES / 1000,
                    MAX_INCLUDES % 1000);
        return false;
    }
    if (reader->input_bytes > MAX_INPUT_BYTES) {
        diag_report(reader->diag, DIAG_FAILURE, at,
                    "with its includes, the input passes the limit of %d GiB in all",
                    MAX_INPUT_BYTES / GIBIBYTE);
        return false;
    }
    return true;
}

bool reader_count_expansion(struct reader *reader, struct origin at, size_t bytes)
{
    reader->expanded_bytes += bytes + EXPANSION_OVERHEAD;
    if (reader->expanded_bytes <= MAX_TOTAL_EXPANSION)
        return true;
    diag_report(reader->diag, DIAG_FAILURE, at, "expansion passes the limit of %d MiB in all",
                MAX_TOTAL_EXPANSION / MEBIBYTE);
    return false;
}

bool reader_allows_line(struct reader *reader, struct origin at, size_t expanded_bytes)
{
    if (expanded_bytes <= MAX_LINE_EXPANSION)
        return true;
    diag_report(reader->diag, DIAG_FAILURE, at,
                "the expansion of this line passes the limit of %d MiB",
                MAX_LINE_EXPANSION / MEBIBYTE);
    return false;
}

bool reader_allows_depth(struct reader *reader, struct origin at, size_t depth, const char *what)
{
    if (depth <= MAX_NESTING)
        return true;
    diag_report(reader->diag, DIAG_FAILURE, at, "%s are nested deeper than the limit of %d", what,
                MAX_NESTING);
    return false;
}

void reader_report_nul(struct reader *reader, struct origin line)
{
    line.start += (uint32_t)str_find(origin_text(line), '\0');
    line.end = line.start + 1;
    diag_report(reader->diag, DIAG_NUL_BYTE, line,
                "a NUL byte: resq skips this line, and other programs stop reading at it");
}

void reader_free(struct reader *reader)
{
    for (size_t i = 0; i < reader->sources.count; i++) {
        struct loaded_source *loaded = reader->sources.items[i];
        VEC_FREE(&loaded->lines);
        buf_free(&loaded->copied);
        buf_free(&loaded->converted);
        buf_free(&loaded->cleaned);
        free(loaded->marks);
    }
    for (size_t i = 0; i < reader->mappings.count; i++) {
        const struct mapping *mapping = &reader->mappings.items[i];
        munmap(mapping->address, (size_t)mapping->status.st_size);
        close(mapping->fd);
    }
    VEC_FREE(&reader->mappings);
    VEC_FREE(&reader->sources);
    table_free(&reader->by_path);
}

void workspace_init(struct workspace *work, enum diag_policy policy, const char *charset)
{
    work->arena = (struct arena){0};
    diag_init(&work->diag, &work->arena, policy);
    reader_init(&work->reader, &work->arena, &work->diag, charset);
}

void workspace_init_child(struct workspace *work, const struct workspace *parent,
                          enum diag_policy policy)
{
    workspace_init(work, policy, parent->reader.charset);
    work->diag.announce = parent->diag.announce;
    work->diag.announce_context = parent->diag.announce_context;
}

void workspace_free(struct workspace *work)
{
    reader_free(&work->reader);
    diag_free(&work->diag);
    arena_free(&work->arena);
}

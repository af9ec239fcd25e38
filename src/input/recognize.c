#include "input/recognize.h"

#include <sys/stat.h>

#include "base/reader.h"
#include "parser/detect.h"

/* No one writes a larger resource file without naming it as one. */
enum { LARGEST_UNNAMED = 4 << 20 };

struct str recognize_file(struct arena *arena, const char *path, const char *charset)
{
    struct str format = detect_by_name(str_of(path));
    struct stat status;

    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return STR("");
    if (format.len > 0 || status.st_size > LARGEST_UNNAMED)
        return format;

    struct diag unheard = {.arena = arena};
    struct reader reader = {.arena = arena, .diag = &unheard, .charset = charset};
    const struct source *source = reader_open(&reader, path);
    if (source != NULL && !str_starts(source->text, "#!")) {
        struct guess guess = detect_format(arena, source);
        if (guess.is_convincing)
            format = str_copy(arena, guess.format);
    }
    reader_free(&reader);
    diag_free(&unheard);
    return format;
}

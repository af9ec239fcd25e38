#include "session/language.h"

#include <locale.h>
#include <stdio.h>

#include "base/buf.h"

/* configure chooses this. The value here serves builds that do without configure. */
#ifndef XLIB_LOCALE_DIRECTORY
#define XLIB_LOCALE_DIRECTORY "/usr/share/X11/locale"
#endif

struct str language_requested(const char *request)
{
    const char *choices[] = {request, getenv("LC_ALL"), getenv("LC_CTYPE"), getenv("LANG")};

    for (size_t i = 0; i < COUNT_OF(choices); i++) {
        if (choices[i] != NULL && choices[i][0] != '\0')
            return strcmp(choices[i], "POSIX") == 0 ? STR("C") : str_of(choices[i]);
    }
    return STR("C");
}

static bool is_installed(const char *request)
{
    locale_t locale = newlocale(LC_ALL_MASK, request, (locale_t)0);

    if (locale == (locale_t)0)
        return false;
    freelocale(locale);
    return true;
}

enum column { LEFT, RIGHT };

enum table_result { TABLE_UNREADABLE, TABLE_LACKS, TABLE_HAS };

/* Finds `word` in one of the two columns of a table of Xlib's, and sets `other` to the other. */
static enum table_result find_in_table(const char *path, enum column column, struct str word,
                                       struct buf *other)
{
    FILE *table = fopen(path, "r");
    enum table_result result = TABLE_LACKS;
    char line[256];

    if (table == NULL)
        return TABLE_UNREADABLE;
    while (result == TABLE_LACKS && fgets(line, sizeof line, table) != NULL) {
        struct str rest = str_of(line), columns[2];

        columns[LEFT] = str_cut_piece(&rest, ": \t\n");
        columns[RIGHT] = str_cut_piece(&rest, ": \t\n");
        if (line[0] != '#' && str_eq(columns[column], word)) {
            buf_set(other, columns[column == LEFT ? RIGHT : LEFT]);
            result = TABLE_HAS;
        }
    }
    fclose(table);
    return result;
}

/* Xlib's second try at an alias has the codeset in lower case and without hyphens. */
static void simplify_codeset(struct str language, struct buf *out)
{
    size_t dot = str_find(language, '.');

    buf_set(out, str_head(language, dot));
    for (size_t i = dot; i < language.len; i++) {
        if (language.ptr[i] != '-')
            buf_putc(out, to_lower(language.ptr[i]));
    }
}

/* Where Xlib is not installed, it is given the benefit of the doubt. */
static bool is_known_to_xlib(struct str language)
{
    const char *aliases = XLIB_LOCALE_DIRECTORY "/locale.alias";
    struct buf name = {0}, scratch = {0};

    buf_set(&name, language);
    simplify_codeset(language, &scratch);
    if (find_in_table(aliases, LEFT, language, &name) == TABLE_LACKS)
        find_in_table(aliases, LEFT, buf_str(&scratch), &name);

    enum table_result result =
        find_in_table(XLIB_LOCALE_DIRECTORY "/locale.dir", RIGHT, buf_str(&name), &scratch);
    buf_free(&name);
    buf_free(&scratch);
    return result != TABLE_LACKS;
}

bool language_is_granted(const char *request)
{
    return is_installed(request) && is_known_to_xlib(language_requested(request));
}

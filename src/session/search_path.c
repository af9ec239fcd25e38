#include "session/search_path.h"

#include <unistd.h>

#include "base/path.h"

/* configure chooses this. The value here serves builds that do without configure. */
#ifndef XT_CLASS_PATH
#define XT_CLASS_PATH "/etc/X11/%T/%N%C%S:/etc/X11/%T/%N%S"
#endif

struct str search_path_built_in(void)
{
    return STR(XT_CLASS_PATH);
}

static bool is_colon(char c)
{
    return c == ':';
}

/* Xt's first pass, which knows no "%%": it fills in %D, and the names that colons leave out. */
static void spell_out(struct str path, struct buf *out)
{
    if (str_starts(path, ":"))
        buf_puts(out, "%N%S");
    while (path.len > 0) {
        if (str_eat(&path, "%:")) {
            buf_puts(out, "%:");
        } else if (str_eat(&path, "%D")) {
            buf_add(out, search_path_built_in());
        } else if (str_eat(&path, "::")) {
            buf_puts(out, ":%N%S:");
            path = str_ltrim(path, is_colon);
        } else {
            buf_putc(out, path.ptr[0]);
            path = str_skip(path, 1);
        }
    }
}

/* A language is written language_territory.codeset. */
static struct str language_part(struct str language, char letter)
{
    bool has_territory = str_has(language, '_');
    struct str first = str_cut(&language, has_territory ? '_' : '.');
    struct str territory = has_territory ? str_cut(&language, '.') : STR("");

    if (letter == 'l')
        return first;
    return letter == 't' ? territory : language;
}

/* Returns false if the name is not to be tried. */
static bool add_substitute(const struct path_search *search, char letter, struct buf *name)
{
    if (search->as_emacs && is_one_of(letter, "Lltc")) {
        buf_add(name, search->language);
        return search->language.len > 0 && is_one_of(letter, "Ll");
    }
    if (letter == 'N')
        buf_add(name, search->class);
    else if (letter == 'T')
        buf_add(name, search->type);
    else if (letter == 'C')
        buf_add(name, search->customization);
    else if (letter == 'L')
        buf_add(name, search->language);
    else if (is_one_of(letter, "ltc"))
        buf_add(name, language_part(search->language, letter));
    else if (letter != 'S' && letter != '\0')
        buf_putc(name, letter);
    return true;
}

/* An empty %L leaves two slashes, which would only be in the way of whoever reads the name. */
static void join_slashes(struct buf *name)
{
    size_t kept = 0;

    for (size_t i = 0; i < name->len; i++) {
        if (name->data[i] != '/' || kept == 0 || name->data[kept - 1] != '/')
            name->data[kept++] = name->data[i];
    }
    name->len = kept;
}

/* Removes the path's first element and makes a file name of it. */
static bool cut_name(const struct path_search *search, struct str *path, struct buf *name)
{
    bool is_tried = true;
    size_t i = 0;

    name->len = 0;
    for (; i < path->len && path->ptr[i] != ':'; i++) {
        if (path->ptr[i] != '%')
            buf_putc(name, path->ptr[i]);
        else if (!add_substitute(search, str_at(*path, ++i), name))
            is_tried = false;
    }
    *path = str_skip(*path, i + 1);
    join_slashes(name);
    return is_tried && name->len > 0;
}

void search_path_list(const struct path_search *search, struct arena *arena,
                      struct cstr_list *names)
{
    struct buf path = {0}, name = {0};

    spell_out(search->path, &path);
    for (struct str rest = buf_str(&path); rest.len > 0;) {
        if (cut_name(search, &rest, &name))
            VEC_PUSH(names, str_copy(arena, buf_str(&name)).ptr);
    }
    buf_free(&path);
    buf_free(&name);
}

bool search_path_accepts(const char *name)
{
    return access(name, R_OK) == 0 && !path_is_directory(name);
}

#include "detect/name.h"

#include <assert.h>
#include <fnmatch.h>

#include "base/path.h"
#include "parser/xrm/xrm.h"

/* The languages that resq does not have. Letter case is ignored, and so is a stem's extension. */
static const struct foreign_name {
    const char *language;
    enum foreign_naming strength;
    const char *extensions, *stems;
} foreign_names[] = {
    {"source code", FOREIGN_HINT,
     "c h cc cpp cxx hh hpp hxx tcc inl inc def m mm s asm f f90 f95 go rs zig java kt scala cs "
     "swift d hs ml nim py pyi pyx pl pm rb php lua tcl js mjs cjs jsx ts tsx el lisp scm vim nix "
     "sql dts dtsi",
     ""},
    {"a script", FOREIGN_PAIRS, "sh bash zsh ksh csh fish awk sed bat ps1", "PKGBUILD"},
    {"a Makefile or its like", FOREIGN_FIRM, "mk mak make am ac m4 cmake ninja spec pc",
     "Makefile GNUmakefile Imakefile Kbuild Justfile Dockerfile Rakefile"},
    {"a template", FOREIGN_HINT, "in j2 jinja jinja2 erb mustache tmpl tpl tera template", ""},
    {"a document", FOREIGN_HINT,
     "md markdown mdx rst adoc asciidoc org tex pod texi man html htm po pot diff patch log",
     "README INSTALL NEWS TODO NOTES ChangeLog CHANGES AUTHORS COPYING COPYRIGHT LICENSE"},
    {"a file of shell variables", FOREIGN_PAIRS, "env", ".env"},
    {"YAML", FOREIGN_PAIRS, "yml yaml", ""},
    {"TOML", FOREIGN_PAIRS, "toml", ""},
    {"JSON", FOREIGN_FIRM, "json", ""},
    {"XML", FOREIGN_FIRM, "xml svg", ""},
    {"a style sheet", FOREIGN_FIRM, "css scss rasi", ""},
    {"a table", FOREIGN_FIRM, "csv tsv", ".gitignore .gitattributes CODEOWNERS"},
    {"another program's settings", FOREIGN_PAIRS, "properties ppd", "themerc"},
};

static void find_foreign_name(struct naming *naming, struct str name, struct str extension)
{
    struct str stem = str_head(name, 1 + str_find(str_skip(name, 1), '.'));

    for (size_t i = 0; i < COUNT_OF(foreign_names) && naming->foreign == NULL; i++) {
        const struct foreign_name *row = &foreign_names[i];

        if (str_in_nocase(extension, row->extensions) || str_in_nocase(stem, row->stems)) {
            naming->foreign = row->language;
            naming->foreign_strength = row->strength;
        }
    }
}

/* `path` ends in a NUL. */
static bool matches_any(const char *patterns, struct str path)
{
    enum { LONGEST_PATTERN = 32 };

    for (struct str rest = str_of(patterns); rest.len > 0;) {
        struct str pattern = str_cut(&rest, ' ');
        char copy[LONGEST_PATTERN + 1] = "";

        /* Most runs come through here, and nearly every pattern fails on its last byte. */
        if (str_last(pattern) != '*' && str_last(pattern) != str_last(path))
            continue;
        assert(pattern.len <= LONGEST_PATTERN);
        memcpy(copy, pattern.ptr, pattern.len);
        if (fnmatch(copy, str_has(pattern, '/') ? path.ptr : path_name(path).ptr, 0) == 0)
            return true;
    }
    return false;
}

/* Plain INI comes last, since "*.ini" also matches the files of its variants. */
static const struct format *dialect_named_by(struct str path)
{
    for (unsigned id = 0; id < STANZA_DIALECT_COUNT; id++)
        if (id != STANZA_INI && matches_any(stanza_dialect(id)->file_names, path))
            return format_of_dialect(id);
    if (matches_any(stanza_dialect(STANZA_INI)->file_names, path))
        return format_of_dialect(STANZA_INI);
    return NULL;
}

static bool mentions_resources(struct str name)
{
    return str_has_text(name, "Xresources") || str_has_text(name, "Xdefaults");
}

static enum x_naming x_naming_of(struct str path, struct str extension)
{
    struct str name = path_name(path);
    struct str folder = path_name(str_head(path, path.len - name.len - 1));
    struct str tail = str_between(folder.ptr, str_end(path));

    if (str_in(name, ".Xresources Xresources .Xdefaults Xdefaults"))
        return X_NAMING_EXACT;
    if (mentions_resources(name) || str_in_nocase(extension, "ad xrdb xresources xdefaults"))
        return X_NAMING_FILE;
    if (mentions_resources(tail) || str_has_text(tail, "xresources") ||
        str_has_text(tail, "xdefaults") || xrm_is_under_app_defaults(path))
        return X_NAMING_FOLDER;
    return X_NAMING_NONE;
}

static const struct format *format_named_by(struct str path, struct str extension)
{
    /* These two suffixes outweigh the rest of the name, as in "Xresources.ini". */
    if (str_in(extension, "ini desktop"))
        return dialect_named_by(path);
    if (str_is(extension, "dt"))
        return format_get(FORMAT_DT);
    if (str_is(extension, "ad") || mentions_resources(path_name(path)) ||
        xrm_is_under_app_defaults(path))
        return format_get(FORMAT_XRM);
    return dialect_named_by(path);
}

struct naming naming_of(const struct source *source)
{
    struct arena arena = {0};

    if (source->kind != SOURCE_FILE)
        return (struct naming){0};

    struct str path = path_normalize(&arena, source->path);
    struct str name = path_name(path);
    struct str extension = str_skip(name, str_find_last(name, '.') + 1);
    struct naming naming = {.format = format_named_by(path, extension),
                            .x = x_naming_of(path, extension),
                            .is_dot_ini = str_is(extension, "ini"),
                            .is_dot_txt = str_is(extension, "txt")};
    bool names_dialect = naming.format != NULL && format_is_in(naming.format, FAMILY_STANZA);

    naming.is_firm = names_dialect ? str_in(extension, "ini desktop") : naming.format != NULL;
    if (!names_dialect && naming.x != X_NAMING_EXACT && !str_in(extension, "dt ad"))
        find_foreign_name(&naming, name, extension);
    arena_free(&arena);
    return naming;
}

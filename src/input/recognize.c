/*
 * Whether a file that nobody named is surely one of resq's.
 *
 * parser/detect.c answers an easier question: given that a file is resq's, which format is it in?
 * Here the file may be anything, and --fix will rewrite what is taken, so every doubt means no.
 * A file is refused at once if its name or its first line gives it to another language. Otherwise
 * detect.c proposes a format, and the lines have to bear that proposal out.
 */
#include "input/recognize.h"

#include <sys/stat.h>
#include <unistd.h>

#include "base/path.h"
#include "base/reader.h"
#include "db/stanza/dialect.h"
#include "input/recognize_dt.h"
#include "input/recognize_stanza.h"
#include "input/recognize_xrm.h"
#include "parser/detect.h"

/* No one writes a larger resource file without naming it as one. */
enum { LARGEST_UNNAMED = 4 << 20 };

static const char foreign_extensions[] =
    /* Source code and scripts. */
    "c h cc cpp cxx hh hpp hxx tcc inl inc def m mm s asm f f90 f95 go rs zig java kt scala cs "
    "swift d "
    "hs ml nim py pyi pyx pl pm rb php lua tcl js mjs cjs jsx ts tsx el lisp scm vim nix "
    "sh bash zsh ksh csh fish awk sed bat ps1 sql dts dtsi "
    /* Builds, and the templates that files are made from. */
    "mk mak make am ac m4 cmake ninja spec in j2 jinja jinja2 erb mustache tmpl tpl tera template "
    /* Documents. */
    "md markdown mdx rst adoc asciidoc org tex pod texi man html htm po pot diff patch log "
    /* Other programs' data. */
    "yml yaml json toml xml css scss rasi properties csv tsv desktop service ppd";

/* These count with any extension and in any letter case. */
static const char foreign_stems[] =
    "Makefile GNUmakefile Imakefile Kbuild Justfile Dockerfile Rakefile PKGBUILD themerc "
    "README INSTALL NEWS TODO NOTES ChangeLog CHANGES AUTHORS COPYING LICENSE CODEOWNERS";

static bool has_foreign_name(struct str name)
{
    size_t last_dot = str_find_last(name, '.');
    struct str stem = str_head(name, str_find(name, '.'));

    if (str_starts(name, ".git") || str_in_nocase(stem, foreign_stems))
        return true;
    return last_dot > 0 && str_in_nocase(str_skip(name, last_dot + 1), foreign_extensions);
}

static bool bears_out(struct reader *reader, const struct source *source, struct str format)
{
    if (str_is(format, "xrm"))
        return recognize_xrm(reader, source);
    if (str_is(format, "dt"))
        return recognize_dt(source);
    /* An INI file belongs to whichever program reads it, and each has rules of its own. */
    return !stanza_names_ini(format) && recognize_stanza(source);
}

/* A printer description is made of lines such as "*ModelName: x". */
static bool has_foreign_opening(struct str text)
{
    return str_starts(text, "#!") || str_starts(text, "*PPD-Adobe");
}

bool recognize_foreign(const struct source *source)
{
    return has_foreign_name(path_name(str_of(source->path))) || has_foreign_opening(source->text);
}

static struct str recognize_source(struct reader *reader, const struct source *source)
{
    if (has_foreign_opening(source->text))
        return STR("");

    struct guess guess = detect_format(reader->arena, source);
    if (guess.evidence == EVIDENCE_DECLARED || bears_out(reader, source, guess.format))
        return str_copy(reader->arena, guess.format);
    return STR("");
}

struct str recognize_file(struct arena *arena, const char *path, const char *charset)
{
    struct str name = path_name(str_of(path));
    struct str named = detect_by_name(str_of(path));
    bool has_telling_name = str_in(named, "xrm dt");
    struct stat status;

    if (has_foreign_name(name))
        return STR("");
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return STR("");
    if (!has_telling_name && status.st_size > LARGEST_UNNAMED)
        return STR("");
    /* It is taken on its name, so that the check says why it cannot be read. */
    if (has_telling_name && access(path, R_OK) != 0)
        return named;

    struct diag unheard;
    struct reader reader;
    diag_init(&unheard, arena, POLICY_KEEP_GOING);
    reader_init(&reader, arena, &unheard, charset);

    const struct source *source = reader_open(&reader, path);
    struct str format = STR("");
    if (source != NULL)
        format = recognize_source(&reader, source);
    else if (recognize_xrm_name(name))
        format = named; /* likewise */
    reader_free(&reader);
    diag_free(&unheard);
    return format;
}

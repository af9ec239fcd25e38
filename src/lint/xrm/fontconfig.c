/*
 * Finds the font families that are not installed. fontconfig shows some other font for them, and
 * says nothing.
 *
 * The library is loaded only once a line names a family, since linking it would slow every run.
 */
#include "lint/xrm/checker.h"

#ifdef HAVE_FONTCONFIG

#include <dlfcn.h>
#include <fontconfig/fontconfig.h>

#if defined __APPLE__
#define LIBRARY_FILE "libfontconfig.1.dylib"
#elif defined __OpenBSD__ || defined __NetBSD__
#define LIBRARY_FILE "libfontconfig.so"
#else
#define LIBRARY_FILE "libfontconfig.so.1"
#endif

/* X(result, name after "Fc", parameters) */
#define FUNCTIONS(X)                                                                  \
    X(FcPattern *, NameParse, (const FcChar8 *))                                      \
    X(FcPattern *, PatternCreate, (void))                                             \
    X(FcBool, PatternAddString, (FcPattern *, const char *, const FcChar8 *))         \
    X(FcResult, PatternGetString, (const FcPattern *, const char *, int, FcChar8 **)) \
    X(FcResult, PatternGetWithBinding,                                                \
      (const FcPattern *, const char *, int, FcValue *, FcValueBinding *))            \
    X(void, PatternDestroy, (FcPattern *))                                            \
    X(FcBool, ConfigSubstitute, (FcConfig *, FcPattern *, FcMatchKind))               \
    X(FcFontSet *, FontList, (FcConfig *, FcPattern *, FcObjectSet *))                \
    X(void, FontSetDestroy, (FcFontSet *))                                            \
    X(void, Fini, (void))

/* NOLINTNEXTLINE(bugprone-macro-parentheses): these are parts of a declaration */
#define DECLARE_FUNCTION(result, name, parameters) result(*name) parameters;

struct fontconfig {
    void *library;
    FUNCTIONS(DECLARE_FUNCTION)
};

/* C has no cast from an object pointer to a function pointer, but POSIX makes them alike. */
static bool find_function(void *library, const char *name, void *member)
{
    void *address = dlsym(library, name);

    memcpy(member, &address, sizeof address);
    return address != NULL;
}

#define FIND_FUNCTION(result, name, parameters) \
    has_all = has_all && find_function(fc->library, "Fc" #name, &fc->name);

static bool load(struct fontconfig *fc)
{
    fc->library = dlopen(LIBRARY_FILE, RTLD_LAZY | RTLD_LOCAL);

    bool has_all = fc->library != NULL;
    FUNCTIONS(FIND_FUNCTION)
    if (!has_all)
        fc->library = NULL;
    return has_all;
}

static void finish(const struct fontconfig *fc)
{
    if (fc->library != NULL)
        fc->Fini();
}

static FcPattern *pattern_of(const struct fontconfig *fc, const FcChar8 *family)
{
    FcPattern *pattern = fc->PatternCreate();

    fc->PatternAddString(pattern, FC_FAMILY, family);
    return pattern;
}

static bool is_installed(const struct fontconfig *fc, const FcChar8 *family)
{
    FcPattern *pattern = pattern_of(fc, family);
    FcFontSet *fonts = fc->FontList(NULL, pattern, NULL);
    bool has_font = fonts != NULL && fonts->nfont > 0;

    if (fonts != NULL)
        fc->FontSetDestroy(fonts);
    fc->PatternDestroy(pattern);
    return has_font;
}

/*
 * The configuration turns a family into a list. What an alias such as "monospace" prefers stands
 * before it, and what is as good as it is bound strongly. The rest are mere fallbacks.
 */
static bool is_available(const struct fontconfig *fc, const FcChar8 *family)
{
    FcPattern *pattern = pattern_of(fc, family);
    FcValue value;
    FcValueBinding binding;
    bool is_found = false, is_past_family = false;

    fc->ConfigSubstitute(NULL, pattern, FcMatchPattern);
    for (int i = 0; !is_found && fc->PatternGetWithBinding(pattern, FC_FAMILY, i, &value,
                                                           &binding) == FcResultMatch;
         i++) {
        if (value.type != FcTypeString)
            continue;
        if (!is_past_family || binding != FcValueBindingWeak)
            is_found = is_installed(fc, value.u.s);
        if (strcmp((const char *)value.u.s, (const char *)family) == 0)
            is_past_family = true;
    }
    fc->PatternDestroy(pattern);
    return is_found;
}

/*
 * Adds the pattern's first family to `missing`, unless any of its families is available. Returns
 * why fontconfig cannot be used, or NULL.
 */
static const char *find_missing(struct fontconfig *fc, const char *text, struct buf *missing)
{
    if (fc->library == NULL && !load(fc))
        return dlerror();

    FcPattern *pattern = fc->NameParse((const FcChar8 *)text);
    FcChar8 *family;
    bool is_found = false;

    if (pattern == NULL)
        return NULL;
    for (int i = 0;
         !is_found && fc->PatternGetString(pattern, FC_FAMILY, i, &family) == FcResultMatch; i++)
        is_found = is_available(fc, family);
    if (!is_found && fc->PatternGetString(pattern, FC_FAMILY, 0, &family) == FcResultMatch)
        buf_puts(missing, (const char *)family);
    fc->PatternDestroy(pattern);
    return NULL;
}

#else

struct fontconfig {
    void *library;
};

static void finish(const struct fontconfig *fc)
{
    (void)fc;
}

static const char *find_missing(struct fontconfig *fc, const char *text, struct buf *missing)
{
    (void)fc, (void)text, (void)missing;
    return "this resq was built without fontconfig";
}

#endif

struct font_search {
    struct diag *diag;
    struct contest contest;
    struct fontconfig fc;
    const char *fault; /* why fontconfig cannot be used */
    struct table seen; /* by source and family, since bold and italic repeat it */
    struct arena keys;
};

static void check_pattern(struct font_search *search, const struct entry *line, struct str pattern)
{
    struct buf text = {0}, missing = {0};
    bool is_new;

    buf_set(&text, TABLE_KEY(line->origin.source->number));
    buf_add(&text, str_head(pattern, str_find(pattern, ':')));
    table_put(&search->seen, buf_str(&text), &search->keys, &is_new);
    if (is_new)
        search->fault = find_missing(&search->fc, buf_set(&text, pattern), &missing);
    if (missing.len > 0)
        diag_report(search->diag, DIAG_MISSING_FONT, entry_value_origin(line),
                    "the font family '%.*s' is not installed, so another is shown",
                    SHOWN(buf_str(&missing)));
    buf_free(&text);
    buf_free(&missing);
}

/* What is no pattern, or is spoilt by quotes or a prefix, is left to bad-font. */
static void check_fonts(struct font_search *search, const struct entry *line, enum row_trait trait)
{
    for (struct str list = line->value; list.len > 0 && search->fault == NULL;) {
        struct str font = trait == TRAIT_PATTERN ? str_cut(&list, '\n') : xrm_cut_font(&list);
        bool has_prefix = str_eat(&font, "xft:");
        bool is_pattern = trait == TRAIT_FACE || has_prefix == (trait == TRAIT_PREFIXED);

        font = str_trim(font);
        if (is_pattern && font.len > 0 && !is_one_of(font.ptr[0], "-*\"'") &&
            !str_starts(font, "x:") && !str_has(str_head(font, str_find(font, ':')), '='))
            check_pattern(search, line, font);
    }
}

static void check_line(struct font_search *search, const struct instance *instance,
                       const struct entry *line)
{
    if (instance->program == NULL)
        return;

    const struct outcomes *outcomes = contest_outcomes(&search->contest, instance, line->name);
    for (size_t i = 0; i < outcomes->count; i++) {
        enum row_trait trait = outcomes->items[i]->resource.row->trait;

        if (outcomes->items[i]->winner == line &&
            (trait == TRAIT_PATTERN || trait == TRAIT_FACE || trait == TRAIT_PREFIXED))
            check_fonts(search, line, trait);
    }
}

/* A line that names no known program may be for a terminal, under its own name or another. */
static void check_line_for_anyone(struct font_search *search, struct readers *readers,
                                  const struct entry *line)
{
    const struct program *terminal;
    struct instance instance;

    if (readers_instance(readers, line->name, &instance)) {
        check_line(search, &instance, line);
        return;
    }
    if (xrm_leaf_ends_in(line, "font"))
        check_fonts(search, line, TRAIT_PREFIXED);
    for (size_t i = 0;
         str_starts(line->name, "*") && (terminal = readers_terminal(readers, i)) != NULL; i++) {
        instance = instance_identify(readers->catalogue, terminal->title, STR(""));
        check_line(search, &instance, line);
    }
}

void xrm_check_installed_fonts(struct diag *diag, const struct db *db,
                               const struct instance *instance)
{
    struct font_search search = {.diag = diag, .contest = {.db = db}};
    struct catalogue catalogue = {0};
    struct readers readers = {.catalogue = &catalogue};

    for (size_t i = 0; i < db->entries.count && search.fault == NULL; i++) {
        const struct entry *line = &db->entries.items[i];

        if (!entry_is_live(line) || !layer_is_named(entry_layer(line)))
            continue;
        if (instance != NULL)
            check_line(&search, instance, line);
        else
            check_line_for_anyone(&search, &readers, line);
    }
    if (search.fault != NULL)
        diag_report(diag, DIAG_NOTICE, NOWHERE, "missing fonts are not sought: %s", search.fault);

    finish(&search.fc);
    contest_free(&search.contest);
    table_free(&search.seen);
    arena_free(&search.keys);
    readers_free(&readers);
    catalogue_free(&catalogue);
}

#include "cli/input.h"

#include <errno.h>

#include "base/path.h"
#include "parser/dt_search_path.h"

static const struct format *forced_format(const struct run *run)
{
    const char *name = run->options->values[OPTION_FORMAT];

    return name != NULL ? format_named(str_of(name)) : NULL;
}

bool input_add_source(struct run *run, const struct source *source)
{
    struct input input = {.source = source,
                          .format = forced_format(run),
                          .evidence = EVIDENCE_DECLARED,
                          .position = run->inputs.count};

    if (source == NULL)
        return false;
    if (input.format == NULL) {
        struct guess guess = detect_format(&run->work.arena, source);

        input.format = format_named(guess.format);
        input.evidence = guess.evidence;
        if (input.format == NULL)
            return diag_fail(&run->work.diag, "%s:1: there is no format '%.*s'", source->path,
                             SHOWN(guess.format));
    }
    VEC_PUSH(&run->inputs, input);
    return true;
}

static bool add_files(struct run *run, struct cstr_list *paths, struct str host)
{
    bool good = true;

    for (size_t i = 0; i < paths->count && good; i++) {
        good = input_add_source(run, reader_open(&run->work.reader, paths->items[i]));
        if (good)
            VEC_LAST(&run->inputs).host = host;
    }
    VEC_FREE(paths);
    return good;
}

static bool reads_directories(const struct format *format)
{
    return (family_of(format)->features & FEATURE_RECORDS) != 0;
}

bool input_add_directory(struct run *run, const char *path)
{
    const struct format *forced = forced_format(run);
    struct cstr_list paths = {0};

    if (forced != NULL && !reads_directories(forced))
        return diag_fail(&run->work.diag, "%s: %s", path, strerror(EISDIR));
    if (!dt_list_files(&run->work.arena, path, &paths))
        return diag_fail(&run->work.diag, "%s: %s", path, strerror(errno));
    if (paths.count == 0 && forced == NULL)
        return diag_fail(&run->work.diag, "%s: %s, and has no .dt files; name the files to read",
                         path, strerror(EISDIR));
    return add_files(run, &paths, STR(""));
}

bool input_add_search_path(struct run *run)
{
    const struct format *forced = forced_format(run);
    struct dt_directories directories = {0};
    size_t before = run->inputs.count;
    bool good = true;

    dt_search_path(&run->work.arena, forced != NULL ? forced->dialect : 0, &directories);
    for (size_t i = 0; i < directories.count && good; i++) {
        struct cstr_list paths = {0};
        if (dt_list_files(&run->work.arena, directories.items[i].path, &paths))
            good = add_files(run, &paths, directories.items[i].host);
    }
    VEC_FREE(&directories);
    if (run->inputs.count == before)
        diag_report(
            &run->work.diag, DIAG_DOUBT, NOWHERE,
            "the search path has no .dt files; set DTDATABASESEARCHPATH, or name a directory");
    return good;
}

bool input_add_entries(struct run *run)
{
    for (size_t i = 0; i < run->options->entries.count; i++)
        if (!input_add_source(run, reader_open_argument(&run->work.reader, "<-e>",
                                                        str_of(run->options->entries.items[i]))))
            return false;
    return true;
}

static unsigned features_asked_for(const struct options *options)
{
    unsigned features = 0;

    for (enum option_id id = 0; id < OPTION_COUNT; id++)
        if (has_option(options, id))
            features |= option_info(id)->feature;
    return features;
}

static bool is_argument(const struct input *input)
{
    return input->source->kind == SOURCE_ARGUMENT;
}

static bool is_neutral(const struct input *input)
{
    return input->evidence == EVIDENCE_NONE ||
           (input->evidence != EVIDENCE_DECLARED && detect_is_blank(input->source));
}

/* The input whose format the others follow: the first that says anything, or else has a name. */
static const struct input *leading_input(const struct run *run)
{
    const struct input *named = NULL;

    for (size_t i = 0; i < run->inputs.count; i++) {
        const struct input *input = &run->inputs.items[i];

        if (is_argument(input) && named != NULL)
            return named;
        if (run->inputs.count == 1 ? input->evidence != EVIDENCE_NONE : !is_neutral(input))
            return input;
        if (named == NULL && input->evidence == EVIDENCE_NAME)
            named = input;
    }
    return named;
}

static const struct format *format_without_leader(const struct run *run)
{
    unsigned features = features_asked_for(run->options);

    if (forced_format(run) != NULL)
        return forced_format(run);
    return features == 0 && run->inputs.count > 0 ? run->inputs.items[0].format
                                                  : format_with(features);
}

/* Whether an input says too little about its format to have one of its own. */
static bool follows_leader(const struct run *run, const struct input *input)
{
    if (input->is_base)
        return input->evidence == EVIDENCE_NONE ||
               (input->format->syntax != run->format->syntax && is_neutral(input));
    return is_argument(input) ||
           (input->evidence == EVIDENCE_NONE && !detect_is_blank(input->source));
}

bool input_settle(struct run *run)
{
    const struct input *leader = leading_input(run);
    const char *leader_path = leader != NULL ? leader->source->path : "";
    size_t kept = 0;

    run->format = leader != NULL ? leader->format : format_without_leader(run);
    for (size_t i = 0; i < run->inputs.count; i++) {
        struct input input = run->inputs.items[i];

        if (follows_leader(run, &input))
            input.format = run->format;
        /* One family's comments are another's faults, so a file with no more is passed over. */
        if (input.format->syntax == run->format->syntax)
            run->inputs.items[kept++] = input;
        else if (!is_neutral(&input))
            return diag_fail(&run->work.diag,
                             "%s holds %s, but %s holds %s; one run reads one family of formats",
                             leader_path, run->format->syntax->title, input.source->path,
                             input.format->syntax->title);
    }
    run->inputs.count = kept;
    return true;
}

static bool options_apply(struct run *run)
{
    for (enum option_id id = 0; id < OPTION_COUNT; id++) {
        const struct option_info *option = option_info(id);

        if (has_option(run->options, id) &&
            (option->feature & ~family_of(run->format)->features) != 0)
            return diag_fail(&run->work.diag, "--%s does not apply to %s%s", option->name,
                             run->format->syntax->title,
                             forced_format(run) == NULL
                                 ? "; if the input is something else, say so with -F"
                                 : "");
    }
    return true;
}

bool input_gather(struct run *run)
{
    const struct options *options = run->options;
    bool good = true;

    for (size_t i = 0; i < options->files.count && good; i++) {
        const char *path = options->files.items[i];
        bool is_directory = strcmp(path, "-") != 0 && path_is_directory(path);

        good = is_directory ? input_add_directory(run, path)
                            : input_add_source(run, reader_open(&run->work.reader, path));
    }
    return good && (!has_option(options, OPTION_SEARCH_PATH) || input_add_search_path(run)) &&
           input_add_entries(run) && input_settle(run) && options_apply(run);
}

/* Turns a directory on lint's command line into units. */
#include "cli/lint.h"
#include "cli/message.h"
#include "cli/run.h"
#include "input/search.h"

static bool is_in_family(const void *family, struct str format_name)
{
    const struct format *format = format_named(format_name);

    return format != NULL && format->syntax == family;
}

bool lint_find_units(struct run *run, const char *directory, struct lint_units *units)
{
    const struct options *options = run->options;
    struct search_request request = {.directory = directory,
                                     .exclusions = &options->exclusions,
                                     .charset = options->values[OPTION_ENCODING]};
    struct diag diag;
    struct search_hits hits = {0};

    diag_init(&diag, &run->work.arena, POLICY_LINT);
    if (has_option(options, OPTION_FORMAT)) {
        request.wants_format = is_in_family;
        request.context = format_named(str_of(options->values[OPTION_FORMAT]))->syntax;
    }
    bool good = search_directory(&request, &diag, &hits);
    say_findings(&options->console, &diag);
    for (size_t i = 0; i < hits.count; i++) {
        const struct search_hit *hit = &hits.items[i];

        VEC_PUSH(units, (struct lint_unit){.kind = hit->is_database ? UNIT_DIRECTORY : UNIT_FILE,
                                           .paths = hit->paths,
                                           .path_count = hit->count,
                                           .was_found = true});
    }
    VEC_FREE(&hits);
    diag_free(&diag);
    return good;
}

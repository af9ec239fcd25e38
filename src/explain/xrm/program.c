/*
 * What the catalogue has to say about an answer. The answer is what the program is told, and the
 * program may still show something else.
 */
#include "explain/xrm/xrm.h"

#include "base/path.h"
#include "matcher/convert.h"
#include "program/lookup.h"

void warn_of_unknown_resource(struct xrm_inquiry *inquiry)
{
    const struct instance *instance = inquiry->instance;
    struct diag *diag = &inquiry->layers->work->diag;

    if (!lookup_is_ruled_out(instance, &inquiry->resource))
        return;

    struct str title = instance->program->title;
    struct str nearest = lookup_nearest(instance, &inquiry->resource, &inquiry->paths);
    if (instance->program->list == LIST_RETIRED)
        diag_report(diag, DIAG_DOUBT, NOWHERE, "%.*s no longer reads any resources", SHOWN(title));
    else
        diag_report(diag, DIAG_DOUBT, NOWHERE, "%.*s does not read '%.*s'%s%.*s", SHOWN(title),
                    SHOWN(inquiry->key.name),
                    nearest.len > 0 ? "; the nearest of its resources is " : "", SHOWN(nearest));
}

/* The program's other resources that decide what becomes of the key's. Any of them may be empty. */
struct rivals {
    struct replacement replacement;
    struct str twin;
    struct str partner, swapped_by;
};

static bool locale_is_utf8(void)
{
    static const char *const variables[] = {"LC_ALL", "LC_CTYPE", "LANG"};

    for (size_t i = 0; i < COUNT_OF(variables); i++) {
        const char *locale = getenv(variables[i]);

        if (locale != NULL && *locale != '\0')
            return pattern_matches_nocase("*.utf*8*", locale);
    }
    return false;
}

static struct str twin_of(struct xrm_inquiry *inquiry, struct str resource)
{
    struct str twins = inquiry->instance->program->twins;
    struct buf path = {0};

    if (twins.len == 0 || !locale_is_utf8())
        return STR("");
    buf_printf(&path, "%.*s.%.*s", SHOWN(twins), SHOWN(resource));

    struct str twin = buf_finish(&path, &inquiry->paths);
    return lookup_find(inquiry->instance, twin, &inquiry->paths).row != NULL ? twin : STR("");
}

static struct rivals find_rivals(struct xrm_inquiry *inquiry)
{
    struct rivals rivals = {0};

    if (!is_programs_key(inquiry) || inquiry->resource.row == NULL)
        return rivals;

    const struct program *program = inquiry->instance->program;
    struct str resource = program_below_main_widget(program, inquiry->resource.name);
    struct swap swap = program_swap(program);

    for (struct str rest = program->replacements; rest.len > 0;) {
        struct replacement replacement = program_cut_replacement(&rest);

        if (str_eq(resource, replacement.resource))
            rivals.replacement = replacement;
    }
    if (str_eq(resource, swap.one) || str_eq(resource, swap.other)) {
        rivals.partner = str_eq(resource, swap.one) ? swap.other : swap.one;
        rivals.swapped_by = swap.by;
    }
    rivals.twin = twin_of(inquiry, resource);
    return rivals;
}

/* False if `resource` is empty. */
static bool begin_lookup(struct xrm_inquiry *inquiry, struct str resource,
                         struct xrm_lookup *lookup)
{
    if (resource.len == 0)
        return false;

    struct lookup found = lookup_find(inquiry->instance, resource, &inquiry->paths);
    return xrm_lookup_init(lookup, inquiry->instance, &found, &inquiry->paths) == NULL;
}

void add_rival_queries(struct xrm_inquiry *inquiry, struct xrm_queries *queries)
{
    struct rivals rivals = find_rivals(inquiry);
    struct str resources[] = {rivals.replacement.by, rivals.replacement.unless, rivals.twin,
                              rivals.swapped_by};
    struct xrm_lookup lookup;

    for (size_t i = 0; i < COUNT_OF(resources); i++)
        if (begin_lookup(inquiry, resources[i], &lookup))
            xrm_lookup_add_queries(&lookup, queries);
}

static const struct entry *ask(struct xrm_inquiry *inquiry, struct str resource)
{
    struct xrm_lookup lookup;

    return begin_lookup(inquiry, resource, &lookup) ? inquiry_answer(inquiry, &lookup) : NULL;
}

static bool is_boolean(const struct entry *entry, bool truth)
{
    return entry != NULL && value_is_boolean(entry->value, truth);
}

/* Where the reasons go: into an explanation, or else into warnings. */
struct listener {
    struct xrm_inquiry *inquiry;
    const struct pen *pen;
    struct buf sentence;
    size_t count;
};

static void end_sentence(struct listener *listener)
{
    const struct layers *layers = listener->inquiry->layers;
    const char *sentence = buf_cstr(&listener->sentence);

    if (listener->pen == NULL) {
        diag_report(&layers->work->diag, diag_mild_warning(&layers->work->diag), NOWHERE, "%s",
                    sentence);
    } else {
        if (listener->count == 0)
            explain_heading(*listener->pen, "What the program shows may differ");
        explain_sentence(*listener->pen, sentence);
    }
    listener->count++;
    listener->sentence.len = 0;
}

static void end_with_answer(struct listener *listener, const struct entry *entry)
{
    explain_add_answer(&listener->sentence, entry);
    end_sentence(listener);
}

/* A twin stands in only for a font that lacks Unicode. */
static bool is_replaced_by_twin(const struct entry *answer, const struct entry *twin)
{
    return answer != NULL && twin != NULL && !answers_agree(answer, twin) &&
           !str_has_text(answer->value, "10646");
}

/* Where the list is open, the user's build is most likely the one that the line is for. */
static bool is_for_other_builds(const struct xrm_inquiry *inquiry)
{
    const struct program_row *row = is_programs_key(inquiry) ? inquiry->resource.row : NULL;

    return row != NULL && row->status == ROW_BUILD &&
           inquiry->instance->program->list == LIST_CLOSED &&
           xrm_lookup_winner(&inquiry->lookup) != NULL;
}

static void tell_rivals(struct listener *listener)
{
    struct xrm_inquiry *inquiry = listener->inquiry;
    struct rivals rivals = find_rivals(inquiry);
    const struct entry *replacing = ask(inquiry, rivals.replacement.by);
    const struct entry *twin = ask(inquiry, rivals.twin);
    const struct entry *swapping = ask(inquiry, rivals.swapped_by);
    struct str name = inquiry->key.name;
    struct buf *out = &listener->sentence;

    if (replacing != NULL && str_trim(replacing->value).len > 0 &&
        !is_boolean(ask(inquiry, rivals.replacement.unless), false)) {
        buf_printf(out, "%.*s is overridden by %.*s, which is ", SHOWN(name),
                   SHOWN(rivals.replacement.by));
        end_with_answer(listener, replacing);
    } else if (is_replaced_by_twin(xrm_lookup_winner(&inquiry->lookup), twin)) {
        buf_printf(out, "in a UTF-8 locale, %.*s is overridden by %.*s, which is ", SHOWN(name),
                   SHOWN(rivals.twin));
        end_with_answer(listener, twin);
    }
    if (is_for_other_builds(inquiry)) {
        buf_printf(out, "only some builds of %.*s read %.*s",
                   SHOWN(inquiry->instance->program->title), SHOWN(name));
        end_sentence(listener);
    }
    if (is_boolean(swapping, true)) {
        buf_printf(out, "%.*s changes places with %.*s, because %.*s is ", SHOWN(name),
                   SHOWN(rivals.partner), SHOWN(rivals.swapped_by));
        end_with_answer(listener, swapping);
    }
}

/* The same key may get another answer from another library, or from more files. */
static void tell_other_answers(struct listener *listener)
{
    struct xrm_inquiry *inquiry = listener->inquiry;
    const struct xrm_lookup *lookup = &inquiry->lookup;
    const struct entry *answer = xrm_lookup_winner(lookup);
    const struct entry *old =
        lookup->ranks_as_xcb ? xrm_lookup_answer_as_old_xcb(lookup, inquiry->db) : answer;
    const struct entry *at_login = answer_at_login(inquiry);

    if (!answers_agree(answer, old)) {
        buf_printf(&listener->sentence,
                   "xcb-util-xrm 1.0, which Debian has, misreads \"*.\" and empty values, so there "
                   "%.*s gets ",
                   SHOWN(inquiry->key.name));
        end_with_answer(listener, old);
    }
    if (!answers_agree(answer, at_login)) {
        buf_printf(&listener->sentence,
                   "a login loads the system's files too, so with --login %.*s gets ",
                   SHOWN(inquiry->key.name));
        end_with_answer(listener, at_login);
    }
}

static void tell_gaps(struct listener *listener)
{
    const struct instance *instance = listener->inquiry->instance;

    if (instance->program == NULL)
        buf_printf(&listener->sentence,
                   "%.*s is not in the catalogue, so it is only taken for an Xt program",
                   SHOWN(instance->name));
    else if (instance->program->caveat.len > 0)
        buf_printf(&listener->sentence, "%.*s may use another value: %.*s",
                   SHOWN(instance->program->title), SHOWN(instance->program->caveat));
    if (listener->sentence.len > 0)
        end_sentence(listener);
}

void tell_what_may_differ(struct xrm_inquiry *inquiry, const struct pen *pen)
{
    struct listener listener = {.inquiry = inquiry, .pen = pen};

    tell_rivals(&listener);
    tell_other_answers(&listener);
    if (pen != NULL || !inquiry->has_told_gaps)
        tell_gaps(&listener);
    inquiry->has_told_gaps = true;
    buf_free(&listener.sentence);
}

void add_default(struct xrm_inquiry *inquiry, struct buf *out)
{
    const struct instance *instance = inquiry->instance;

    if (!is_programs_key(inquiry) || inquiry->resource.row == NULL)
        return;

    struct str resource = lookup_spelling(instance, &inquiry->resource, &inquiry->paths);
    struct str value = catalogue_default(instance->catalogue, instance->program, resource);
    if (value.len > 0)
        buf_printf(out, "%s%.*s uses its default for %.*s, which is %.*s", out->len > 0 ? "; " : "",
                   SHOWN(instance->program->title), SHOWN(resource), SHOWN(value));
}

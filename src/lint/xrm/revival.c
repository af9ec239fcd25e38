/*
 * Fixes that bring a dead line to life. The user has been living without that line, so nobody has
 * tested its value, and another line may have been written because this one did nothing. So the fix
 * is offered only if the value is sound and takes the place of no other that works today.
 * Otherwise the finding says what would happen.
 */
#include "db/xrm.h"
#include "lint/xrm/checker.h"
#include "matcher/convert.h"
#include "parser/cpp/hazard.h"

/* The names under which every X server with the usual bitmap fonts has one. */
#define USUAL_FONTS                                                                        \
    "fixed 5x7 5x8 6x9 6x10 6x12 6x13 6x13bold 7x13 7x13bold 7x14 7x14bold 8x13 8x13bold " \
    "8x16 9x15 9x15bold 10x20 12x24"

/* Of 255. Solarized, which is known for its low contrast, has 100. */
enum { LEAST_CONTRAST = 48 };

/* A line as it would be after the fix, and what speaks against it. */
struct trial {
    struct contest *today;
    const struct entry *line;
    struct buf *objection;
    bool is_known;             /* the line fits a look-up */
    bool has_effect;           /* and wins one */
    const struct entry *other; /* one with another value, which it would lose to */
};

/* resq follows an #include without quotes, but no loader does until it is mended. */
static void list_bare_includes(const struct findings *findings, struct table *lines,
                               struct arena *arena)
{
    for (size_t i = 0; i < findings->count; i++) {
        const struct finding *finding = &findings->items[i];
        if (finding->id != DIAG_INCLUDE_IGNORED_BY_X || finding->fix.span.source == NULL)
            continue;

        struct origin line = origin_lines(finding->at);
        table_put(lines, TABLE_KEY(line), arena, NULL)->index = i;
    }
}

/* The one of those lines that brings the entry in, or NULL. */
static const struct table_item *find_include(const struct table *lines, const struct entry *entry)
{
    const struct table_item *item = NULL;
    struct origin at = entry->origin.source->included_at;

    for (; at.source != NULL && item == NULL && lines->count > 0; at = at.source->included_at) {
        struct origin line = origin_lines(at);

        item = table_find(lines, TABLE_KEY(line));
    }
    return item;
}

/* Marks the entries that resq reads and xrdb does not, and no others, as removed. */
static void remove_unloaded(struct xrm_checker *checker, struct db *copy)
{
    const struct db *db = checker->db;
    struct table includes = {0};

    list_bare_includes(&checker->diag->findings, &includes, &checker->keys);
    for (size_t i = 0; i < db->entries.count; i++)
        if (find_include(&includes, &db->entries.items[i]) != NULL)
            copy->entries.items[i].flags |= ENTRY_REMOVED;
    for (size_t i = 0; i < db->remarks.count; i++) {
        const struct remark *remark = &db->remarks.items[i];

        if (remark->kind == REMARK_HAZARD && remark->code == HAZARD_ENDANGERED_ENTRY &&
            remark->next_entry < db->entries.count)
            copy->entries.items[remark->next_entry].flags |= ENTRY_REMOVED;
    }
    table_free(&includes);
}

/* Of each name, leaves the last line alive. One in an untaken arm works on some other display. */
static void keep_last_lines(struct db *copy)
{
    struct table last = {0};

    for (size_t i = 0; i < copy->entries.count; i++) {
        struct entry *entry = &copy->entries.items[i];

        if ((entry->flags & ENTRY_REMOVED) != 0)
            continue;

        struct table_item *item = table_put(&last, entry->name, NULL, NULL);
        struct entry *earlier = item->pointer;
        if (earlier != NULL && (entry->flags & ENTRY_UNTAKEN) != 0)
            continue;
        if (earlier != NULL)
            earlier->flags |= ENTRY_OVERRIDDEN;
        entry->flags &= ~(unsigned)ENTRY_OVERRIDDEN;
        item->pointer = entry;
    }
    table_free(&last);
}

static struct contest *contest_of_today(struct xrm_checker *checker)
{
    struct db *copy = &checker->working_lines;

    if (checker->today.db == NULL) {
        for (size_t i = 0; i < checker->db->entries.count; i++)
            VEC_PUSH(&copy->entries, checker->db->entries.items[i]);
        remove_unloaded(checker, copy);
        keep_last_lines(copy);
        checker->today.db = copy;
    }
    return &checker->today;
}

/* Runs the checks of values on the line, with the readers that it would have. */
static bool has_sound_value(const struct xrm_checker *checker, const struct entry *line,
                            struct buf *objection)
{
    struct workspace work;
    struct xrm_checker aside = {.diag = &work.diag,
                                .db = checker->db,
                                .may_meet_cpp = checker->may_meet_cpp,
                                .readers = {.catalogue = checker->readers.catalogue}};

    workspace_init(&work, POLICY_LINT, NULL);
    readers_set(&aside.readers, line->name, checker->may_meet_cpp);
    xrm_check_value(&aside, line);
    xrm_check_translations(&aside, line);

    bool is_sound = work.diag.findings.count == 0;
    if (!is_sound)
        buf_printf(objection, "the value must be mended first: %s",
                   work.diag.findings.items[0].message);
    readers_free(&aside.readers);
    buf_free(&aside.scratch);
    workspace_free(&work);
    return is_sound;
}

/* The look-ups that refuse a value may be few among those of a general line, but they count. */
static void object_to_refusal(struct trial *trial, const struct line_reader *reader)
{
    const struct program_row *row = reader->row;
    struct str value = str_trim(trial->line->value);
    struct str title = reader->program->title;
    bool has_fallback =
        row->trait == TRAIT_PATTERN || (row->trait == TRAIT_PREFIXED && str_starts(value, "xft:"));

    if (row->is_fatal && row_has_type(row, "font") && !has_fallback &&
        !str_in(str_head(value, str_find(value, ',')), USUAL_FONTS))
        buf_printf(trial->objection, "%.*s would not start if the font '%.*s' is missing",
                   SHOWN(title), SHOWN(value));
    else if ((row->is_fatal || reader->program->is_terminal) && value.len > 0 &&
             program_is_main_row(reader->program, row) && !reader_takes(reader, value))
        buf_printf(trial->objection, "%.*s would refuse '%.*s'", SHOWN(title), SHOWN(value));
}

/* From 0 to 255, with the weights of ITU-R BT.601, or -1 for what is no colour. */
static int brightness(const struct entry *entry)
{
    static const int weights[] = {299, 587, 114};
    struct buf spelt = {0};
    bool is_known = convert_color(entry->value, &spelt);
    int sum = 0;

    for (size_t i = 0; i < COUNT_OF(weights) && is_known; i++) {
        struct str digits = str_head(str_skip(buf_str(&spelt), 1 + 2 * i), 2);

        sum += weights[i] * (int)str_cut_digits(&digits, 16, NULL);
    }
    buf_free(&spelt);
    return is_known ? sum / 1000 : -1;
}

static bool are_hard_to_tell_apart(const struct entry *a, const struct entry *b)
{
    int one = brightness(a), other = brightness(b);

    return one >= 0 && other >= 0 && abs(one - other) < LEAST_CONTRAST;
}

static void object_for(struct trial *trial, const char *consequence, const struct entry *other)
{
    if (other != NULL && trial->objection->len == 0)
        buf_printf(trial->objection, "that would %s %.*s, which %s:%zu sets to '%.*s'", consequence,
                   SHOWN(other->name), PLACE(other->origin), SHOWN(other->value));
}

/* A resource that had no value can also undo another: by replacing it, swapping it or hiding it. */
static void object_to_side_effects(struct trial *trial, const struct instance *instance,
                                   struct str resource)
{
    struct swap swap = program_swap(instance->program);
    struct contest *today = trial->today;

    for (struct str rest = instance->program->replacements; rest.len > 0;) {
        struct replacement replacement = program_cut_replacement(&rest);

        if (str_eq(resource, replacement.by))
            object_for(trial, "switch off", contest_winner(today, instance, replacement.resource));
        if (str_eq(resource, replacement.unless) && value_is_boolean(trial->line->value, false))
            object_for(trial, "switch off", contest_winner(today, instance, replacement.by));
    }
    if (str_eq(resource, swap.by) && value_is_boolean(trial->line->value, true)) {
        object_for(trial, "reverse", contest_winner(today, instance, swap.one));
        object_for(trial, "reverse", contest_winner(today, instance, swap.other));
    } else if (str_eq(resource, swap.one) || str_eq(resource, swap.other)) {
        const struct entry *partner =
            contest_winner(today, instance, str_eq(resource, swap.one) ? swap.other : swap.one);

        if (partner != NULL && are_hard_to_tell_apart(trial->line, partner))
            object_for(trial, "be hard to tell from", partner);
    }
}

/* Only the best line of each query can stand against the new one. Of namesakes, the first wins. */
static bool would_win(const struct outcome *outcome, const struct entry *line)
{
    struct xrm_lookup lookup = outcome->lookup;
    struct entry_list candidates = {0};
    bool is_overridden = false;

    VEC_PUSH(&candidates, line);
    for (size_t i = 0; i < lookup.count; i++) {
        const struct entry *best = lookup.winners[i];

        if (best == NULL)
            continue;
        VEC_PUSH(&candidates, best);
        if (str_eq(best->name, line->name) && origin_compare(best->origin, line->origin) > 0)
            is_overridden = true;
    }

    bool wins = !is_overridden && xrm_lookup_answer(&lookup, NULL, &candidates) == line;
    VEC_FREE(&candidates);
    return wins;
}

static void try_lookup(struct trial *trial, const struct instance *instance,
                       const struct outcome *outcome)
{
    const struct entry *winner = outcome->winner;
    const struct program *program = instance->program;
    bool differs = winner != NULL && !xrm_is_same_value(winner->value, trial->line->value);

    trial->is_known = true;
    if (!would_win(outcome, trial->line)) {
        if (differs)
            trial->other = winner;
        return;
    }
    trial->has_effect = true;
    if (differs) {
        buf_printf(trial->objection, "that would change %.*s from '%.*s', set at %s:%zu, to '%.*s'",
                   SHOWN(outcome->resource.name), SHOWN(winner->value), PLACE(winner->origin),
                   SHOWN(trial->line->value));
    } else if (winner == NULL && program != NULL) {
        object_to_refusal(trial, &(struct line_reader){program, outcome->resource.row});
        object_to_side_effects(trial, instance,
                               program_below_main_widget(program, outcome->resource.name));
    }
}

static void try_instance(struct trial *trial, const struct instance *instance)
{
    const struct outcomes *outcomes = contest_outcomes(trial->today, instance, trial->line->name);

    for (size_t i = 0; i < outcomes->count && trial->objection->len == 0; i++)
        try_lookup(trial, instance, outcomes->items[i]);
}

/* One program may run under several classes, as xterm does for uxterm. */
static void try_program(struct trial *trial, struct catalogue *catalogue,
                        const struct program *program)
{
    struct str rest = trial->line->name;
    struct xrm_component first = xrm_cut_component(&rest);
    struct str names = program->names, classes = program->classes;
    bool has_name = program_has_name(program, first.text);
    struct instance instance = {.catalogue = catalogue,
                                .program = program,
                                .name = has_name ? first.text : str_cut(&names, ' ')};

    if (!first.loose && !has_name && !program_has_class(program, first.text) &&
        !program_has_fallback(program, first.text))
        return;
    do {
        instance.class = classes.len > 0 ? str_cut(&classes, ' ') : instance.name;
        try_instance(trial, &instance);
    } while (classes.len > 0);
}

/* For a line that the catalogue knows no look-up for. A name is mostly its class in lower case. */
static void try_unknown_program(struct trial *trial, struct catalogue *catalogue)
{
    struct str rest = trial->line->name;
    struct xrm_component first = xrm_cut_component(&rest);
    struct str class = first.loose ? STR(ANY_PROGRAM) : first.text;
    struct buf name = {0};

    for (size_t i = 0; i < class.len; i++)
        buf_putc(&name, to_lower(class.ptr[i]));
    try_instance(
        trial, &(struct instance){.catalogue = catalogue, .name = buf_str(&name), .class = class});
    buf_free(&name);
}

/* False, with the reason, if the line is not to be brought to life. */
static bool may_revive(struct xrm_checker *checker, const struct entry *line, struct buf *objection)
{
    struct catalogue *catalogue = checker->readers.catalogue;
    struct str rest = line->name;
    const struct program *named = catalogue_find(catalogue, xrm_cut_component(&rest).text);
    struct trial trial = {.today = contest_of_today(checker), .line = line, .objection = objection};

    if (!has_sound_value(checker, line, objection))
        return false;
    if (named != NULL)
        try_program(&trial, catalogue, named);
    for (size_t i = 0; i < catalogue_count() && objection->len == 0; i++)
        if (catalogue_at(catalogue, i) != named)
            try_program(&trial, catalogue, catalogue_at(catalogue, i));
    if (!trial.is_known)
        try_unknown_program(&trial, catalogue);
    if (objection->len == 0 && !trial.has_effect && trial.other != NULL)
        buf_printf(objection, "%s:%zu has '%.*s' for that", PLACE(trial.other->origin),
                   SHOWN(trial.other->value));
    return objection->len == 0;
}

void xrm_guard_fix(struct xrm_checker *checker, struct finding *finding, const struct entry *line)
{
    struct buf objection = {0}, message = {0};

    if (finding != NULL && finding->fix.span.source != NULL &&
        !may_revive(checker, line, &objection)) {
        buf_printf(&message, "%s; not mended, since %s", finding->message, buf_cstr(&objection));
        finding->message = buf_finish(&message, checker->diag->arena).ptr;
        finding->fix = (struct edit){0};
    }
    buf_free(&objection);
}

void xrm_guard_includes(struct xrm_checker *checker)
{
    struct findings *findings = &checker->diag->findings;
    struct table includes = {0};

    list_bare_includes(findings, &includes, &checker->keys);
    for (size_t i = 0; i < checker->db->entries.count && includes.count > 0; i++) {
        const struct entry *entry = &checker->db->entries.items[i];
        const struct table_item *include = find_include(&includes, entry);

        if (include != NULL && entry_is_live(entry))
            xrm_guard_fix(checker, &findings->items[include->index], entry);
    }
    table_free(&includes);
}

/*
 * There is no fix if a macro made the name. A miscased class has a fix of its own, which this one
 * keeps clear of.
 */
static void offer_name(struct xrm_checker *checker, struct finding *finding,
                       const struct entry *entry, struct str corrected)
{
    struct origin span = written_name(entry);
    struct str written = origin_text(span);
    struct str name = buf_str(&checker->name);
    struct buf scratch = {0};
    bool is_literal = str_eq(xrm_normalize(written, &scratch), entry->name);

    buf_free(&scratch);
    if (!is_literal)
        return;

    /* Leave the start alone as far as it is right, so that "*.scrollbar" keeps its dot. */
    size_t kept = 0;
    while (kept < name.len && name.ptr[kept] == str_at(corrected, kept))
        kept++;

    struct str changed = str_skip(entry->name, kept);
    if (!str_has_any(written, " \t") &&
        str_eq(str_skip(written, written.len - changed.len), changed)) {
        span.start = span.end - (uint32_t)changed.len;
        corrected = str_skip(corrected, kept);
    }
    diag_offer_fix(checker->diag, finding, span, corrected);
}

void xrm_report_rename(struct xrm_checker *checker, enum diag_id id, const struct entry *entry,
                       struct correction correction, const char *complaint, ...)
{
    struct entry line = *entry;
    struct buf message = {0}, objection = {0}, normalized = {0};
    va_list arguments;

    va_start(arguments, complaint);
    buf_vprintf(&message, complaint, arguments);
    va_end(arguments);

    line.name = xrm_normalize(correction.name, &normalized);
    if (correction.name.len > 0 && !may_revive(checker, &line, &objection))
        buf_printf(&message, "; did you mean %.*s? But %s", SHOWN(correction.name),
                   buf_cstr(&objection));
    else if (correction.is_certain)
        buf_printf(&message, "; write %.*s", SHOWN(correction.name));
    else if (correction.name.len > 0)
        buf_printf(&message, "; did you mean %.*s?", SHOWN(correction.name));

    struct finding *finding =
        diag_report(checker->diag, id, written_name(entry), "%s", buf_cstr(&message));
    if (correction.is_certain && objection.len == 0)
        offer_name(checker, finding, entry, correction.name);
    buf_free(&message);
    buf_free(&objection);
    buf_free(&normalized);
}

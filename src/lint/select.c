/*
 * Options and comments silence rules. The comments are "resq: disable=RULE,..." and
 * "resq: disable-file=RULE,...".
 *
 * A comment reaches to the end of whatever comes next: an entry with its continued lines, a whole
 * record, or else just one line. If another comment comes next, it reaches as far as that one does.
 * So comments are read from last to first, and each finds the reach of the next one known.
 */
#include "lint/select.h"

struct silencer {
    struct diag *diag;
    struct arena keys;
    struct table reaches;  /* from where a comment, entry or record starts to where it ends */
    struct table silenced; /* a key for each line and rule */
};

#define MARKER "resq:"

/* A line number that stands for all the lines of a file. */
enum { WHOLE_FILE = 0 };

/* The keys of the two tables. Their members are equally wide, so that they have no padding. */
struct start_key {
    uint64_t source, offset;
};

struct line_key {
    uint64_t source, line, rule;
};

struct line_range {
    size_t first, last;
};

static void set_reach(struct silencer *silencer, struct origin at, size_t end)
{
    const struct start_key key = {at.source->number, at.start};

    table_put(&silencer->reaches, TABLE_KEY(key), &silencer->keys, NULL)->index = end;
}

static void note_entries_and_scopes(struct silencer *silencer, const struct db *db)
{
    for (size_t i = 0; i < db->entries.count; i++) {
        struct origin at = db->entries.items[i].origin;
        set_reach(silencer, at, at.end);
    }
    for (size_t i = 0; i < db->scopes.count; i++) {
        const struct scope *scope = db->scopes.items[i];
        if (scope->name.len > 0)
            set_reach(silencer, scope->origin, scope->origin.end);
    }
}

static uint32_t find_reach(const struct silencer *silencer, struct origin comment)
{
    struct str after = str_skip(comment.source->text, comment.end);
    struct origin next = origin_of(comment.source, str_ltrim(after, is_space));
    const struct start_key key = {comment.source->number, next.start};
    const struct table_item *known = table_find(&silencer->reaches, TABLE_KEY(key));

    return known != NULL ? (uint32_t)known->index : next.start;
}

static void silence_lines(struct silencer *silencer, const struct source *source,
                          struct line_range lines, enum diag_id rule)
{
    for (size_t line = lines.first; line <= lines.last; line++) {
        const struct line_key key = {source->number, line, rule};
        bool is_new;

        table_put(&silencer->silenced, TABLE_KEY(key), &silencer->keys, &is_new);
        /* A later comment has silenced the rest. Going on would take quadratic time. */
        if (!is_new)
            return;
    }
}

/* The names are separated by commas, and a blank may follow a comma. Other text ends the list. */
static void silence_rules(struct silencer *silencer, const struct source *source, struct str text,
                          struct line_range lines)
{
    struct str names = str_cut_word(&text);

    while (names.len > 0) {
        bool goes_on_after_blank = str_find(names, ',') == names.len - 1;
        struct str name = str_cut(&names, ',');
        enum diag_id rule = diag_find_rule(name);

        if (rule == DIAG_COUNT)
            diag_report(silencer->diag, DIAG_UNKNOWN_RULE, origin_of(source, name),
                        "there is no rule '%.*s'", SHOWN(name));
        else
            silence_lines(silencer, source, lines, rule);
        if (goes_on_after_blank)
            names = str_cut_word(&text);
    }
}

static void read_comment(struct silencer *silencer, struct origin comment)
{
    uint32_t reach = find_reach(silencer, comment);
    struct str text = origin_text(comment);
    struct line_range lines = {WHOLE_FILE, WHOLE_FILE};

    set_reach(silencer, comment, reach);
    text = str_skip(text, str_find_text(text, MARKER) + strlen(MARKER));
    text = str_ltrim(text, is_blank);
    /* The end of a C comment is no part of the last name. */
    text = str_head(text, str_find_text(text, "*/"));
    if (str_eat(&text, "disable=")) {
        lines.first = origin_position(comment).line;
        lines.last = origin_position((struct origin){comment.source, reach, reach}).line;
    } else if (!str_eat(&text, "disable-file=")) {
        return;
    }
    silence_rules(silencer, comment.source, text, lines);
}

/* In an X resource file, "# resq: ..." is read as a directive. */
static bool is_comment(const struct remark *remark)
{
    return remark->kind == REMARK_COMMENT ||
           (remark->kind == REMARK_DIRECTIVE && str_is(remark->text, "resq"));
}

static bool is_marked_comment(const struct remark *remark)
{
    return is_comment(remark) && str_has_text(origin_text(remark->at), MARKER);
}

/* Reads the comments of a database that keeps its history, and reports unknown rules in them. */
static void read_comments(struct silencer *silencer, const struct db *db)
{
    const struct remark *remarks = db->remarks.items;
    size_t count = db->remarks.count;
    size_t first = 0;

    /* Most files have no such comment, and then cost no more than this search. */
    while (first < count && !is_marked_comment(&remarks[first]))
        first++;
    if (first == count)
        return;
    note_entries_and_scopes(silencer, db);
    for (size_t i = count; i > first; i--)
        if (is_comment(&remarks[i - 1]))
            read_comment(silencer, remarks[i - 1].at);
}

static bool is_silenced(const struct silencer *silencer, const struct source *source, size_t line,
                        enum diag_id rule)
{
    const struct line_key key = {source->number, line, rule};

    return table_find(&silencer->silenced, TABLE_KEY(key)) != NULL;
}

/* The first of the diagnostics that share a rule stands for the rule. They are listed together. */
static enum diag_id rule_of(enum diag_id id)
{
    while (id > 0 && strcmp(diag_info(id)->rule, diag_info(id - 1)->rule) == 0)
        id--;
    return id;
}

static bool is_wanted(const struct finding *finding, const struct lint_filter *filter,
                      const struct silencer *silencer)
{
    enum diag_id rule = rule_of(finding->id);
    struct origin at = finding->at;

    if (finding->severity < filter->threshold || filter->disabled[rule])
        return false;
    if (at.source == NULL || silencer->silenced.count == 0)
        return true;
    return !is_silenced(silencer, at.source, WHOLE_FILE, rule) &&
           !is_silenced(silencer, at.source, origin_position(at).line, rule);
}

static int compare_findings(const void *left, const void *right)
{
    const struct finding *a = left, *b = right;
    int order = origin_compare(a->at, b->at);

    if (order != 0)
        return order;
    if (a->id != b->id)
        return ORDER(a->id, b->id);
    return strcmp(a->message, b->message);
}

/* Of two equal findings, one with a fix comes first. */
static int compare_with_fixes(const void *left, const void *right)
{
    const struct finding *a = left, *b = right;
    int order = compare_findings(a, b);

    return order != 0 ? order : ORDER(a->fix.span.source == NULL, b->fix.span.source == NULL);
}

void lint_sort(struct findings *findings)
{
    size_t kept = 0;

    VEC_SORT(findings, compare_with_fixes);
    for (size_t i = 0; i < findings->count; i++)
        if (kept == 0 || compare_findings(&findings->items[i], &findings->items[kept - 1]) != 0)
            findings->items[kept++] = findings->items[i];
    findings->count = kept;
}

void lint_select(struct diag *diag, const struct db *db, const struct lint_filter *filter)
{
    struct findings *findings = &diag->findings;
    struct silencer silencer = {.diag = diag};
    size_t kept = 0;

    read_comments(&silencer, db);
    for (size_t i = 0; i < findings->count; i++)
        if (is_wanted(&findings->items[i], filter, &silencer))
            findings->items[kept++] = findings->items[i];
    findings->count = kept;
    table_free(&silencer.reaches);
    table_free(&silencer.silenced);
    arena_free(&silencer.keys);
    lint_sort(findings);
}

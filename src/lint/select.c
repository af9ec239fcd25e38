#include "lint/select.h"

/* A key for the tables below. `place` is an offset or a line number. */
struct spot {
    uint64_t source, place, rule;
};

enum { WHOLE_FILE = 0 };

struct silencer {
    struct diag *diag;
    const struct db *db;
    struct arena keys;
    struct table
        reaches; /* from where a comment, entry or record starts to the end of what it covers */
    struct table silenced; /* lines */
};

static void set_reach(struct silencer *silencer, struct origin at, size_t end)
{
    struct spot spot = {at.source->number, at.start, 0};

    table_put(&silencer->reaches, TABLE_KEY(spot), &silencer->keys, NULL)->index = end;
}

static void note_items(struct silencer *silencer)
{
    const struct db *db = silencer->db;

    for (size_t i = 0; i < db->entries.count; i++)
        set_reach(silencer, db->entries.items[i].origin, db->entries.items[i].origin.end);
    for (size_t i = 0; i < db->scopes.count; i++)
        if (db->scopes.items[i]->name.len > 0)
            set_reach(silencer, db->scopes.items[i]->origin, db->scopes.items[i]->origin.end);
}

/* A comment covers whatever comes next; if that is another comment, whatever that one covers. */
static uint32_t reach_of(struct silencer *silencer, struct origin comment)
{
    struct origin next =
        origin_of(comment.source, str_ltrim(str_skip(comment.source->text, comment.end), is_space));
    struct spot spot = {comment.source->number, next.start, 0};
    const struct table_item *known = table_find(&silencer->reaches, TABLE_KEY(spot));
    uint32_t end = known != NULL ? (uint32_t)known->index : next.start;

    set_reach(silencer, comment, end);
    return end;
}

static bool silence_line(struct silencer *silencer, const struct source *source, size_t line,
                         enum diag_id rule)
{
    struct spot spot = {source->number, line, rule};
    bool added;

    table_put(&silencer->silenced, TABLE_KEY(spot), &silencer->keys, &added);
    return added;
}

static void obey_comment(struct silencer *silencer, struct origin comment, uint32_t reach)
{
    struct str text = origin_text(comment);

    text = str_ltrim(str_skip(text, str_find_text(text, "resq:") + strlen("resq:")), is_blank);
    bool whole_file = str_eat(&text, "disable-file=");
    if (!whole_file && !str_eat(&text, "disable="))
        return;

    size_t first = whole_file ? WHOLE_FILE : origin_position(comment).line;
    size_t last = whole_file ? WHOLE_FILE
                             : origin_position((struct origin){comment.source, reach, reach}).line;
    for (struct str names = str_cut_word(&text); names.len > 0;) {
        bool list_goes_on = str_ends(names, ",") && str_count(names, ',') == 1;
        struct str name = str_cut(&names, ',');
        enum diag_id rule = diag_find_rule(name);

        if (rule == DIAG_COUNT)
            diag_report(silencer->diag, DIAG_UNKNOWN_RULE, origin_of(comment.source, name),
                        "there is no rule '%.*s'", SHOWN(name));
        for (size_t line = first;
             line <= last && silence_line(silencer, comment.source, line, rule);)
            line++;
        if (list_goes_on)
            names = str_cut_word(&text);
    }
}

static bool is_comment(const struct remark *remark)
{
    return remark->kind == REMARK_COMMENT ||
           (remark->kind == REMARK_DIRECTIVE && str_is(remark->text, "resq"));
}

/* Backwards, so that each comment finds the reach of the next one known. */
static void obey_comments(struct silencer *silencer)
{
    const struct remark *remarks = silencer->db->remarks.items;
    size_t first = 0, count = silencer->db->remarks.count;

    while (first < count &&
           !(is_comment(&remarks[first]) && str_has_text(origin_text(remarks[first].at), "resq:")))
        first++;
    if (first < count)
        note_items(silencer);
    for (size_t i = count; i > first; i--)
        if (is_comment(&remarks[i - 1]))
            obey_comment(silencer, remarks[i - 1].at, reach_of(silencer, remarks[i - 1].at));
}

static bool is_silenced(const struct silencer *silencer, const struct finding *finding,
                        enum diag_id rule)
{
    if (finding->at.source == NULL || silencer->silenced.count == 0)
        return false;

    struct spot file = {finding->at.source->number, WHOLE_FILE, rule},
                line = {file.source, origin_position(finding->at).line, rule};
    return table_find(&silencer->silenced, TABLE_KEY(file)) != NULL ||
           table_find(&silencer->silenced, TABLE_KEY(line)) != NULL;
}

static int compare_findings(const void *left, const void *right)
{
    const struct finding *a = left, *b = right;
    int order = origin_compare(a->at, b->at);

    if (order != 0)
        return order;
    return a->id != b->id ? ORDER(a->id, b->id) : strcmp(a->message, b->message);
}

void lint_select(struct diag *diag, const struct db *db, const struct lint_filter *filter)
{
    struct silencer silencer = {.diag = diag, .db = db};
    struct findings *findings = &diag->findings;
    enum diag_id rules[DIAG_COUNT];
    size_t kept = 0;

    for (enum diag_id id = 0; id < DIAG_COUNT; id++)
        rules[id] = id > 0 && strcmp(diag_info(id)->rule, diag_info(id - 1)->rule) == 0
                        ? rules[id - 1]
                        : id;
    obey_comments(&silencer);
    VEC_SORT(findings, compare_findings);
    for (size_t i = 0; i < findings->count; i++) {
        struct finding finding = findings->items[i];
        bool is_repeat = kept > 0 && compare_findings(&finding, &findings->items[kept - 1]) == 0;

        if (!is_repeat && finding.severity >= filter->threshold &&
            !filter->disabled[rules[finding.id]] &&
            !is_silenced(&silencer, &finding, rules[finding.id]))
            findings->items[kept++] = finding;
    }
    findings->count = kept;
    table_free(&silencer.reaches);
    table_free(&silencer.silenced);
    arena_free(&silencer.keys);
}

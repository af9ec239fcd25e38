/*
 * CDE tries the more specific criteria first, by a rough measure of its own. Records are ranked by
 * whether they test a pattern, the contents or both. Within a rank, the more literal pattern or the
 * longer test of contents comes first, and then a series of tie-breaks decides. The oddities in the
 * scores are CDE's, and matter wherever two records match one file.
 *
 * CDE also files each criteria record under a key: the name or the suffix that its pattern ends in.
 * The records under a file's very name are tried first, then those under its suffix, and then the
 * rest. The first that matches gives the type.
 */
#include "matcher/dt/type.h"

#include "base/path.h"

enum rank { RANK_PATTERN_AND_CONTENT, RANK_PATTERN, RANK_CONTENT, RANK_NEITHER };

struct pattern_score {
    bool present;
    size_t leading_literals; /* before the first wildcard */
    size_t wildcard_weight;
    size_t literals;
};

struct content_score {
    struct str type, rest;
    int64_t offset;
};

/* Everything is judged from the stored text, and from the first field of a name. */
struct sort_key {
    const struct scope *record;
    enum rank rank;
    struct pattern_score path, name;
    struct content_score content;
    size_t fields;
    size_t mode_letters;
    size_t first_seen; /* when CDE first read the record's name, or SIZE_MAX */
};

static size_t wildcard_weight(char c)
{
    switch (c) {
    case '*':
        return 100;
    case '[':
        return 10;
    case '?':
        return 1;
    default:
        return 0;
    }
}

static struct pattern_score score_pattern(struct str pattern)
{
    struct pattern_score score = {.present = pattern.len > 0};
    bool in_brackets = false;

    for (size_t i = 0; i < pattern.len; i++) {
        char c = pattern.ptr[i];

        if (c == ']') {
            in_brackets = false;
        } else if (in_brackets) {
            if (!is_one_of(c, "*?\\"))
                score.literals++;
        } else if (c == '\\') {
            score.literals += 2;
            i++;
        } else if (wildcard_weight(c) > 0) {
            score.wildcard_weight += wildcard_weight(c);
            in_brackets = c == '[';
        } else {
            score.literals++;
            if (score.wildcard_weight == 0)
                score.leading_literals++;
        }
    }
    return score;
}

static struct content_score score_content(struct str text)
{
    struct str offset = str_cut_word(&text);
    struct str type = str_cut_word(&text);
    bool from_end = str_eat(&offset, "-");
    int64_t distance = (int64_t)(str_cut_digits(&offset, 10, NULL) & INT64_MAX);

    return (struct content_score){
        .type = type, .rest = str_ltrim(text, is_space), .offset = from_end ? -distance : distance};
}

static enum rank rank_of(struct str path, struct str name, struct str content)
{
    bool has_name_pattern = name.len > 0 && !str_is(name, "*");
    bool has_content = content.len > 0;

    if (path.len > 0 || has_name_pattern)
        return has_content ? RANK_PATTERN_AND_CONTENT : RANK_PATTERN;
    return has_content ? RANK_CONTENT : RANK_NEITHER;
}

static struct sort_key key_of(const struct db *db, const struct scope *record)
{
    struct str path = dt_text(db, record, "PATH_PATTERN", "");
    struct str name = dt_text(db, record, "NAME_PATTERN", "");
    struct str content = dt_text(db, record, "CONTENT", "");
    struct str mode = dt_text(db, record, "MODE", "");
    struct sort_key key = {.record = record,
                           .rank = rank_of(path, name, content),
                           .path = score_pattern(path),
                           .name = score_pattern(name),
                           .content = score_content(content),
                           .first_seen = SIZE_MAX};

    for (size_t i = 0; i < record->entry_count; i++)
        if (entry_is_live(dt_field_at(db, record, i)))
            key.fields++;
    for (size_t i = 0; i < mode.len; i++)
        if (is_one_of(mode.ptr[i], "fcbdlrwx"))
            key.mode_letters++;
    return key;
}

/* In these comparisons, ORDER(b, a) puts the greater first. */
static int compare_patterns(const struct pattern_score *a, const struct pattern_score *b)
{
    if (a->present != b->present)
        return ORDER(b->present, a->present);
    if (a->leading_literals != b->leading_literals)
        return ORDER(b->leading_literals, a->leading_literals);
    if (a->wildcard_weight != b->wildcard_weight)
        return ORDER(a->wildcard_weight, b->wildcard_weight);
    return ORDER(b->literals, a->literals);
}

static int compare_contents(const struct content_score *a, const struct content_score *b)
{
    if (!str_eq(a->type, b->type))
        return str_compare(a->type, b->type);
    if (a->rest.len != b->rest.len)
        return ORDER(b->rest.len, a->rest.len);
    if (a->offset != b->offset)
        return ORDER(a->offset, b->offset);
    return str_compare(a->rest, b->rest);
}

static int compare_within_rank(const struct sort_key *a, const struct sort_key *b)
{
    if (a->rank == RANK_CONTENT)
        return compare_contents(&a->content, &b->content);
    if (a->rank != RANK_PATTERN)
        return 0;
    int order = compare_patterns(&a->path, &b->path);
    return order != 0 ? order : compare_patterns(&a->name, &b->name);
}

static int compare_keys(const void *left, const void *right)
{
    const struct sort_key *a = left, *b = right;

    if (a->rank != b->rank)
        return ORDER(a->rank, b->rank);

    int order = compare_within_rank(a, b);
    if (order != 0)
        return order;
    if (a->fields != b->fields)
        return ORDER(b->fields, a->fields);
    if (a->mode_letters != b->mode_letters)
        return ORDER(b->mode_letters, a->mode_letters);
    if (a->record->name.len != b->record->name.len)
        return ORDER(a->record->name.len, b->record->name.len);
    return ORDER(a->first_seen, b->first_seen);
}

static void note_word(const struct table *by_name, struct sort_key *keys, struct str word,
                      size_t moment)
{
    const struct table_item *item = table_find(by_name, word);

    if (item != NULL && keys[item->index].first_seen == SIZE_MAX)
        keys[item->index].first_seen = moment;
}

/* CDE numbers every word as it first reads it, and breaks the last ties by that number. */
static void number_names(const struct db *db, struct sort_key *keys, size_t count)
{
    struct table by_name = {0};
    size_t moment = 0;

    for (size_t i = 0; i < count; i++)
        table_put(&by_name, keys[i].record->name, NULL, NULL)->index = i;
    for (size_t i = 0; i < db->scopes.count; i++) {
        const struct scope *record = db->scopes.items[i];
        if (!scope_is_live(record))
            continue;
        note_word(&by_name, keys, record->name, moment++);
        if (record->generated)
            continue;
        for (size_t k = 0; k < record->entry_count; k++)
            note_word(&by_name, keys, dt_field_at(db, record, k)->name, moment++);
    }
    table_free(&by_name);
}

void dt_sort_criteria(const struct db *db, struct record_list *criteria)
{
    for (size_t i = 0; i < db->scopes.count; i++)
        if (db->scopes.items[i]->kind == SCOPE_CRITERIA && scope_is_live(db->scopes.items[i]))
            VEC_PUSH(criteria, db->scopes.items[i]);

    size_t count = criteria->count;
    struct sort_key *keys = arena_alloc(db->arena, count * sizeof *keys);
    for (size_t i = 0; i < count; i++)
        keys[i] = key_of(db, criteria->items[i]);
    number_names(db, keys, count);
    vec_sort(keys, count, sizeof *keys, compare_keys);
    for (size_t i = 0; i < count; i++)
        criteria->items[i] = keys[i].record;
}

/* Wildcards, and the start of a reference to the environment. */
#define NOT_LITERAL "*?[$"

static struct str keyed_pattern(const struct db *db, const struct scope *record)
{
    struct str pattern = dt_text(db, record, "NAME_PATTERN", "");

    return pattern.len > 0 ? pattern : dt_text(db, record, "PATH_PATTERN", "");
}

static struct str suffix_of(struct str name)
{
    return str_skip(name, str_find_last(name, '.'));
}

struct str dt_criteria_key(const struct db *db, const struct scope *record)
{
    struct str name = path_name(keyed_pattern(db, record));

    if (!str_has_any(name, NOT_LITERAL))
        return name;
    return str_has_any(suffix_of(name), NOT_LITERAL) ? STR("") : suffix_of(name);
}

/*
 * A record must be tried for other names too if its pattern has anything that the key overlooks.
 * CDE does not do that, and misses matches.
 */
static void file_criteria(struct dt_typer *typer, struct dt_criteria *criteria)
{
    struct str key = dt_criteria_key(typer->db, criteria->record);

    if (key.len > 0) {
        struct table_item *item = table_put(&typer->by_key, key, NULL, NULL);
        criteria->next_with_key = item->pointer;
        item->pointer = criteria;
    }
    if (key.len == 0 || str_has_any(keyed_pattern(typer->db, criteria->record), "&|!\\[$"))
        VEC_PUSH(&typer->unkeyed, criteria);
}

void dt_typer_init(struct dt_typer *typer, struct reader *reader, const struct db *db)
{
    struct record_list sorted = {0};

    *typer = (struct dt_typer){.reader = reader, .db = db};
    dt_sort_criteria(db, &sorted);
    for (size_t i = 0; i < sorted.count; i++)
        VEC_PUSH(&typer->criteria, (struct dt_criteria){.record = sorted.items[i]});
    VEC_FREE(&sorted);

    /* Backwards, because each is put at the head of its key's list. */
    for (size_t i = typer->criteria.count; i > 0; i--)
        file_criteria(typer, &typer->criteria.items[i - 1]);
}

/* Each of these three stops at the first trial that gives a type. If none does, it is empty. */
static struct dt_trial try_keyed(struct dt_typer *typer, struct str key, struct dt_subject *subject)
{
    struct dt_criteria *criteria = table_get(&typer->by_key, key);
    struct dt_trial trial = {0};

    for (; criteria != NULL && trial.type.len == 0; criteria = criteria->next_with_key)
        trial = dt_try(typer->reader, typer->db, criteria, subject);
    return trial;
}

static struct dt_trial try_unkeyed(struct dt_typer *typer, struct dt_subject *subject)
{
    struct dt_trial trial = {0};

    for (size_t i = typer->unkeyed.count; i > 0 && trial.type.len == 0; i--)
        trial = dt_try(typer->reader, typer->db, typer->unkeyed.items[i - 1], subject);
    return trial;
}

static struct dt_trial try_all(struct dt_typer *typer, struct dt_subject *subject)
{
    struct dt_trial trial = {0};

    for (size_t i = 0; i < typer->criteria.count && trial.type.len == 0; i++)
        trial = dt_try(typer->reader, typer->db, &typer->criteria.items[i], subject);
    return trial;
}

struct dt_trial dt_find_type(struct dt_typer *typer, struct dt_subject *subject)
{
    struct dt_trial trial = try_keyed(typer, subject->name, subject);

    if (trial.type.len == 0)
        trial = try_keyed(typer, suffix_of(subject->name), subject);
    /* A key that came from a path says nothing about a buffer. */
    if (trial.type.len == 0)
        trial = subject->is_buffer ? try_all(typer, subject) : try_unkeyed(typer, subject);
    return trial.type.len > 0 ? trial : (struct dt_trial){.type = STR("UNKNOWN")};
}

void dt_typer_free(struct dt_typer *typer)
{
    VEC_FREE(&typer->criteria);
    table_free(&typer->by_key);
    VEC_FREE(&typer->unkeyed);
}

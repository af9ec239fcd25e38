/*
 * CDE files each criteria record under a key: the name or the suffix that its pattern ends in. The
 * records under a file's very name are tried first, then those under its suffix, and then the rest.
 * The first that matches gives the type.
 */
#include "matcher/dt/type.h"

#include "base/path.h"
#include "db/dt/value.h"
#include "matcher/dt/order.h"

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

void dt_typer_init(struct dt_typer *typer, struct reader *reader, const struct db *db)
{
    *typer = (struct dt_typer){.reader = reader, .db = db};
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

void dt_typer_build(struct dt_typer *typer)
{
    struct record_list sorted = {0};

    dt_sort_criteria(typer->db, &sorted);
    for (size_t i = 0; i < sorted.count; i++)
        VEC_PUSH(&typer->criteria, (struct dt_criteria){.record = sorted.items[i]});
    VEC_FREE(&sorted);

    /* Backwards, because each is put at the head of its key's list. */
    for (size_t i = typer->criteria.count; i > 0; i--)
        file_criteria(typer, &typer->criteria.items[i - 1]);
}

/* Keeps the tests in the order of their kinds, and those of one kind as they were written. */
static void insert_test(struct dt_test *tests, size_t count, struct dt_test test)
{
    size_t place = count;

    while (place > 0 && tests[place - 1].kind > test.kind) {
        tests[place] = tests[place - 1];
        place--;
    }
    tests[place] = test;
}

static void prepare(struct dt_typer *typer, struct dt_criteria *criteria)
{
    const struct scope *record = criteria->record;
    const struct entry *type = dt_field(typer->db, record, STR("DATA_ATTRIBUTES_NAME"));
    struct dt_test *tests = arena_alloc(typer->reader->arena, record->entry_count * sizeof *tests);

    for (size_t i = 0; i < record->entry_count; i++) {
        const struct entry *field = dt_field_at(typer->db, record, i);

        if (dt_test_kind_of(field->name) == TEST_NONE)
            continue;
        insert_test(tests, criteria->test_count, dt_read_test(typer->reader, field));
        criteria->test_count++;
    }
    criteria->tests = tests;
    criteria->type = type != NULL ? dt_value(typer->reader, type) : STR("");
    if (criteria->type.len == 0)
        criteria->type = STR("UNKNOWN");
    criteria->is_prepared = true;
}

struct dt_trial dt_try(struct dt_typer *typer, struct dt_criteria *criteria,
                       struct dt_subject *subject)
{
    if (!criteria->is_prepared)
        prepare(typer, criteria);
    return dt_run_tests(criteria, subject, typer->db->dialect);
}

/* Each of these three stops at the first trial that gives a type. If none does, it is empty. */
static struct dt_trial try_keyed(struct dt_typer *typer, struct str key, struct dt_subject *subject)
{
    struct dt_criteria *criteria = table_get(&typer->by_key, key);
    struct dt_trial trial = {0};

    for (; criteria != NULL && trial.type.len == 0; criteria = criteria->next_with_key)
        trial = dt_try(typer, criteria, subject);
    return trial;
}

static struct dt_trial try_unkeyed(struct dt_typer *typer, struct dt_subject *subject)
{
    struct dt_trial trial = {0};

    for (size_t i = typer->unkeyed.count; i > 0 && trial.type.len == 0; i--)
        trial = dt_try(typer, typer->unkeyed.items[i - 1], subject);
    return trial;
}

static struct dt_trial try_all(struct dt_typer *typer, struct dt_subject *subject)
{
    struct dt_trial trial = {0};

    for (size_t i = 0; i < typer->criteria.count && trial.type.len == 0; i++)
        trial = dt_try(typer, &typer->criteria.items[i], subject);
    return trial;
}

struct dt_trial dt_find_type(struct dt_typer *typer, struct dt_subject *subject)
{
    struct dt_trial trial = try_keyed(typer, subject->name, subject);

    if (trial.type.len > 0)
        return trial;
    trial = try_keyed(typer, suffix_of(subject->name), subject);
    if (trial.type.len > 0)
        return trial;
    /* A key that came from a path says nothing about a buffer. */
    trial = subject->is_buffer ? try_all(typer, subject) : try_unkeyed(typer, subject);
    if (trial.type.len > 0)
        return trial;
    return (struct dt_trial){.type = STR("UNKNOWN")};
}

void dt_typer_free(struct dt_typer *typer)
{
    VEC_FREE(&typer->criteria);
    table_free(&typer->by_key);
    VEC_FREE(&typer->unkeyed);
}

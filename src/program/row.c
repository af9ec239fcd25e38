#include "program/row.h"

#include <assert.h>

#include "db/xrm.h"

bool row_is_open_ended(const struct program_row *row)
{
    return str_has(row->parent, '?') || str_is(row->name, "?") || str_is(row->name, "*");
}

bool row_has_type(const struct program_row *row, const char *type)
{
    for (struct str rest = row->type; rest.len > 0;) {
        struct str one = str_cut(&rest, ',');

        if (str_is(str_cut(&one, ':'), type))
            return true;
    }
    return false;
}

struct str row_choices(const struct program_row *row)
{
    struct str rest = str_skip(row->type, str_find(row->type, ':') + 1);

    return str_cut(&rest, ',');
}

struct str row_cut_level(struct str *path)
{
    size_t end = 0;

    while (end < path->len && path->ptr[end] != '.') {
        if (path->ptr[end] == '{')
            end += str_find(str_skip(*path, end), '}');
        else
            end++;
    }
    struct str level = str_head(*path, end);
    *path = str_skip(*path, end + 1);
    return level;
}

/* Text with its first pair of braces taken apart. */
struct row_family {
    struct str before, members, after;
    bool is_range;
    uint64_t first, last;
};

static bool read_family(struct str text, struct row_family *family)
{
    if (!str_has(text, '{'))
        return false;
    family->before = str_cut(&text, '{');
    family->members = str_cut(&text, '}');
    family->after = text;

    struct str range = family->members;
    family->first = str_cut_digits(&range, 10, NULL);
    family->is_range = str_eat(&range, "..");
    family->last = str_cut_digits(&range, 10, NULL);
    return true;
}

static bool is_member(const struct row_family *family, struct str word)
{
    if (family->is_range) {
        bool overflow = false;

        if (!str_all(word, is_digit) || (word.len > 1 && word.ptr[0] == '0'))
            return false;
        uint64_t number = str_cut_digits(&word, 10, &overflow);
        return !overflow && number >= family->first && number <= family->last;
    }
    for (struct str rest = family->members; rest.len > 0;) {
        if (str_eq(str_cut(&rest, ','), word))
            return true;
    }
    return false;
}

bool row_level_has(struct str level, struct str word)
{
    struct row_family family;

    if (str_is(level, "?"))
        return true;
    if (!read_family(level, &family))
        return str_eq(level, word);
    if (word.len <= family.before.len + family.after.len)
        return false;

    size_t member_end = word.len - family.after.len;
    return str_eq(str_head(word, family.before.len), family.before) &&
           str_eq(str_skip(word, member_end), family.after) &&
           is_member(&family, str_skip(str_head(word, member_end), family.before.len));
}

static bool is_spelt(struct str component, struct str name, struct str class)
{
    return row_level_has(name, component) || row_level_has(class, component);
}

/* Lays the entry's remaining components on the remaining parent levels and then on the last one. */
static bool matches_from(const struct program_row *row, struct str names, struct str classes,
                         struct str rest)
{
    bool has_tail = str_is(row->name, "*");
    struct xrm_component component = xrm_cut_component(&rest);

    if (rest.len == 0 && component.loose)
        return !has_tail && is_spelt(component.text, row->name, row->class);
    while (names.len > 0 && rest.len > 0) {
        struct str name = row_cut_level(&names);
        struct str class = row_cut_level(&classes);

        if (has_tail && names.len == 0)
            return is_spelt(component.text, name, class);
        if (str_is(component.text, "?") || is_spelt(component.text, name, class)) {
            if (matches_from(row, names, classes, rest))
                return true;
        }
        if (!component.loose)
            return false;
    }
    return names.len == 0 && rest.len == 0 && is_spelt(component.text, row->name, row->class);
}

bool row_matches(const struct program_row *row, struct str rest)
{
    return rest.len > 0 && matches_from(row, row->parent, row->parent_class, rest);
}

static struct str join(struct arena *arena, struct str a, struct str b, struct str c)
{
    struct buf joined = {0};

    buf_add(&joined, a);
    buf_add(&joined, b);
    buf_add(&joined, c);
    return buf_finish(&joined, arena);
}

static void expand(struct lookup lookup, struct arena *arena, struct lookups *lookups)
{
    struct row_family names, classes;

    if (!read_family(lookup.name, &names)) {
        VEC_PUSH(lookups, lookup);
        return;
    }
    if (!names.is_range) {
        while (names.members.len > 0) {
            lookup.name = join(arena, names.before, str_cut(&names.members, ','), names.after);
            expand(lookup, arena, lookups);
        }
        return;
    }

    bool class_counts = read_family(lookup.class, &classes);
    struct buf number = {0};
    assert(!class_counts || classes.is_range);
    for (uint64_t i = names.first; i <= names.last; i++) {
        number.len = 0;
        buf_printf(&number, "%ju", (uintmax_t)i);
        lookup.name = join(arena, names.before, buf_str(&number), names.after);
        if (class_counts)
            lookup.class = join(arena, classes.before, buf_str(&number), classes.after);
        expand(lookup, arena, lookups);
    }
    buf_free(&number);
}

void row_expand(const struct program_row *row, struct arena *arena, struct lookups *lookups)
{
    struct str dot = row->parent.len > 0 ? STR(".") : STR("");
    struct lookup family = {
        .name = join(arena, row->parent, dot, row->name),
        .class = join(arena, row->parent_class, dot, row->class),
        .row = row,
    };

    expand(family, arena, lookups);
}

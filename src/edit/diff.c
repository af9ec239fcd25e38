/*
 * Lines that occur once on each side anchor the comparison, as in patience diff, and the stretches
 * between them are compared again. That takes about linear time however much has changed; the
 * price is that a diff of very repetitive text may be longer than it need be.
 */
#include "edit/diff.h"

#include "base/table.h"

enum { CONTEXT = 3, MOST_ROUNDS = 8 };

struct range {
    size_t begin, end;
};

struct change {
    struct range before, after;
};

struct pair {
    size_t before, after;
};

struct pairs {
    VEC_FIELDS(struct pair);
};

struct differ {
    struct str_list before, after;
    VEC(struct change) changes;
};

static void split_lines(struct str text, struct str_list *lines)
{
    for (; text.len > 0; text = str_skip(text, VEC_LAST(lines).len))
        VEC_PUSH(lines, str_head(text, str_find(text, '\n') + 1));
}

#define REPEATED SIZE_MAX

static void index_lines(const struct str_list *lines, struct range range, struct table *table)
{
    for (size_t i = range.begin; i < range.end; i++) {
        bool first;
        struct table_item *item = table_put(table, lines->items[i], NULL, &first);
        item->index = first ? i : REPEATED;
    }
}

static void pair_unique_lines(const struct differ *differ, struct change area, struct pairs *pairs)
{
    struct table before = {0}, after = {0};

    index_lines(&differ->before, area.before, &before);
    index_lines(&differ->after, area.after, &after);
    for (size_t i = 0; i < before.count; i++) {
        const struct table_item *other = table_find(&after, before.items[i].key);
        if (before.items[i].index != REPEATED && other != NULL && other->index != REPEATED)
            VEC_PUSH(pairs, (struct pair){before.items[i].index, other->index});
    }
    table_free(&before);
    table_free(&after);
}

/* Keeps the longest sequence of pairs that rises on both sides. */
static void keep_rising(struct pairs *pairs)
{
    size_t *previous = mem_zeroed(pairs->count, sizeof *previous);
    size_t *tails =
        mem_zeroed(pairs->count, sizeof *tails); /* the best last pair for each length */
    size_t longest = 0;

    for (size_t i = 0; i < pairs->count; i++) {
        size_t low = 0, high = longest;
        while (low < high) {
            size_t middle = low + (high - low) / 2;
            if (pairs->items[tails[middle]].after < pairs->items[i].after)
                low = middle + 1;
            else
                high = middle;
        }
        previous[i] = low > 0 ? tails[low - 1] : 0;
        tails[low] = i;
        longest += low == longest;
    }
    for (size_t i = longest; i > 1; i--)
        tails[i - 2] = previous[tails[i - 1]];
    for (size_t i = 0; i < longest; i++)
        pairs->items[i] = pairs->items[tails[i]];
    pairs->count = longest;
    free(previous);
    free(tails);
}

static size_t length_of(struct range range)
{
    return range.end - range.begin;
}

static bool has_both_sides(struct change area)
{
    return length_of(area.before) > 0 && length_of(area.after) > 0;
}

static struct change without_common_ends(const struct differ *differ, struct change area)
{
    while (has_both_sides(area) &&
           str_eq(differ->before.items[area.before.begin], differ->after.items[area.after.begin])) {
        area.before.begin++;
        area.after.begin++;
    }
    while (has_both_sides(area) && str_eq(differ->before.items[area.before.end - 1],
                                          differ->after.items[area.after.end - 1])) {
        area.before.end--;
        area.after.end--;
    }
    return area;
}

static void compare(struct differ *differ, struct change area, unsigned round)
{
    struct pairs anchors = {0};

    area = without_common_ends(differ, area);
    if (has_both_sides(area) && round < MOST_ROUNDS)
        pair_unique_lines(differ, area, &anchors);
    if (anchors.count == 0) {
        if (length_of(area.before) + length_of(area.after) > 0)
            VEC_PUSH(&differ->changes, area);
        return;
    }
    keep_rising(&anchors);
    VEC_PUSH(&anchors, (struct pair){area.before.end, area.after.end});
    for (size_t i = 0; i < anchors.count; i++) {
        area.before.end = anchors.items[i].before;
        area.after.end = anchors.items[i].after;
        compare(differ, area, round + 1);
        area.before.begin = area.before.end + 1;
        area.after.begin = area.after.end + 1;
    }
    VEC_FREE(&anchors);
}

static void add_lines(struct buf *out, char sign, const struct str_list *lines, struct range range)
{
    for (size_t i = range.begin; i < range.end; i++) {
        buf_putc(out, sign);
        buf_add(out, lines->items[i]);
        if (str_last(lines->items[i]) != '\n')
            buf_puts(out, "\n\\ No newline at end of file\n");
    }
}

static void add_range(struct buf *out, char sign, size_t begin, size_t end)
{
    buf_printf(out, "%c%zu,%zu ", sign, begin + (end > begin), end - begin);
}

static void add_hunk(struct buf *out, const struct differ *differ, const struct change *first,
                     const struct change *last)
{
    size_t leading = first->before.begin < CONTEXT ? first->before.begin : CONTEXT;
    size_t left = differ->before.count - last->before.end,
           trailing = left < CONTEXT ? left : CONTEXT;
    size_t line = first->before.begin - leading;

    buf_puts(out, "@@ ");
    add_range(out, '-', line, last->before.end + trailing);
    add_range(out, '+', first->after.begin - leading, last->after.end + trailing);
    buf_puts(out, "@@\n");
    for (const struct change *change = first; change <= last; line = change++->before.end) {
        add_lines(out, ' ', &differ->before, (struct range){line, change->before.begin});
        add_lines(out, '-', &differ->before, change->before);
        add_lines(out, '+', &differ->after, change->after);
    }
    add_lines(out, ' ', &differ->before, (struct range){line, line + trailing});
}

static bool needs_no_quotes(char c)
{
    return !is_control(c) && !is_one_of(c, " \"\\");
}

static void add_header(struct buf *out, const char *sign, struct str path)
{
    const char *quote = str_all(path, needs_no_quotes) ? "" : "\"";

    buf_printf(out, "%s %s", sign, quote);
    for (size_t i = 0; i < path.len; i++) {
        if (needs_no_quotes(path.ptr[i]) || path.ptr[i] == ' ')
            buf_putc(out, path.ptr[i]);
        else
            buf_add_octal(out, path.ptr[i]);
    }
    buf_printf(out, "%s\n", quote);
}

void diff_write(struct buf *out, const char *path, struct str before, struct str after)
{
    struct differ differ = {0};

    if (str_eq(before, after))
        return;
    split_lines(before, &differ.before);
    split_lines(after, &differ.after);
    compare(&differ, (struct change){{0, differ.before.count}, {0, differ.after.count}}, 0);

    add_header(out, "---", str_of(path));
    add_header(out, "+++", str_of(path));
    const struct change *changes = differ.changes.items;
    for (size_t first = 0, last = 0; last < differ.changes.count; last++) {
        if (last + 1 == differ.changes.count ||
            changes[last + 1].before.begin - changes[last].before.end > (size_t)2 * CONTEXT) {
            add_hunk(out, &differ, &changes[first], &changes[last]);
            first = last + 1;
        }
    }
    VEC_FREE(&differ.before);
    VEC_FREE(&differ.after);
    VEC_FREE(&differ.changes);
}

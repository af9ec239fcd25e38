/*
 * Lines that occur once on each side anchor the comparison, as in patience diff, and the stretches
 * between them are compared again. That takes about linear time however much has changed; the
 * price is that a diff of very repetitive text may be longer than it need be.
 */
#include "edit/diff.h"

#include <assert.h>

#include "base/table.h"

enum {
    CONTEXT = 3,     /* unchanged lines on each side of a change */
    MOST_ROUNDS = 8, /* of comparing the stretches between anchors again */
};

/* Lines are counted from 0, and `end` is the first that is not in the range. */
struct range {
    size_t begin, end;
};

struct change {
    struct range before, after;
};

/* A line that is on both sides, by its number on each. */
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

/* Each line keeps its newline, so a last line without one differs from the same line with it. */
static void split_lines(struct str text, struct str_list *lines)
{
    while (text.len > 0) {
        struct str line = str_head(text, str_find(text, '\n') + 1);

        VEC_PUSH(lines, line);
        text = str_skip(text, line.len);
    }
}

/* Stands in the index for the number of a line that occurs more than once. */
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

/* The length of the longest sequence so far that a pair with this `after` can be added to. */
static size_t longest_ending_below(const struct pairs *pairs, const size_t *tails, size_t longest,
                                   size_t after)
{
    size_t low = 0;
    size_t high = longest;

    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (pairs->items[tails[middle]].after < after)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/*
 * Keeps the longest sequence of pairs that rises on both sides; they already rise in `before`.
 * Of the sequences of n + 1 pairs so far, tails[n] is the last pair of the one that ends lowest.
 * previous[i] is the pair before pair i in its sequence.
 */
static void keep_rising(struct pairs *pairs)
{
    size_t *previous = mem_zeroed(pairs->count, sizeof *previous);
    size_t *tails = mem_zeroed(pairs->count, sizeof *tails);
    size_t longest = 0;

    for (size_t i = 0; i < pairs->count; i++) {
        size_t length = longest_ending_below(pairs, tails, longest, pairs->items[i].after);

        if (length > 0)
            previous[i] = tails[length - 1];
        tails[length] = i;
        if (length == longest)
            longest++;
    }
    /* Follows the longest sequence back from its end, and leaves it in `tails`. */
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
    assert(range.begin <= range.end);
    return range.end - range.begin;
}

static bool has_both_sides(struct change area)
{
    return length_of(area.before) > 0 && length_of(area.after) > 0;
}

static bool same_line(const struct differ *differ, size_t before, size_t after)
{
    return str_eq(differ->before.items[before], differ->after.items[after]);
}

static struct change without_common_ends(const struct differ *differ, struct change area)
{
    while (has_both_sides(area) && same_line(differ, area.before.begin, area.after.begin)) {
        area.before.begin++;
        area.after.begin++;
    }
    while (has_both_sides(area) && same_line(differ, area.before.end - 1, area.after.end - 1)) {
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
    /* The end of the area closes the last stretch, as an anchor closes each of the others. */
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

/* A diff counts lines from 1, and names an empty range by the line before it. */
static void add_range(struct buf *out, char sign, struct range range)
{
    size_t length = length_of(range);
    size_t first = length > 0 ? range.begin + 1 : range.begin;

    buf_printf(out, "%c%zu,%zu ", sign, first, length);
}

static size_t context_among(size_t lines)
{
    return lines < CONTEXT ? lines : CONTEXT;
}

static void add_hunk(struct buf *out, const struct differ *differ, const struct change *first,
                     const struct change *last)
{
    size_t leading = context_among(first->before.begin);
    size_t trailing = context_among(differ->before.count - last->before.end);
    struct range before = {first->before.begin - leading, last->before.end + trailing};
    struct range after = {first->after.begin - leading, last->after.end + trailing};
    size_t line = before.begin;

    buf_puts(out, "@@ ");
    add_range(out, '-', before);
    add_range(out, '+', after);
    buf_puts(out, "@@\n");
    for (const struct change *change = first; change <= last; change++) {
        add_lines(out, ' ', &differ->before, (struct range){line, change->before.begin});
        add_lines(out, '-', &differ->before, change->before);
        add_lines(out, '+', &differ->after, change->after);
        line = change->before.end;
    }
    add_lines(out, ' ', &differ->before, (struct range){line, before.end});
}

static bool contexts_meet(const struct change *change, const struct change *next)
{
    return next->before.begin - change->before.end <= (size_t)2 * CONTEXT;
}

static void add_hunks(struct buf *out, const struct differ *differ)
{
    const struct change *changes = differ->changes.items;
    size_t first = 0;

    for (size_t i = 0; i < differ->changes.count; i++) {
        if (i + 1 < differ->changes.count && contexts_meet(&changes[i], &changes[i + 1]))
            continue;
        add_hunk(out, differ, &changes[first], &changes[i]);
        first = i + 1;
    }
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
    add_hunks(out, &differ);
    VEC_FREE(&differ.before);
    VEC_FREE(&differ.after);
    VEC_FREE(&differ.changes);
}

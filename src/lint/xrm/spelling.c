/*
 * A typed word is compared with every word of a vocabulary. Each of those carries the set of its
 * letters, which rules most of them out at once. Only the rest are compared letter by letter.
 */
#include "lint/xrm/spelling.h"

/* Shorter words are too close to each other: one slip turns "tint" into "font" or "hint". */
enum { LETTERS_FOR_ONE_SLIP = 5, LETTERS_FOR_TWO_SLIPS = 9 };

static uint32_t letters_of(struct str word)
{
    uint32_t letters = 0;

    for (size_t i = 0; i < word.len; i++)
        if (is_letter(word.ptr[i]))
            letters |= UINT32_C(1) << (to_lower(word.ptr[i]) - 'a');
    return letters;
}

static void add_word(struct vocabulary *vocabulary, struct str word)
{
    bool is_new;

    table_put(&vocabulary->seen, word, NULL, &is_new);
    if (is_new && letters_of(word) != 0)
        VEC_PUSH(&vocabulary->words, (struct known_word){word, letters_of(word)});
}

/* A list in braces is spelt out, and a range stays as it is. */
static void add_level(struct vocabulary *vocabulary, struct str level, struct arena *arena)
{
    bool ends_in_range = str_has_text(level, "..") && str_ends(level, "}");

    if (!str_has(level, '{') || ends_in_range) {
        add_word(vocabulary, level);
        return;
    }

    struct lookups members = {0};
    row_expand(&(struct program_row){.name = level, .class = STR("")}, arena, &members);
    for (size_t i = 0; i < members.count; i++)
        add_word(vocabulary, members.items[i].name);
    VEC_FREE(&members);
}

static void add_paths(struct vocabulary *vocabulary, const struct program_rows *rows,
                      bool of_classes, struct arena *arena)
{
    struct str previous_parent = STR("");

    for (size_t i = 0; i < rows->count; i++) {
        const struct program_row *row = &rows->items[i];
        struct str parent = of_classes ? row->parent_class : row->parent;

        if (row->status != ROW_SEEN && row->status != ROW_LAZY)
            continue;
        add_level(vocabulary, of_classes ? row->class : row->name, arena);
        if (str_eq(parent, previous_parent))
            continue;
        previous_parent = parent;
        while (parent.len > 0)
            add_level(vocabulary, row_cut_level(&parent), arena);
    }
}

void vocabulary_add(struct vocabulary *vocabulary, const struct program_rows *rows,
                    struct arena *arena)
{
    add_paths(vocabulary, rows, false, arena);
    add_paths(vocabulary, rows, true, arena);
}

static bool is_separator(char c)
{
    return c == '-' || c == '_';
}

static bool is_not_digit(char c)
{
    return !is_digit(c);
}

/* Compares without regard to letter case, or to the bytes that pass `is_ignored`. */
static bool equal_without(struct str a, struct str b, bool (*is_ignored)(char))
{
    for (;;) {
        a = str_ltrim(a, is_ignored);
        b = str_ltrim(b, is_ignored);
        if (a.len == 0 || b.len == 0)
            return a.len == b.len;
        if (to_lower(a.ptr[0]) != to_lower(b.ptr[0]))
            return false;
        a = str_skip(a, 1);
        b = str_skip(b, 1);
    }
}

/* One capital for another makes another abbreviation: "colorBG" is no slip for "colorBD". */
static bool may_change(struct str typed, struct str meant)
{
    bool is_abbreviation = is_upper(typed.ptr[0]) && is_upper(meant.ptr[0]) && meant.len <= 2;

    return !is_abbreviation;
}

static enum distance distance_between(struct str typed, struct str meant)
{
    if (str_eq(typed, meant))
        return DISTANCE_NONE;
    if (str_eq_nocase(typed, meant))
        return DISTANCE_CASE;
    if (equal_without(typed, meant, is_separator))
        return DISTANCE_SEPARATORS;
    /* "color17" is no misspelling of "color7". */
    if (meant.len < LETTERS_FOR_ONE_SLIP || !equal_without(typed, meant, is_not_digit))
        return DISTANCE_FAR;
    if (str_within_typos(typed, meant, 1, may_change))
        return DISTANCE_ONE_SLIP;
    if (meant.len >= LETTERS_FOR_TWO_SLIPS && str_within_typos(typed, meant, 2, may_change))
        return DISTANCE_TWO_SLIPS;
    return DISTANCE_FAR;
}

/* A slip changes at most two letters of the set: one goes, and another comes. */
static bool has_similar_letters(uint32_t a, uint32_t b)
{
    enum { MOST_SLIPS = 2, LETTERS_PER_SLIP = 2 };

    uint32_t different = a ^ b;

    /* Each round clears the lowest bit that is set. */
    for (int i = 0; i < MOST_SLIPS * LETTERS_PER_SLIP; i++)
        different &= different - 1;
    return different == 0;
}

/* Of a range such as "color{0..15}", the member with the number that was typed. */
static struct str member_for(struct str word, struct str typed, struct buf *scratch)
{
    if (!str_ends(word, "}"))
        return word;

    struct str number = str_ltrim(typed, is_not_digit);
    buf_set(scratch, str_cut(&word, '{'));
    buf_add(scratch, str_head(number, str_span(number, is_digit)));
    return buf_str(scratch);
}

void vocabulary_find_near(const struct vocabulary *vocabulary, struct str typed,
                          enum distance limit, struct arena *arena, struct near_words *found)
{
    uint32_t letters = letters_of(typed);
    struct buf scratch = {0};

    for (size_t i = 0; i < vocabulary->words.count; i++) {
        const struct known_word *word = &vocabulary->words.items[i];
        if (!has_similar_letters(letters, word->letters))
            continue;

        struct str meant = member_for(word->text, typed, &scratch);
        enum distance distance = distance_between(typed, meant);
        if (distance != DISTANCE_NONE && distance <= limit)
            VEC_PUSH(found, (struct near_word){str_copy(arena, meant), distance});
    }
    buf_free(&scratch);
}

void vocabulary_free(struct vocabulary *vocabulary)
{
    VEC_FREE(&vocabulary->words);
    table_free(&vocabulary->seen);
}

/*
 * What a name that nothing reads was meant to be.
 *
 * Small changes are tried, the likeliest first, until one gives a name that the program has been
 * seen to look up: a binding, letter case, "-" and "_", spelling, one of these together with a
 * binding, a dot for "_", a level too many, and a few letters too many at the end.
 */
#include "db/xrm.h"
#include "lint/xrm/readers.h"
#include "program/words.h"

struct known_word {
    struct str text;  /* a level as a row has it, so it may end in a range: "color{0..15}" */
    uint32_t letters; /* a bit for each letter that it holds */
};

/*
 * The words of a program's observed rows, names before classes. A typed word is compared with all
 * of them. Their sets of letters rule most out at once, and only the rest are compared in full.
 */
struct vocabulary {
    VEC(struct known_word) words;
    struct table seen;
};

struct near_word {
    struct str text;
    enum distance distance;
};

struct near_words {
    VEC_FIELDS(struct near_word);
};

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

/* Adds the other words that are no further from `typed` than `limit`, in their order. */
static void vocabulary_find_near(const struct vocabulary *vocabulary, struct str typed,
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

/* No catalogued path is longer, and with more words the combinations would get out of hand. */
enum { MOST_WORDS = 6 };

enum { LONGEST_ENDING = 3, SHORTEST_STEM = 4 };

/* The name under trial, without the program's own word. Each step undoes a change that fails. */
struct search {
    struct corrector *corrector;
    const struct program *program;
    struct str first; /* the program's word, or empty */
    struct xrm_component words[MOST_WORDS + 1];
    size_t count;
    struct near_words near[MOST_WORDS];
};

static struct str spell_out(const struct search *search)
{
    struct buf *candidate = &search->corrector->candidate;

    buf_set(candidate, search->first);
    for (size_t i = 0; i < search->count; i++) {
        buf_putc(candidate, search->words[i].loose ? '*' : '.');
        buf_add(candidate, search->words[i].text);
    }
    return buf_str(candidate);
}

/* The first observed row that the name reaches. One with a wildcard would excuse any binding. */
static const struct program_row *observed_row(struct search *search, bool admits_wildcards)
{
    const struct row_list *rows =
        readers_reach(search->corrector->readers, search->program, spell_out(search));

    for (size_t i = 0; i < rows->count; i++) {
        const struct program_row *row = rows->items[i];

        if (row->status != ROW_SEEN && row->status != ROW_LAZY)
            continue;
        if (search->first.len == 0 && !program_is_main_row(search->program, row))
            continue;
        if (admits_wildcards || !row_is_open_ended(row))
            return row;
    }
    return NULL;
}

static bool try_as_it_is(struct search *search)
{
    return observed_row(search, true) != NULL;
}

static void insert_word(struct search *search, size_t place, struct xrm_component word)
{
    memmove(&search->words[place + 1], &search->words[place],
            (search->count - place) * sizeof word);
    search->words[place] = word;
    search->count++;
}

static struct xrm_component remove_word(struct search *search, size_t place)
{
    struct xrm_component word = search->words[place];

    search->count--;
    memmove(&search->words[place], &search->words[place + 1],
            (search->count - place) * sizeof word);
    return word;
}

/* In a UTF-8 locale, xterm takes such a font from below utf8Fonts, where only "*" reaches. */
static bool has_utf8_variant(struct search *search)
{
    struct str twins = search->program->twins;
    const struct row_list *rows =
        readers_reach(search->corrector->readers, search->program, spell_out(search));

    for (size_t i = 0; i < rows->count && twins.len > 0; i++)
        if (rows->items[i]->status == ROW_SEEN && str_eq(rows->items[i]->parent, twins))
            return true;
    return false;
}

/* "XTerm*background" would colour xterm's menus too, so "XTerm.vt100.background" is closer. */
static bool try_main_widget(struct search *search)
{
    struct str widget = search->program->main_widget;

    if (search->words[0].loose || search->program->menu_class.len == 0)
        return false;

    search->words[0].loose = true;
    bool needs_loose_binding = search->count == 1 && has_utf8_variant(search);
    search->words[0].loose = false;
    if (needs_loose_binding)
        return false;

    insert_word(search, 0, (struct xrm_component){widget, false});
    if (observed_row(search, false) != NULL)
        return true;
    remove_word(search, 0);
    return false;
}

/* Only Xt programs have widgets between themselves and their resources. */
static bool try_binding(struct search *search)
{
    if (search->program->reader != PROGRAM_READER_XT)
        return false;
    if (try_main_widget(search))
        return true;
    for (size_t i = 0; i < search->count; i++) {
        if (search->words[i].loose)
            continue;
        search->words[i].loose = true;
        if (observed_row(search, false) != NULL)
            return true;
        search->words[i].loose = false;
    }
    return false;
}

typedef bool trial(struct search *search);

/*
 * Puts a word at exactly this distance in the place of one of the words from `start` on. It goes
 * backwards, so that each word is tried alone before it is tried together with later ones.
 */
static bool try_near_words(struct search *search, size_t start, enum distance distance, trial *test)
{
    for (size_t i = search->count; i-- > start;) {
        struct str written = search->words[i].text;

        for (size_t k = 0; k < search->near[i].count; k++) {
            if (search->near[i].items[k].distance != distance)
                continue;
            search->words[i].text = search->near[i].items[k].text;
            if (test(search))
                return true;
            /* Whoever ignores letter case does so in every word. */
            if (distance == DISTANCE_CASE && try_near_words(search, i + 1, distance, test))
                return true;
        }
        search->words[i].text = written;
    }
    return false;
}

/* "scrollBar.right" for "scrollBar_right", and "perl.ext.common" for "perl-ext-common". */
static bool try_joining(struct search *search)
{
    struct search joined = {.corrector = search->corrector,
                            .program = search->program,
                            .first = search->first,
                            .count = 1};
    struct buf word = {0};
    bool is_found = false;

    for (const char *joint = "_-"; *joint != '\0' && !is_found && search->count > 1; joint++) {
        buf_set(&word, search->words[0].text);
        for (size_t i = 1; i < search->count; i++) {
            buf_putc(&word, *joint);
            buf_add(&word, search->words[i].text);
        }
        joined.words[0] = (struct xrm_component){buf_str(&word), search->words[0].loose};
        is_found = try_as_it_is(&joined);
    }
    buf_free(&word);
    return is_found;
}

/* Whether people are told to write this word, as the main widget of a program with menus. */
static bool is_advised_widget(struct catalogue *catalogue, struct str word)
{
    for (size_t i = 0; i < catalogue_count(); i++) {
        const struct program *program = catalogue_at(catalogue, i);

        if (program->menu_class.len > 0 && str_eq_nocase(word, program->main_widget))
            return true;
    }
    return false;
}

/* People put "vt100" before xterm's own resources, and copy it into lines for urxvt. */
static bool try_without_widget(struct search *search)
{
    if (search->count < 2 ||
        !is_advised_widget(search->corrector->readers->catalogue, search->words[0].text))
        return false;

    struct xrm_component widget = remove_word(search, 0);
    bool was_loose = search->words[0].loose;
    search->words[0].loose = false;
    if (try_as_it_is(search))
        return true;
    search->words[0].loose = was_loose;
    insert_word(search, 0, widget);
    return false;
}

static bool try_shorter_ending(struct search *search)
{
    struct str *leaf = &search->words[search->count - 1].text;
    struct str written = *leaf;

    while (written.len - leaf->len < LONGEST_ENDING && leaf->len > SHORTEST_STEM &&
           is_letter(str_last(*leaf))) {
        leaf->len--;
        if (try_as_it_is(search))
            return true;
    }
    *leaf = written;
    return false;
}

static const struct vocabulary *vocabulary_of(struct corrector *corrector,
                                              const struct program *program)
{
    if (corrector->vocabularies == NULL)
        corrector->vocabularies = mem_zeroed(catalogue_count(), sizeof *corrector->vocabularies);

    struct catalogue *catalogue = corrector->readers->catalogue;
    struct vocabulary *vocabulary = &corrector->vocabularies[program - catalogue_at(catalogue, 0)];
    if (vocabulary->words.count == 0) {
        add_paths(vocabulary, catalogue_rows(catalogue, program), false, &corrector->words);
        add_paths(vocabulary, catalogue_rows(catalogue, program), true, &corrector->words);
    }
    return vocabulary;
}

static struct correction found(const struct search *search, bool is_certain)
{
    return (struct correction){buf_str(&search->corrector->candidate), is_certain};
}

static bool may_reach_unlisted_widget(const struct search *search)
{
    for (size_t i = 0; i < search->count; i++)
        if (search->words[i].loose && search->program->reader == PROGRAM_READER_XT)
            return true;
    return false;
}

static struct correction run_trials(struct search *search, enum distance limit, struct arena *arena)
{
    /* Where anything may be a resource, nothing but letter case can be called a mistake. */
    bool is_open = search->program->list == LIST_OPEN;

    if (is_open && may_reach_unlisted_widget(search))
        return (struct correction){0};
    if (!is_open && try_binding(search))
        return found(search, true);
    for (size_t i = 0; i < search->count; i++)
        vocabulary_find_near(vocabulary_of(search->corrector, search->program),
                             search->words[i].text, is_open ? DISTANCE_CASE : limit, arena,
                             &search->near[i]);
    for (enum distance distance = DISTANCE_CASE; distance <= limit; distance++) {
        if (try_near_words(search, 0, distance, try_as_it_is) ||
            (!is_open && try_near_words(search, 0, distance, try_binding)))
            return found(search, distance == DISTANCE_CASE);
    }
    if (is_open || search->first.len == 0)
        return (struct correction){0};
    if (try_joining(search))
        return found(search, false);
    if (try_without_widget(search) || try_near_words(search, 1, DISTANCE_CASE, try_without_widget))
        return found(search, true);
    if (limit >= DISTANCE_ONE_SLIP && try_shorter_ending(search))
        return found(search, false);
    return (struct correction){0};
}

struct correction correct_name(struct corrector *corrector, const struct program *program,
                               struct str name, enum distance limit)
{
    struct search search = {.corrector = corrector, .program = program, .first = STR("")};
    struct arena arena = {0};

    if (!str_starts(name, "*"))
        search.first = xrm_cut_component(&name).text;
    while (name.len > 0 && search.count < MOST_WORDS)
        search.words[search.count++] = xrm_cut_component(&name);
    if (name.len > 0 || search.count == 0)
        return (struct correction){0};

    struct correction correction = run_trials(&search, limit, &arena);
    for (size_t i = 0; i < MOST_WORDS; i++)
        VEC_FREE(&search.near[i]);
    arena_free(&arena);
    return correction;
}

static bool is_miscased_or_swapped(struct str typed, struct str meant)
{
    return typed.len == meant.len &&
           (str_eq_nocase(typed, meant) || str_is_transposition(typed, meant));
}

static bool is_read(struct corrector *corrector, const struct program *program, struct str name)
{
    const struct row_list *rows = readers_reach(corrector->readers, program, name);

    for (size_t i = 0; i < rows->count; i++)
        if (row_is_read(rows->items[i]))
            return true;
    return false;
}

/* The name or class of a program that `typed` misspells, or an empty string. */
static struct str find_program_word(struct catalogue *catalogue, struct str typed)
{
    bool looks_like_class = is_upper(str_at(typed, 0));

    for (size_t i = 0; i < catalogue_count(); i++) {
        const struct program *program = catalogue_at(catalogue, i);
        struct str word = word_like(typed, looks_like_class ? program->classes : program->names,
                                    is_miscased_or_swapped);

        if (word.len == 0)
            word = word_like(typed, looks_like_class ? program->names : program->classes,
                             is_miscased_or_swapped);
        /* "clock" may be any program's name, although oclock has the class Clock. */
        if (word.len > 0 && word.len >= program->title.len && !catalogue_is_open_name(typed))
            return word;
    }
    return STR("");
}

struct correction correct_program(struct corrector *corrector, struct str name)
{
    struct xrm_component first = xrm_cut_component(&name);

    if (first.loose || name.len == 0 || table_find(&corrector->unknown_words, first.text) != NULL)
        return (struct correction){0};

    struct str word = find_program_word(corrector->readers->catalogue, first.text);
    if (word.len == 0) {
        table_put(&corrector->unknown_words, first.text, &corrector->words, NULL);
        return (struct correction){0};
    }
    buf_set(&corrector->candidate, word);
    buf_add(&corrector->candidate, name);
    if (!is_read(corrector, catalogue_find(corrector->readers->catalogue, word),
                 buf_str(&corrector->candidate)))
        return (struct correction){0};
    return (struct correction){buf_str(&corrector->candidate), str_eq_nocase(first.text, word)};
}

void corrector_free(struct corrector *corrector)
{
    for (size_t i = 0; corrector->vocabularies != NULL && i < catalogue_count(); i++) {
        VEC_FREE(&corrector->vocabularies[i].words);
        table_free(&corrector->vocabularies[i].seen);
    }
    free(corrector->vocabularies);
    table_free(&corrector->unknown_words);
    arena_free(&corrector->words);
    buf_free(&corrector->candidate);
}

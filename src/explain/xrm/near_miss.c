/*
 * A near miss is found by matching again with more and more tolerance: first a capital may stand
 * for a class, then any letter case may, then any binding may be loose, then the first word may be
 * another of the same program's, and last there may be a slip in the spelling. The least tolerance
 * under which an entry matches says what is wrong with it.
 */
#include "explain/xrm/xrm.h"

#include "parser/xrm/directive.h"
#include "parser/xrm/line.h"
#include "program/catalogue.h"

/* Nearest first. */
enum miss { MISS_CLASS, MISS_CASE, MISS_BINDING, MISS_PROGRAM, MISS_SPELLING, MISS_PATH, MISS_FAR };

struct near_miss {
    struct xrm_match match; /* under the tolerance that it needs; MISS_PATH has no placement */
    enum miss miss;
    struct str first_class; /* the query's, or the other one that the program asks under */
};

struct near_misses {
    struct near_miss nearest[MOST_NEAR_MISSES + 1]; /* in order; the last is only spare room */
    size_t kept;
    size_t total;
    size_t far; /* entries that end in the resource or a word like it, and have no more in common */
};

struct classifier {
    const struct xrm_query *query;
    bool has_class;
    struct xrm_query tolerant; /* a copy to try changes on */
    struct catalogue catalogue;
    struct buf loosened;
};

bool xrm_is_near(const struct xrm_query *query, struct str name)
{
    struct str leaf = xrm_last_component(name);

    return str_resembles(leaf, query->names[query->levels - 1]) ||
           str_eq_nocase(leaf, query->classes[query->levels - 1]);
}

static bool matches_with(struct classifier *classifier, enum xrm_tolerance tolerance,
                         struct str name, struct xrm_match *match)
{
    classifier->tolerant.tolerance = tolerance;
    return xrm_place(&classifier->tolerant, name, &match->placement);
}

/* The name with "*" before every component. */
static struct str loosen(struct str name, struct buf *out)
{
    for (out->len = 0; name.len > 0;) {
        buf_putc(out, '*');
        buf_add(out, xrm_cut_component(&name).text);
    }
    return buf_str(out);
}

/* Whether `word` is not what was asked for, although it is easily taken for that. */
static bool is_other_instance(struct classifier *classifier, struct str word)
{
    struct str name = classifier->query->names[0], class = classifier->query->classes[0];
    bool looks_like_class = is_upper(word.ptr[0]);

    if (str_eq(word, name) || str_eq(word, class))
        return false;
    /* "st" is the usual name of the class St, and XTerm the usual class of the name xterm. */
    bool is_like_name = str_eq_nocase(word, name), is_like_class = str_eq_nocase(word, class);
    if (is_like_name || is_like_class)
        return looks_like_class ? !is_like_class : !is_like_name;

    const struct program *program = catalogue_find(&classifier->catalogue, word);
    return program != NULL && (program_has_name(program, name) ||
                               program_has_class(program, class) || str_resembles(word, name));
}

static bool is_for_other_instance(struct classifier *classifier, struct xrm_match *match)
{
    struct str name = match->entry->name, rest = name;
    struct xrm_component first = xrm_cut_component(&rest);

    if (first.loose || rest.len == 0 || !is_other_instance(classifier, first.text))
        return false;

    classifier->tolerant.classes[0] = first.text;
    bool matches =
        matches_with(classifier, XRM_ANY_CASE, name, match) ||
        matches_with(classifier, XRM_ANY_CASE, loosen(name, &classifier->loosened), match);
    classifier->tolerant.classes[0] = classifier->query->classes[0];
    return matches;
}

static bool may_be_for_same_program(const struct xrm_query *query, struct str name)
{
    struct xrm_component first = xrm_cut_component(&name);

    if (first.loose || query->levels == 1)
        return true;
    return str_eq_nocase(first.text, query->names[0]) ||
           str_eq_nocase(first.text, query->classes[0]);
}

static enum miss classify(struct classifier *classifier, struct xrm_match *match)
{
    const struct xrm_query *query = classifier->query;
    struct str name = match->entry->name;

    if (!classifier->has_class && matches_with(classifier, XRM_CAPITALS, name, match))
        return MISS_CLASS;
    if (is_for_other_instance(classifier, match))
        return MISS_PROGRAM;
    if (matches_with(classifier, XRM_ANY_CASE, name, match))
        return MISS_CASE;
    if (matches_with(classifier, XRM_ANY_CASE, loosen(name, &classifier->loosened), match))
        return MISS_BINDING;
    if (matches_with(classifier, XRM_MISSPELT, name, match))
        return MISS_SPELLING;
    if (may_be_for_same_program(query, name) &&
        str_eq_nocase(xrm_last_component(name), query->names[query->levels - 1]))
        return MISS_PATH;
    return MISS_FAR;
}

static bool is_nearer(const struct near_miss *a, const struct near_miss *b)
{
    if (a->miss != b->miss)
        return a->miss < b->miss;
    return a->miss != MISS_PATH && xrm_rank(&a->match, &b->match) < 0;
}

static void insert(struct near_misses *misses, const struct near_miss *near)
{
    size_t place = misses->kept;

    for (; place > 0 && is_nearer(near, &misses->nearest[place - 1]); place--)
        misses->nearest[place] = misses->nearest[place - 1];
    misses->nearest[place] = *near;
    if (misses->kept < MOST_NEAR_MISSES)
        misses->kept++;
    misses->total++;
}

/* Whether the miss would beat the answer, once it was put right. */
static bool would_win(const struct xrm_query *query, const struct near_miss *near,
                      const struct answer *answer)
{
    struct xrm_match winner = {.entry = &answer->entry};

    if (near->miss == MISS_PATH || !xrm_place(query, answer->entry.name, &winner.placement))
        return false;
    /* Once it is put right, such an entry may have the winner's very name. */
    if (near->miss > MISS_CASE && xrm_deciding_level(&near->match, &winner) == query->levels)
        return false;
    return xrm_rank(&near->match, &winner) < 0;
}

/*
 * On a hit, a near miss is worth a word if it would have won. So is one that looks quite right,
 * since its author will wonder why it is not among the losers.
 */
static bool is_worth_telling(const struct xrm_query *query, const struct near_miss *near,
                             const struct answer *answer)
{
    return !answer->found || near->miss == MISS_BINDING || near->miss == MISS_PROGRAM ||
           would_win(query, near, answer);
}

/* urxvt asks under Rxvt too, so that word is no fault where URxvt is the class. */
static struct str first_class_for(struct classifier *classifier, struct str class, struct str name)
{
    struct str word = xrm_cut_component(&name).text;
    const struct program *program =
        classifier->has_class ? catalogue_find(&classifier->catalogue, class) : NULL;

    return program != NULL && program_has_fallback(program, word) ? word : class;
}

/* If the query has an answer, only the misses that are still worth telling are kept. */
static void find_near_misses(const struct db *db, const struct xrm_query *query, struct key key,
                             const struct answer *answer, struct near_misses *misses)
{
    struct xrm_query asked = xrm_copy_query(query, db->arena);
    struct classifier classifier = {.query = &asked,
                                    .has_class = key.class.len > 0,
                                    .tolerant = xrm_copy_query(query, db->arena)};

    *misses = (struct near_misses){0};
    for (size_t i = 0; i < db->entries.count; i++) {
        const struct entry *entry = &db->entries.items[i];
        struct near_miss near = {.match.entry = entry};

        if (!entry_is_live(entry) || !xrm_is_near(query, entry->name))
            continue;
        near.first_class = first_class_for(&classifier, query->classes[0], entry->name);
        asked.classes[0] = classifier.tolerant.classes[0] = near.first_class;
        if (xrm_place(&asked, entry->name, &near.match.placement))
            continue;
        near.miss = classify(&classifier, &near.match);
        if (near.miss == MISS_FAR)
            misses->far++;
        else if (is_worth_telling(query, &near, answer))
            insert(misses, &near);
    }
    catalogue_free(&classifier.catalogue);
    buf_free(&classifier.loosened);
}

/*
 * Takes from `name` the component that lies on `level`, and returns it if it is neither the level's
 * name nor its class. Otherwise the result is empty.
 */
static struct str cut_difference(struct str *name, const struct xrm_query *query,
                                 const struct xrm_match *match, size_t level)
{
    if (match->placement.fits[level] == FIT_PASSED_OVER)
        return STR("");

    struct str written = xrm_cut_component(name).text;
    if (str_eq(written, query->names[level]) || str_eq(written, query->classes[level]) ||
        str_is(written, "?"))
        return STR("");
    return written;
}

/* The class path under which the entry would match. */
static void add_class_path(struct buf *out, const struct xrm_query *query,
                           const struct xrm_match *match)
{
    struct str name = match->entry->name;

    for (size_t level = 0; level < query->levels; level++) {
        struct str class = cut_difference(&name, query, match, level);

        if (class.len == 0)
            class = query->names[level];
        buf_printf(out, "%s%.*s", level > 0 ? "." : "", SHOWN(class));
    }
}

static void add_differences(struct buf *out, const struct xrm_query *query,
                            const struct xrm_match *match)
{
    struct str name = match->entry->name;
    const char *separator = "";

    for (size_t level = 0; level < query->levels; level++) {
        struct str written = cut_difference(&name, query, match, level);

        if (written.len == 0)
            continue;

        bool is_like_class =
            str_eq_nocase(written, query->classes[level]) &&
            (is_upper(written.ptr[0]) || !str_eq_nocase(written, query->names[level]));
        struct str meant = is_like_class ? query->classes[level] : query->names[level];
        buf_printf(out, "%s'%.*s' for '%.*s'", separator, SHOWN(written), SHOWN(meant));
        separator = ", ";
    }
}

/* Says which binding fails, and gives the name with "*" wherever a level has to be passed over. */
static void describe_binding(struct buf *out, const struct xrm_query *query,
                             const struct xrm_match *match)
{
    struct str name = match->entry->name, blocking = STR(""), passed = STR("");
    struct buf mended = {0};

    for (size_t level = 0; level < query->levels; level++) {
        if (match->placement.fits[level] == FIT_PASSED_OVER) {
            passed = passed.len > 0 ? passed : query->names[level];
            continue;
        }

        struct xrm_component component = xrm_cut_component(&name);
        if (!component.loose && blocking.len == 0)
            blocking = passed;
        if (component.loose || passed.len > 0)
            buf_putc(&mended, '*');
        else if (level > 0)
            buf_putc(&mended, '.');
        buf_add(&mended, component.text);
        passed = STR("");
    }
    buf_printf(out, "is bound too tightly: it takes a * to pass over '%.*s', as in %s",
               SHOWN(blocking), buf_cstr(&mended));
    buf_free(&mended);
}

/* An entry that is bound too tightly may have a second fault, unless -g forgives that. */
static void describe_second_fault(struct buf *out, const struct xrm_query *query, struct key key,
                                  const struct xrm_match *match)
{
    struct buf differences = {0};

    if (query->tolerance == XRM_EXACT)
        add_differences(&differences, query, match);
    if (differences.len > 0 && key.class.len == 0)
        buf_puts(out, "; it also needs -g or -c");
    else if (differences.len > 0)
        buf_printf(out, "; it also has %s", buf_cstr(&differences));
    buf_free(&differences);
}

static void describe_program(struct buf *out, const struct xrm_query *query, struct key key,
                             struct str name)
{
    struct str word = xrm_cut_component(&name).text;

    buf_printf(out, "is for %s '%.*s', but the name is '%.*s'",
               is_upper(word.ptr[0]) ? "the class" : "the name", SHOWN(word),
               SHOWN(query->names[0]));
    if (key.class.len > 0)
        buf_printf(out, " and the class is '%.*s'", SHOWN(query->classes[0]));
    else
        buf_puts(out, " and no class was given");
}

static void describe(struct buf *out, const struct xrm_query *asked, struct key key,
                     const struct near_miss *near)
{
    struct arena arena = {0};
    struct xrm_query query = xrm_copy_query(asked, &arena);

    query.classes[0] = near->first_class;
    switch (near->miss) {
    case MISS_CLASS:
        buf_puts(out, "needs a class: pass -g, or -c ");
        add_class_path(out, &query, &near->match);
        break;
    case MISS_CASE:
        buf_puts(out, "differs in letter case: it has ");
        add_differences(out, &query, &near->match);
        break;
    case MISS_BINDING:
        describe_binding(out, &query, &near->match);
        describe_second_fault(out, &query, key, &near->match);
        break;
    case MISS_PROGRAM:
        describe_program(out, &query, key, near->match.entry->name);
        break;
    case MISS_SPELLING:
        buf_puts(out, "is spelt differently: it has ");
        add_differences(out, &query, &near->match);
        break;
    case MISS_PATH:
    case MISS_FAR:
        buf_puts(out, "sets the same resource on another path");
        break;
    }
    arena_free(&arena);
}

void hint_at_near_miss(const struct db *db, const struct xrm_query *query, struct key key,
                       const struct answer *answer, struct buf *advice)
{
    struct near_misses misses;

    find_near_misses(db, query, key, answer, &misses);
    if (misses.total == 0)
        return;

    const struct near_miss *nearest = &misses.nearest[0];
    bool guessing_helps = key.class.len == 0 && nearest->miss <= MISS_CASE;
    if (answer->found && !guessing_helps)
        return;
    buf_printf(advice, "%.*s (%s:%zu) %s", SHOWN(nearest->match.entry->name),
               PLACE(nearest->match.entry->origin), answer->found ? "would win with -g, but " : "");
    describe(advice, query, key, nearest);
}

/* Lists either the misses that would beat the answer, or the others. */
static void list_misses(const struct near_misses *misses, bool of_winners,
                        const struct xrm_query *query, struct key key, const struct answer *answer,
                        struct pen pen)
{
    struct buf reason = {0};
    size_t shown = 0;

    for (size_t i = 0; i < misses->kept; i++) {
        const struct near_miss *near = &misses->nearest[i];
        const struct entry *entry = near->match.entry;
        bool is_winner = answer->found && would_win(query, near, answer);

        if (is_winner != of_winners)
            continue;
        if (shown++ == 0)
            explain_heading(pen, of_winners ? "Would win, but does not match" : "Near misses");
        reason.len = 0;
        describe(&reason, query, key, near);
        explain_entry(pen, entry);
        explain_reason(pen, "%s", buf_cstr(&reason));
    }
    buf_free(&reason);
}

struct lister {
    const struct xrm_query *query;
    struct pen pen;
    size_t count;
    struct buf scratch;
};

/* Counts a line if its normalized name matches. Returns whether it has also been shown. */
static bool list_line(struct lister *lister, struct origin at, struct str name, struct str value)
{
    struct xrm_placement placement;

    if (name.len == 0 || str_count(name, '.') + str_count(name, '*') >= MAX_COMPONENTS ||
        !xrm_place(lister->query, name, &placement))
        return false;
    if (lister->count++ == 0)
        explain_heading(lister->pen, "Switched off");
    if (lister->count > MOST_NEAR_MISSES)
        return false;
    explain_line(lister->pen, at, name, ": ", value);
    return true;
}

static void list_skipped(struct lister *lister, const struct remark *line)
{
    struct str directive = origin_text(line->related);
    struct str condition = str_trim(str_cut(&directive, '\n'));

    if (!list_line(lister, line->at, line->text, line->detail))
        return;
    explain_reason(lister->pen, "is in an arm that was not taken, since '%.*s' at %s:%zu is %s",
                   SHOWN(condition), PLACE(line->related),
                   line->code == SKIPPED_FOR_CONDITION ? "false" : "true");
}

static bool is_comment_mark(char c)
{
    return is_blank(c) || is_one_of(c, "!#/");
}

static struct str without_comment_marks(struct str line)
{
    line = str_ltrim(line, is_blank);
    str_eat(&line, "/*");
    return str_ltrim(str_head(line, str_find_text(line, "*/")), is_comment_mark);
}

/* A C comment may hold several lines. */
static void list_commented(struct lister *lister, struct origin comment)
{
    for (struct str rest = origin_text(comment); rest.len > 0;) {
        struct str text = without_comment_marks(str_cut(&rest, '\n'));
        struct xrm_line line = xrm_cut_line(&text);

        if (line.kind != XRM_ENTRY)
            continue;

        struct str name =
            xrm_normalize(str_trim(str_head(line.text, line.colon)), &lister->scratch);
        struct str value = str_trim(str_skip(line.text, line.colon + 1));
        if (list_line(lister, origin_of(comment.source, line.text), name, value))
            explain_reason(lister->pen, "is commented out");
    }
}

/* People also put "#" before a line, which both Xlib and cpp then ignore. */
static bool is_comment(const struct remark *remark)
{
    return remark->kind == REMARK_COMMENT ||
           (remark->kind == REMARK_DIRECTIVE && remark->code == DIRECTIVE_UNKNOWN);
}

/* Lists the lines that would match but never became entries. Returns whether there are any. */
static bool list_unused_lines(const struct db *db, const struct xrm_query *query, struct pen pen)
{
    struct lister lister = {.query = query, .pen = pen};

    for (size_t i = 0; i < db->remarks.count; i++) {
        const struct remark *remark = &db->remarks.items[i];

        if (remark->kind == REMARK_SKIPPED_ENTRY)
            list_skipped(&lister, remark);
        else if (is_comment(remark))
            list_commented(&lister, remark->at);
    }
    explain_omission(pen, lister.count, MOST_NEAR_MISSES);
    buf_free(&lister.scratch);
    return lister.count > 0;
}

void explain_near_misses(const struct db *db, const struct xrm_query *query, struct key key,
                         const struct answer *answer, struct pen pen)
{
    struct near_misses misses;
    struct xrm_query tolerant = *query;
    struct str leaf = query->names[query->levels - 1];

    find_near_misses(db, query, key, answer, &misses);
    list_misses(&misses, true, query, key, answer, pen);
    list_misses(&misses, false, query, key, answer, pen);
    explain_omission(pen, misses.total, misses.kept);

    if (key.class.len == 0 && query->tolerance == XRM_EXACT)
        tolerant.tolerance = XRM_CAPITALS;
    if (list_unused_lines(db, &tolerant, pen) || answer->found || misses.total > 0)
        return;
    if (misses.far > 0)
        explain_reason(pen,
                       "The entries that end in '%.*s' or something like it are on other paths.",
                       SHOWN(leaf));
    else
        explain_reason(pen, "No entry ends in '%.*s' or anything like it.", SHOWN(leaf));
}

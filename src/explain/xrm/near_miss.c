/*
 * A near miss is found by matching again with more and more tolerance: first a capital may stand
 * for a class, then any letter case may, then any binding may be loose, then the first word may be
 * another of the same program's, and last there may be a slip in the spelling. The least tolerance
 * under which an entry matches says what is wrong with it.
 */
#include "explain/xrm/xrm.h"

#include "parser/xrm/directive.h"
#include "parser/xrm/line.h"

/* Nearest first. */
enum miss { MISS_CLASS, MISS_CASE, MISS_BINDING, MISS_PROGRAM, MISS_SPELLING, MISS_PATH, MISS_FAR };

struct near_miss {
    struct xrm_match match; /* under the tolerance that it needs; MISS_PATH has no placement */
    enum miss miss;
    struct str first_class; /* the query's, or the other one that the program asks under */
};

struct search {
    struct xrm_inquiry *inquiry;
    const struct answer *answer;
    struct xrm_query query; /* the one that near misses are measured against */
    bool has_class;

    struct xrm_query asked;    /* a copy with the first class of the entry at hand */
    struct xrm_query tolerant; /* a copy to try changes on */
    struct buf loosened;

    struct near_miss nearest[MOST_NEAR_MISSES + 1]; /* in order; the last is only spare room */
    size_t kept;
    size_t total;
    size_t far; /* entries that end in the resource or a word like it, and have no more in common */
};

bool xrm_is_near(const struct xrm_query *query, struct str name)
{
    struct str leaf = xrm_last_component(name);

    return str_resembles(leaf, query->names[query->levels - 1]) ||
           str_eq_nocase(leaf, query->classes[query->levels - 1]);
}

static bool matches_with(struct search *search, enum xrm_tolerance tolerance, struct str name,
                         struct xrm_match *match)
{
    search->tolerant.tolerance = tolerance;
    return xrm_place(&search->tolerant, name, &match->placement);
}

/* In any letter case, and with "*" before every component. */
static bool matches_loosely(struct search *search, struct xrm_match *match)
{
    struct str name = match->entry->name;

    for (search->loosened.len = 0; name.len > 0;) {
        buf_putc(&search->loosened, '*');
        buf_add(&search->loosened, xrm_cut_component(&name).text);
    }
    return matches_with(search, XRM_ANY_CASE, buf_str(&search->loosened), match);
}

/* Whether `word` is not what was asked for, although it is easily taken for that. */
static bool is_other_instance(struct search *search, struct str word)
{
    struct str name = search->asked.names[0], class = search->asked.classes[0];
    bool looks_like_class = is_upper(word.ptr[0]);

    if (str_eq(word, name) || str_eq(word, class))
        return false;
    /* "st" is the usual name of the class St, and XTerm the usual class of the name xterm. */
    bool is_like_name = str_eq_nocase(word, name), is_like_class = str_eq_nocase(word, class);
    if (is_like_name || is_like_class)
        return looks_like_class ? !is_like_class : !is_like_name;

    const struct program *program = catalogue_find(&search->inquiry->catalogue, word);
    return program != NULL && (program_has_name(program, name) ||
                               program_has_class(program, class) || str_resembles(word, name));
}

static bool is_for_other_instance(struct search *search, struct xrm_match *match)
{
    struct str name = match->entry->name, rest = name;
    struct xrm_component first = xrm_cut_component(&rest);

    if (first.loose || rest.len == 0 || !is_other_instance(search, first.text))
        return false;

    search->tolerant.classes[0] = first.text;
    bool matches =
        matches_with(search, XRM_ANY_CASE, name, match) || matches_loosely(search, match);
    search->tolerant.classes[0] = search->asked.classes[0];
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

static enum miss classify(struct search *search, struct xrm_match *match)
{
    const struct xrm_query *query = &search->asked;
    struct str name = match->entry->name;

    if (!search->has_class && matches_with(search, XRM_CAPITALS, name, match))
        return MISS_CLASS;
    if (is_for_other_instance(search, match))
        return MISS_PROGRAM;
    if (matches_with(search, XRM_ANY_CASE, name, match))
        return MISS_CASE;
    if (matches_loosely(search, match))
        return MISS_BINDING;
    if (matches_with(search, XRM_MISSPELT, name, match))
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

static void insert(struct search *search, const struct near_miss *near)
{
    size_t place = search->kept;

    for (; place > 0 && is_nearer(near, &search->nearest[place - 1]); place--)
        search->nearest[place] = search->nearest[place - 1];
    search->nearest[place] = *near;
    if (search->kept < MOST_NEAR_MISSES)
        search->kept++;
    search->total++;
}

/* Whether there is an answer, and the miss would beat it once it was put right. */
static bool would_win(const struct search *search, const struct near_miss *near)
{
    const struct xrm_query *query = &search->query;
    struct xrm_match winner = {.entry = &search->answer->entry};

    if (!search->answer->found || near->miss == MISS_PATH ||
        !xrm_place(query, winner.entry->name, &winner.placement))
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
static bool is_worth_telling(const struct search *search, const struct near_miss *near)
{
    return !search->answer->found || near->miss == MISS_BINDING || near->miss == MISS_PROGRAM ||
           would_win(search, near);
}

/* urxvt asks under Rxvt too, so that word is no fault where URxvt is the class. */
static struct str first_class_for(struct search *search, struct str name)
{
    struct str word = xrm_cut_component(&name).text, class = search->query.classes[0];
    const struct program *program =
        search->has_class ? catalogue_find(&search->inquiry->catalogue, class) : NULL;

    return program != NULL && program_has_fallback(program, word) ? word : class;
}

/* If the query has an answer, only the misses that are still worth telling are kept. */
static void find_near_misses(struct search *search)
{
    const struct db *db = search->inquiry->db;
    const struct xrm_lookup *lookup = &search->inquiry->lookup;
    /* urxvt has no class, but its second query plays that part: a line may start with URxvt. */
    size_t classed =
        lookup->count > 1 && lookup->queries[1].levels == lookup->queries[0].levels ? 1 : 0;

    search->query = lookup->queries[0];
    search->query.classes = lookup->queries[classed].classes;
    search->has_class = lookup->keys[classed].class.len > 0;
    search->asked = xrm_copy_query(&search->query, db->arena);
    search->tolerant = xrm_copy_query(&search->query, db->arena);
    for (size_t i = 0; i < db->entries.count; i++) {
        const struct entry *entry = &db->entries.items[i];
        struct near_miss near = {.match.entry = entry};

        if (!entry_is_live(entry) || !xrm_is_near(&search->query, entry->name))
            continue;
        near.first_class = first_class_for(search, entry->name);
        search->asked.classes[0] = search->tolerant.classes[0] = near.first_class;
        if (xrm_place(&search->asked, entry->name, &near.match.placement))
            continue;
        near.miss = classify(search, &near.match);
        if (near.miss == MISS_FAR)
            search->far++;
        else if (is_worth_telling(search, &near))
            insert(search, &near);
    }
    buf_free(&search->loosened);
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
static void describe_second_fault(struct buf *out, const struct xrm_query *query, bool has_class,
                                  const struct xrm_match *match)
{
    struct buf differences = {0};

    if (query->tolerance == XRM_EXACT)
        add_differences(&differences, query, match);
    if (differences.len > 0 && !has_class)
        buf_puts(out, "; it also needs -g or -c");
    else if (differences.len > 0)
        buf_printf(out, "; it also has %s", buf_cstr(&differences));
    buf_free(&differences);
}

static void describe_program(struct buf *out, const struct xrm_query *query, bool has_class,
                             struct str name)
{
    struct str word = xrm_cut_component(&name).text;

    buf_printf(out, "is for %s '%.*s', but the name is '%.*s'",
               is_upper(word.ptr[0]) ? "the class" : "the name", SHOWN(word),
               SHOWN(query->names[0]));
    if (has_class)
        buf_printf(out, " and the class is '%.*s'", SHOWN(query->classes[0]));
    else
        buf_puts(out, " and no class was given");
}

static void describe(struct buf *out, struct search *search, const struct near_miss *near)
{
    const struct xrm_query *query = &search->asked;

    search->asked.classes[0] = near->first_class;
    switch (near->miss) {
    case MISS_CLASS:
        buf_puts(out, "needs a class: pass -g, or -c ");
        add_class_path(out, query, &near->match);
        break;
    case MISS_CASE:
        buf_puts(out, "differs in letter case: it has ");
        add_differences(out, query, &near->match);
        break;
    case MISS_BINDING:
        describe_binding(out, query, &near->match);
        describe_second_fault(out, query, search->has_class, &near->match);
        break;
    case MISS_PROGRAM:
        describe_program(out, query, search->has_class, near->match.entry->name);
        break;
    case MISS_SPELLING:
        buf_puts(out, "is spelt differently: it has ");
        add_differences(out, query, &near->match);
        break;
    case MISS_PATH:
    case MISS_FAR:
        buf_puts(out, "sets the same resource on another path");
        break;
    }
}

void hint_at_near_miss(struct xrm_inquiry *inquiry, const struct answer *answer, struct buf *advice)
{
    struct search search = {.inquiry = inquiry, .answer = answer};
    const struct near_miss *nearest = &search.nearest[0];

    find_near_misses(&search);

    bool guessing_helps = !search.has_class && nearest->miss <= MISS_CASE;
    if (search.total == 0 || (answer->found && !guessing_helps))
        return;
    buf_printf(advice, "%.*s (%s:%zu) %s", SHOWN(nearest->match.entry->name),
               PLACE(nearest->match.entry->origin), answer->found ? "would win with -g, but " : "");
    describe(advice, &search, nearest);
}

/* Lists either the misses that would beat the answer, or the others. */
static void list_misses(struct search *search, bool of_winners, struct pen pen)
{
    struct buf reason = {0};
    size_t shown = 0;

    for (size_t i = 0; i < search->kept; i++) {
        const struct near_miss *near = &search->nearest[i];

        if (would_win(search, near) != of_winners)
            continue;
        if (shown++ == 0)
            explain_heading(pen, of_winners ? "Would win, but does not match" : "Near misses");
        reason.len = 0;
        describe(&reason, search, near);
        explain_entry(pen, near->match.entry);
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

void explain_near_misses(struct xrm_inquiry *inquiry, const struct answer *answer, struct pen pen)
{
    struct search search = {.inquiry = inquiry, .answer = answer};

    find_near_misses(&search);
    list_misses(&search, true, pen);
    list_misses(&search, false, pen);
    explain_omission(pen, search.total, search.kept);

    struct xrm_query query = search.query;
    struct str leaf = query.names[query.levels - 1];
    if (!search.has_class && query.tolerance == XRM_EXACT)
        query.tolerance = XRM_CAPITALS;
    if (list_unused_lines(inquiry->db, &query, pen) || answer->found || search.total > 0)
        return;
    if (search.far > 0)
        explain_reason(pen,
                       "The entries that end in '%.*s' or something like it are on other paths.",
                       SHOWN(leaf));
    else
        explain_reason(pen, "No entry ends in '%.*s' or anything like it.", SHOWN(leaf));
}

/*
 * A near miss is found by matching again with more and more tolerance: first a capital may stand
 * for a class, then any letter case may, then any binding may be loose, then the first word may be
 * another of the same program's, and last there may be a slip in the spelling. The least tolerance
 * under which an entry matches says what is wrong with it.
 */
#include "explain/xrm_miss.h"

#include "program/catalogue.h"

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

bool xrm_miss_would_win(const struct xrm_query *query, const struct near_miss *near,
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
           xrm_miss_would_win(query, near, answer);
}

/* urxvt asks under Rxvt too, so that word is no fault where URxvt is the class. */
static struct str first_class_for(struct classifier *classifier, struct str class, struct str name)
{
    struct str word = xrm_cut_component(&name).text;
    const struct program *program =
        classifier->has_class ? catalogue_find(&classifier->catalogue, class) : NULL;

    return program != NULL && program_has_fallback(program, word) ? word : class;
}

void xrm_find_near_misses(const struct db *db, const struct xrm_query *query, struct key key,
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

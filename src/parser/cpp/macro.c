#include "parser/cpp/macro.h"

#include "db/xrm.h"

static void make_significant(struct macros *macros, const char *bytes)
{
    for (; *bytes != '\0'; bytes++)
        macros->is_significant[(unsigned char)*bytes] = true;
}

void cpp_macros_init(struct macros *macros, const struct parse_job *job)
{
    *macros = (struct macros){.job = job};

    /* The underscore is for __FILE__ and __LINE__. */
    make_significant(macros, " \t\n\v\f\r/\"'_");
    if ((job->dialect & XRM_WITH_DAMAGE) == 0 && !parse_is_for_lint(job))
        return;

    /* The real cpp also changes its predefined names, and letters beyond ASCII however written. */
    make_significant(macros, PREDEFINED_INITIALS "\\");
    for (size_t byte = 0; byte <= UCHAR_MAX; byte++)
        if (!is_ascii((char)byte))
            macros->is_significant[byte] = true;
}

static bool is_same_piece(const struct piece *a, const struct piece *b)
{
    return a->kind == b->kind && a->parameter == b->parameter &&
           str_eq(token_text(a->token), token_text(b->token));
}

static bool is_same_macro(const struct macro *a, const struct macro *b)
{
    if (a->takes_arguments != b->takes_arguments || a->is_variadic != b->is_variadic)
        return false;
    if (a->parameter_count != b->parameter_count || a->piece_count != b->piece_count)
        return false;
    for (size_t i = 0; i < a->piece_count; i++)
        if (!is_same_piece(&a->pieces[i], &b->pieces[i]))
            return false;
    return true;
}

/* What an undecided arm does to a name is in doubt, until a line that surely counts sets it. */
static void update_doubt(struct macros *macros, struct str name)
{
    if (macros->arm_doubt != NULL || cpp_find_doubt(macros, name) != NULL)
        table_put(&macros->doubts, name, NULL, NULL)->pointer = (void *)macros->arm_doubt;
}

static struct macro *keep_macro(struct arena *arena, const struct macro *macro)
{
    struct macro *kept = arena_copy(arena, macro, sizeof *macro);

    kept->pieces = arena_copy(arena, macro->pieces, macro->piece_count * sizeof *macro->pieces);
    return kept;
}

void cpp_define(struct macros *macros, const struct macro *macro)
{
    struct table_item *item = table_put(&macros->by_name, macro->name, NULL, NULL);
    const struct macro *old = item->pointer;
    struct remark remark = {
        .kind = REMARK_DEFINITION,
        .at = macro->at,
        .related = macro->at,
        .text = macro->name,
        .detail = macro->body,
    };

    sink_remark(macros->job->sink, &remark);
    if (old != NULL && is_same_macro(old, macro)) {
        /* To repeat a definition can settle a doubt, but cannot raise one. */
        if (macros->arm_doubt == NULL)
            update_doubt(macros, macro->name);
        return;
    }
    if (old != NULL)
        diag_report(macros->job->reader->diag, DIAG_MACRO_REDEFINED, macro->at,
                    "%.*s is redefined; it was '%.*s' at %s:%zu", SHOWN(macro->name),
                    SHOWN(old->body), PLACE(old->at));
    item->pointer = keep_macro(&macros->arena, macro);
    macros->is_significant[(unsigned char)macro->name.ptr[0]] = true;
    macros->changes++;
    update_doubt(macros, macro->name);
}

void cpp_undefine(struct macros *macros, struct str name)
{
    struct table_item *item = table_put(&macros->by_name, name, NULL, NULL);

    if (item->pointer != NULL)
        macros->changes++;
    item->pointer = NULL;
    /* Even a name that never was a macro can be in doubt now. */
    macros->is_significant[(unsigned char)str_at(name, 0)] = true;
    update_doubt(macros, name);
}

enum predefined cpp_find_predefined(const struct macros *macros, struct str name)
{
    enum predefined kind = cpp_classify_name(name);

    if (kind == PREDEFINED_NOT || table_find(&macros->by_name, name) != NULL)
        return PREDEFINED_NOT;
    if (kind == PREDEFINED_DISPLAY && macros->job->options->knows_display)
        return PREDEFINED_NOT;
    if (kind == PREDEFINED_SYSTEM && macros->job->options->knows_no_system)
        return PREDEFINED_NOT;
    return kind;
}

void cpp_macros_free(struct macros *macros)
{
    table_free(&macros->by_name);
    table_free(&macros->doubts);
    arena_free(&macros->arena);
}

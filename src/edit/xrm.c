/*
 * Plans in-place edits of a resource file.
 *
 * A value is replaced on the line that wins, if that line is the file's own. A winner that an
 * include or a macro provides is overridden from the end of the file. Lines that spell the name in
 * another way get the new value too, since xrdb may let one of them win.
 */
#include "db/xrm.h"
#include "edit/xrm_review.h"
#include "output/xrm.h"

/* After so many notes on escaped values, the point has been made. */
enum { MOST_NOTES = 10 };

struct planner {
    const struct edit_request *request;
    struct edits *edits;
    bool escapes_for_cpp;
    struct table macros;
    struct table old_lines; /* for each intended name, a struct entry_list in reading order */
    struct buf value;       /* the one being set, as it is to be written */
    struct buf plain;       /* the same as Xlib needs it, with no escape for cpp */
    size_t notes;
};

static void note_macros(struct planner *planner)
{
    const struct db *before = planner->request->before;

    for (size_t i = 0; i < before->remarks.count; i++)
        if (before->remarks.items[i].kind == REMARK_DEFINITION)
            table_put(&planner->macros, before->remarks.items[i].text, NULL, NULL);
}

static void collect_old_lines(struct planner *planner)
{
    const struct edit_request *request = planner->request;

    for (size_t i = 0; i < request->before->entries.count; i++) {
        const struct entry *old = &request->before->entries.items[i];

        if (table_find(request->intended, old->name) == NULL)
            continue;
        struct table_item *item = table_put(&planner->old_lines, old->name, NULL, NULL);
        if (item->pointer == NULL)
            item->pointer = mem_zeroed(1, sizeof(struct entry_list));
        VEC_PUSH((struct entry_list *)item->pointer, old);
    }
}

/* A line that a macro provides whole has no name and no value of its own. */
static bool has_written_name(const struct entry *entry)
{
    return entry->value_start > entry->origin.start;
}

/*
 * The C comment after a value, from its opener to the end of the entry, or an empty string. It is
 * part of the value in a file that resq reads as Xlib does, but xrdb may load that file too.
 */
static struct str comment_after(const struct planner *planner, const struct entry *entry)
{
    struct str written = origin_text(entry_value_origin(entry));
    size_t opener = str_find_text(written, "/*");

    if (!planner->escapes_for_cpp || (entry->flags & ENTRY_PREPROCESSED) != 0)
        return STR("");
    return is_blank(str_at(written, opener - 1)) ? str_skip(written, opener) : STR("");
}

/* Without its opener, the rest of a comment that runs over several lines would come to life. */
static bool opens_long_comment(const struct planner *planner, const struct entry *entry)
{
    struct str comment = comment_after(planner, entry);

    return comment.len > 0 && !str_has_text(comment, "*/") &&
           str_has_text(str_skip(entry->origin.source->text, entry->origin.end), "*/");
}

static bool is_editable(const struct planner *planner, const struct entry *entry)
{
    return entry->origin.source == planner->edits->source && !opens_long_comment(planner, entry);
}

static bool is_replaceable(const struct planner *planner, const struct entry *entry)
{
    return is_editable(planner, entry) && has_written_name(entry) && !planner->request->cautious;
}

static void spell_value(struct planner *planner, struct str value)
{
    unsigned escaping = planner->request->cautious ? ESCAPE_CAUTIOUSLY : ESCAPE_DAMAGE;

    if (xrm_code_page(planner->request->target) != NULL)
        escaping |= ESCAPE_NO_LETTERS;
    planner->value.len = planner->plain.len = 0;
    xrm_add_value(&planner->plain, value);
    if (planner->escapes_for_cpp)
        xrm_add_cpp_safe_value(&planner->value, value, &planner->macros, escaping);
    else
        buf_add(&planner->value, buf_str(&planner->plain));
}

static bool is_written_as(const struct entry *entry, struct str text)
{
    return str_eq(origin_text(entry_value_origin(entry)), text);
}

/* A line that has the value already can stay, unless cpp may damage it as it is written. */
static bool can_stay(const struct planner *planner, const struct entry *old, struct str value)
{
    if (!str_eq(old->value, value))
        return false;
    if (is_written_as(old, buf_str(&planner->value)))
        return true;
    return !planner->request->cautious && !is_written_as(old, buf_str(&planner->plain));
}

/* With -D, text from the command line goes through the preprocessor, as a file does. */
static bool was_changed_by_preprocessing(const struct entry *entry, struct str plain)
{
    const struct source *source = entry->origin.source;
    struct str rest = str_skip(source->text, entry->value_start);

    if (!source_is_typed(source) || (entry->flags & ENTRY_PREPROCESSED) == 0)
        return false;
    struct str typed = str_cut(&rest, '\n');
    /* Escapes change the spelling too, but not the value. */
    return !str_eq(typed, plain) && !str_has(typed, '\\');
}

static bool names_a_macro(const struct planner *planner, struct str value)
{
    while (value.len > 0) {
        struct str word = str_head(value, str_span(value, is_word));

        if (word.len > 0 && table_find(&planner->macros, word) != NULL)
            return true;
        value = str_skip(value, word.len + 1);
    }
    return false;
}

/* Why the value is written differently from how it was typed, or NULL if it is not. */
static const char *reason_for_spelling(const struct planner *planner, const struct entry *entry)
{
    struct str written = buf_str(&planner->value), plain = buf_str(&planner->plain);

    if (was_changed_by_preprocessing(entry, plain))
        return "since the text of -e is preprocessed too";
    if (is_written_as(entry, written))
        return NULL; /* the user typed these very escapes */
    if (str_eq(written, plain))
        return is_blank(str_last(entry->value)) ? "so that its last blank shows" : NULL;
    if (names_a_macro(planner, entry->value))
        return "since a new value is plain text and does not use the file's macros; if the macro "
               "was meant, give its value instead";
    return "so that xrdb's preprocessor leaves it alone";
}

static void note_spelling(struct planner *planner, const struct entry *entry)
{
    struct str written = buf_str(&planner->value);
    const char *reason = reason_for_spelling(planner, entry);

    if (reason == NULL || planner->notes == MOST_NOTES)
        return;
    planner->notes++;
    diag_report(planner->request->diag, DIAG_NOTICE, NOWHERE,
                "the value of %.*s is written as %.*s, %s%s", SHOWN(entry->name), SHOWN(written),
                reason, planner->notes == MOST_NOTES ? "; further values get no note" : "");
}

/* Beside the new value Xlib would take the comment for text, so it gets a line of its own. */
static void move_comment(struct planner *planner, const struct entry *old)
{
    struct str comment = str_trim(comment_after(planner, old));
    struct buf line = {0};

    if (!str_eat(&comment, "/*") || str_has(comment, '\n') || !str_ends(comment, "*/"))
        return;
    buf_puts(&line, "! ");
    buf_add(&line, str_trim(str_head(comment, comment.len - strlen("*/"))));
    buf_putc(&line, '\n');
    edits_replace(planner->edits, origin_start(origin_lines(old->origin)), buf_str(&line));
    buf_free(&line);
}

static void replace_value(struct planner *planner, const struct entry *old)
{
    struct origin span = entry_value_origin(old);

    move_comment(planner, old);
    if (str_last(origin_text(old->origin)) == ':' && span.start == span.end &&
        planner->value.len > 0)
        edits_replace(planner->edits, span, STR(" "));
    edits_replace(planner->edits, span, buf_str(&planner->value));
}

static void append_entry(struct planner *planner, struct str spelling)
{
    struct buf line = {0};

    xrm_add_name(&line, spelling);
    /* Some readers of YAML reject a tab there. */
    buf_puts(&line, planner->request->target->is_foreign ? ": " : ":\t");
    buf_add(&line, buf_str(&planner->value));
    buf_putc(&line, '\n');
    edits_append(planner->edits, buf_str(&line));
    buf_free(&line);
}

/*
 * Gives the value to the last line of each other spelling. Where that line cannot be edited, a new
 * one is needed if xrdb would let it win: xrdb -merge does if it sorts later, and xrdb -load does
 * if it first appears later.
 */
static bool set_other_spellings(struct planner *planner, const struct entry_list *old_lines,
                                struct str spelling, struct str value)
{
    struct table last_lines = {0};
    bool comes_later = false;
    bool has_changed = false;

    for (size_t i = 0; i < old_lines->count; i++)
        table_put(&last_lines, xrm_spelling(old_lines->items[i]), NULL, NULL)->index = i;

    for (size_t i = 0; i < last_lines.count; i++) {
        struct str other = last_lines.items[i].key;
        const struct entry *old = old_lines->items[last_lines.items[i].index];

        if (str_eq(other, spelling)) {
            comes_later = true;
        } else if (can_stay(planner, old, value)) {
            continue;
        } else if (is_replaceable(planner, old)) {
            replace_value(planner, old);
            has_changed = true;
        } else if (comes_later || str_compare(other, spelling) > 0) {
            append_entry(planner, other);
            has_changed = true;
        }
    }
    table_free(&last_lines);
    return has_changed;
}

static void set_entry(struct planner *planner, const struct entry *entry)
{
    const struct entry_list *old_lines = table_get(&planner->old_lines, entry->name);
    const struct entry *winner = old_lines != NULL ? VEC_LAST(old_lines) : NULL;
    struct str spelling = entry->name;
    bool has_changed = true;

    spell_value(planner, entry->value);
    if (winner != NULL && can_stay(planner, winner, entry->value)) {
        spelling = xrm_spelling(winner);
        has_changed = false;
    } else if (winner != NULL && is_replaceable(planner, winner)) {
        spelling = xrm_spelling(winner);
        replace_value(planner, winner);
    } else {
        append_entry(planner, spelling);
    }

    if (old_lines != NULL && set_other_spellings(planner, old_lines, spelling, entry->value))
        has_changed = true;
    if (has_changed)
        note_spelling(planner, entry);
}

static void delete_entry(struct planner *planner, const struct entry *entry)
{
    struct origin lines = origin_lines(entry->origin);
    bool shares_lines = str_trim(origin_text(lines)).len > origin_text(entry->origin).len;

    /* A C comment beside the entry stays, and so does a line that a backslash needs. */
    if (shares_lines || follows_backslash(lines))
        edits_replace(planner->edits, entry->origin, STR(""));
    else
        edits_delete_lines(planner->edits, entry->origin);
}

static void remove_entry(struct planner *planner, struct str name)
{
    const struct entry_list *old_lines = table_get(&planner->old_lines, name);

    for (size_t i = 0; old_lines != NULL && i < old_lines->count; i++)
        if (is_editable(planner, old_lines->items[i]))
            delete_entry(planner, old_lines->items[i]);
}

static void planner_free(struct planner *planner)
{
    for (size_t i = 0; i < planner->old_lines.count; i++) {
        struct entry_list *lines = planner->old_lines.items[i].pointer;

        VEC_FREE(lines);
        free(lines);
    }
    table_free(&planner->old_lines);
    table_free(&planner->macros);
    buf_free(&planner->value);
    buf_free(&planner->plain);
}

static void plan_edits(const struct edit_request *request, struct edits *edits)
{
    const struct db *after = request->after;
    struct planner planner = {
        .request = request,
        .edits = edits,
        .escapes_for_cpp = request->cpp_safe || xrdb_may_load(request->target, edits->arena),
    };

    note_macros(&planner);
    collect_old_lines(&planner);

    /* Deletions come first, since what is appended depends on whether the last line goes. */
    for (size_t i = 0; i < after->entries.count; i++)
        if (!entry_is_live(&after->entries.items[i]))
            remove_entry(&planner, after->entries.items[i].name);
    for (size_t i = 0; i < after->entries.count; i++) {
        const struct entry *entry = &after->entries.items[i];

        if (entry_is_live(entry) && table_find(request->intended, entry->name) != NULL)
            set_entry(&planner, entry);
    }
    planner_free(&planner);
}

const struct editor xrm_editor = {
    .plan = plan_edits, .review = xrm_review, .normalize = xrm_normalize};

/*
 * The checks of a stanza file. Most of conflib's find lines that are valid but were meant another
 * way, often because their author had AIX or INI files in mind.
 */
#include "db/stanza/stanza.h"

#include "lint/check.h"

enum { CONFLIB_ARRAY_LIMIT = 255 };

static void check_comment(struct diag *diag, const struct remark *comment)
{
    struct str lines = origin_text(comment->at);
    struct str first = str_head(lines, str_find(lines, '\n'));
    struct str last = str_trim(str_skip(lines, str_find_last(lines, '\n') + 1));

    if (!str_starts(comment->text, "#") || last.len == 0 || last.ptr[0] == '#')
        return;
    diag_report(diag, DIAG_COMMENT_CONTINUATION,
                origin_of(comment->at.source, str_skip(first, first.len - 1)),
                "this backslash makes the comment swallow '%.*s'", SHOWN(last));
}

static void report_foreign_comment(struct diag *diag, struct origin at, char marker,
                                   const char *consequence)
{
    diag_report(diag, DIAG_FOREIGN_COMMENT, at, "%c starts a comment only in %s files; here %s",
                marker, marker == '*' ? "AIX" : "INI", consequence);
}

static void check_label(struct diag *diag, const struct remark *label)
{
    const struct stanza_dialect *conflib = stanza_dialect(STANZA_CONFLIB);
    struct str text = label->text, names = stanza_label_names(conflib, text);
    struct str first = stanza_cut_name(conflib, &names);

    if (is_one_of(str_at(text, 0), "*;") && text.len > 2)
        report_foreign_comment(diag, label->at, text.ptr[0],
                               "this line is a label, and ends the stanza");
    else if (str_starts(text, "[") && stanza_cut_name(conflib, &names).len > 0)
        diag_report(diag, DIAG_BRACKET_NAMES, label->at,
                    "%.*s is several stanza names, not one title", SHOWN(text));
    else if (str_count(text, ':') > 1 && str_ends(text, ":"))
        diag_report(
            diag, DIAG_LABEL_COLON, label->at,
            "conflib overlooks a label with two colons while it is reading the stanza before");
    else if (str_is(first, "default"))
        diag_report(diag, DIAG_FOREIGN_HABIT, label->at,
                    "only in AIX files do other stanzas inherit from 'default'");
}

static void check_line(struct diag *diag, const struct remark *line)
{
    size_t length = origin_indentation(line->at).len + line->text.len;

    if (length > CONFLIB_LINE_LIMIT)
        diag_report(
            diag, DIAG_LONG_LINE, line->at,
            "this line has %zu bytes, and conflib reads all after the first %d as a new one",
            length, CONFLIB_LINE_LIMIT);
    if (line->kind == REMARK_COMMENT)
        check_comment(diag, line);
    else if (line->kind == REMARK_LABEL)
        check_label(diag, line);
}

/* It looks like the blank beside the key, and comes with text that is copied from a web page. */
static void check_key(struct diag *diag, const struct entry *entry)
{
    if (str_has_text(entry->name, "\xc2\xa0"))
        diag_report(diag, DIAG_SPACE_IN_KEY, entry->origin,
                    "this key has a no-break space in it, so no program will ask for it");
    else if (str_starts(entry->value, "\xc2\xa0"))
        diag_report(diag, DIAG_SPACE_IN_KEY, entry_value_origin(entry),
                    "this no-break space is no blank, but the start of the value");
}

static void check_inline_comment(struct diag *diag, const struct stanza_dialect *dialect,
                                 const struct entry *entry)
{
    struct str comment = stanza_false_comment(dialect, entry);

    if (comment.len == 0)
        return;

    struct origin at = origin_of(entry->origin.source, comment);
    struct finding *finding = diag_report(
        diag, DIAG_INLINE_COMMENT, at, "a comment cannot follow a value: this text is part of it");
    struct str kept =
        str_rtrim(str_head(origin_text(entry->origin), at.start - entry->origin.start), is_blank);
    /* INI readers disagree on this, and "#word" may be a channel or a tag. */
    if (!dialect_is_ini(dialect) && str_starts(comment, "# ") && !str_ends(kept, "\\"))
        offer_to_move_comment(diag, finding, entry, kept.len, "#", str_skip(comment, 1));
}

static bool is_one_quoted_text(struct str written)
{
    return str_starts(written, "\"") && str_ends(written, "\"") && str_count(written, '"') == 2;
}

/* Whether the value starts like "C:\dir\", and has so been joined to the next line. */
static bool is_continued_drive_path(struct str written)
{
    return is_letter(str_at(written, 0)) && str_starts(str_skip(written, 1), ":\\") &&
           str_has(written, '\n');
}

static void check_habits(struct diag *diag, const struct entry *entry)
{
    struct origin at = entry_value_origin(entry);
    struct str written = origin_text(at);
    struct str before_semicolon = str_head(written, stanza_find_false_comment(written, ";"));

    if (is_one_of(entry->name.ptr[0], "*;"))
        report_foreign_comment(diag, entry->origin, entry->name.ptr[0],
                               "this line assigns a variable");
    else if (str_has_text(entry->name, ": "))
        diag_report(diag, DIAG_FOREIGN_COMMENT, entry->origin,
                    "only INI files assign with a colon; here the name is '%.*s'",
                    SHOWN(entry->name));
    else if (before_semicolon.len < written.len && !str_has_any(str_trim(before_semicolon), " \t"))
        report_foreign_comment(diag, origin_of(at.source, str_skip(written, before_semicolon.len)),
                               ';', "the text is part of the value");
    else if (is_one_quoted_text(written))
        diag_report(diag, DIAG_FOREIGN_COMMENT, at,
                    "only in AIX files do quotes enclose a value; here they are part of it");
    else if (is_continued_drive_path(written))
        diag_report(diag, DIAG_FOREIGN_COMMENT, at,
                    "the backslash that ends this path joins the next line to it");
    if (str_eq_nocase(entry->value, STR("on")))
        diag_report(diag, DIAG_FALSE_ON, at, "as a boolean, conflib reads '%.*s' as false",
                    SHOWN(entry->value));
}

static bool switches_block(struct str comment)
{
    return str_starts(comment, "##") && !str_starts(comment, "###");
}

/* Whether the two ends of a block comment read as headings, unlike "## old" and "## end of old". */
static bool are_headings(struct str opening, struct str closing)
{
    return str_starts(opening, "## ") && str_starts(closing, "## ") &&
           !str_has_text(closing, "end");
}

/* Two "## headings" are more likely comments of an INI file than the ends of a block. */
static void check_headings(struct diag *diag, const struct db *db)
{
    const struct remark *opening = NULL;
    bool hides_lines = false;

    for (size_t i = 0; i < db->remarks.count; i++) {
        const struct remark *line = &db->remarks.items[i];
        bool in_other_file = opening != NULL && opening->at.source != line->at.source;

        if (line->kind != REMARK_COMMENT || in_other_file) {
            opening = NULL;
        } else if (!switches_block(line->text)) {
            hides_lines |= !str_starts(line->text, "#");
        } else {
            if (opening != NULL && hides_lines && are_headings(opening->text, line->text))
                diag_report(diag, DIAG_FOREIGN_COMMENT, opening->at,
                            "this is no heading: it hides all up to the ## on line %zu",
                            origin_position(line->at).line);
            opening = opening == NULL ? line : NULL;
            hides_lines = false;
        }
    }
}

static void check_array_lengths(struct diag *diag, const struct db *db)
{
    struct table counts = {0};
    struct arena keys = {0};
    struct buf key = {0};

    for (size_t i = 0; i < db->entries.count; i++) {
        const struct entry *entry = &db->entries.items[i];
        struct table_item *count = table_put(
            &counts, stanza_entry_key(&key, stanza_dialect(db->dialect), entry), &keys, NULL);

        count->index++;
        if (count->index == CONFLIB_ARRAY_LIMIT + 1)
            diag_report(
                diag, DIAG_LONG_ARRAY, entry->origin,
                "conflib's arrays hold %d elements, and this is one more assignment to %.*s",
                CONFLIB_ARRAY_LIMIT, SHOWN(entry->name));
    }
    table_free(&counts);
    arena_free(&keys);
    buf_free(&key);
}

static void check_conflib(struct diag *diag, const struct db *db)
{
    for (size_t i = 0; i < db->remarks.count; i++)
        check_line(diag, &db->remarks.items[i]);
    for (size_t i = 0; i < db->entries.count; i++)
        check_habits(diag, &db->entries.items[i]);
    check_headings(diag, db);
    check_array_lengths(diag, db);
}

static void report_repeated_key(struct diag *diag, const struct stanza_dialect *dialect,
                                const struct entry *earlier, const struct entry *entry)
{
    size_t line = origin_position(earlier->origin).line;

    if (dialect->repeated_key == REPEATED_KEY_MAY_ADD)
        diag_report(diag, DIAG_MAYBE_DUPLICATE, entry->origin,
                    "%.*s is also set on line %zu; unless it is a list, only one of them counts",
                    SHOWN(entry->name), line);
    else if (dialect->repeated_key == REPEATED_KEY_IS_IGNORED)
        diag_report(diag, DIAG_DUPLICATE, entry->origin,
                    "%.*s is already set on line %zu, so this line has no effect",
                    SHOWN(entry->name), line);
    else
        diag_report(diag, DIAG_DUPLICATE, entry->origin,
                    "%.*s is already set on line %zu, and a stanza may have it only once",
                    SHOWN(entry->name), line);
}

static void check_repeated_keys(struct diag *diag, const struct db *db)
{
    const struct stanza_dialect *dialect = stanza_dialect(db->dialect);
    struct table seen = {0};
    struct arena keys = {0};
    struct buf key = {0};

    for (size_t i = 0; i < db->entries.count; i++) {
        const struct entry *entry = &db->entries.items[i];
        if ((entry->flags & ENTRY_INHERITED) != 0)
            continue;

        bool is_first;
        struct table_item *item =
            table_put(&seen, stanza_entry_key(&key, dialect, entry), &keys, &is_first);
        const struct entry *earlier = &db->entries.items[item->index];
        if (!is_first && earlier->origin.source == entry->origin.source)
            report_repeated_key(diag, dialect, earlier, entry);
        else
            item->index = i;
    }
    table_free(&seen);
    arena_free(&keys);
    buf_free(&key);
}

static void check_repeated_labels(struct diag *diag, const struct db *db)
{
    for (size_t i = 0; i < db->scopes.count; i++) {
        const struct scope *stanza = db->scopes.items[i], *next = stanza->next_namesake;

        if (next != NULL && next->origin.source == stanza->origin.source)
            diag_report(diag, DIAG_DUPLICATE, next->origin,
                        "the stanza %.*s is already on line %zu, and a file may have it only once",
                        SHOWN(next->name), origin_position(stanza->origin).line);
    }
}

/* Whether an empty line lies between two lines that have no more than comments between them. */
static bool has_empty_line_between(struct origin above, struct origin below)
{
    struct origin gap = {above.source, origin_lines(above).end, origin_lines(below).start};

    for (struct str rest = origin_text(gap); rest.len > 0;)
        if (str_trim(str_cut(&rest, '\n')).len == 0)
            return true;
    return false;
}

/* In qconfig, AIX itself puts a device's stanza right below that of the queue which names it. */
static void add_devices(struct table *devices, struct str line)
{
    if (!str_is(str_trim(str_cut(&line, '=')), "device"))
        return;
    for (struct str name; (name = str_cut_piece(&line, ", \t")).len > 0;)
        table_put(devices, name, NULL, NULL);
}

static bool is_device(const struct table *devices, struct str label)
{
    return table_find(devices, str_head(label, str_find(label, ':'))) != NULL;
}

static void check_empty_lines(struct diag *diag, const struct db *db)
{
    const struct remark *above = NULL;
    struct table devices = {0};

    for (size_t i = 0; i < db->remarks.count; i++) {
        const struct remark *line = &db->remarks.items[i];
        if (line->kind == REMARK_COMMENT)
            continue;

        bool follows_line = above != NULL && above->at.source == line->at.source;
        add_devices(&devices, line->text);
        if (line->kind == REMARK_LABEL && follows_line && !is_device(&devices, line->text) &&
            !has_empty_line_between(above->at, line->at)) {
            struct finding *finding =
                diag_report(diag, DIAG_UNENDED_STANZA, line->at,
                            "AIX ends a stanza at an empty line, and there is none before '%.*s'",
                            SHOWN(line->text));
            diag_offer_fix(diag, finding, origin_end(origin_lines(above->at)), STR("\n"));
        }
        above = line;
    }
    table_free(&devices);
}

void stanza_check(const struct parse_job *job, const struct db *db)
{
    const struct stanza_dialect *dialect = stanza_dialect(job->dialect);
    struct diag *diag = job->reader->diag;
    bool conflib = dialect_is_conflib(dialect);

    if (job->options->is_found_ini)
        return;
    if (!dialect_is_ini(dialect) && job->dialect != STANZA_MQ)
        check_encodings(job->reader, conflib ? "conflib" : "AIX", conflib);
    for (size_t i = 0; i < db->entries.count; i++) {
        check_key(diag, &db->entries.items[i]);
        check_inline_comment(diag, dialect, &db->entries.items[i]);
    }
    if (conflib)
        check_conflib(diag, db);
    if (dialect->repeated_key != REPEATED_KEY_ADDS)
        check_repeated_keys(diag, db);
    if (dialect->repeated_label == REPEATED_LABEL_IS_FAULT ||
        dialect->repeated_label == REPEATED_LABEL_IS_IGNORED)
        check_repeated_labels(diag, db);
    if (dialect->needs_empty_lines)
        check_empty_lines(diag, db);
}

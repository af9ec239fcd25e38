/* Checks of a resource file's lines and names. */
#include "lint/xrm.h"

#include "db/xrm.h"
#include "parser/xrm.h"
#include "parser/xrm_directive.h"
#include "parser/xrm_line.h"

struct line_checker {
    struct xrm_checker shared;
    struct diag *diag;
    const struct db *db;
    unsigned arm;          /* of a conditional, as the parser numbers them */
    struct table settings; /* the last entry by source, arm and name */
    struct arena keys;
    bool has_noted_cpp;
};

static struct str line_after(struct origin at)
{
    struct str rest = str_skip(at.source->text, origin_lines(at).end);

    return str_cut(&rest, '\n');
}

static bool is_entry_line(struct str line)
{
    return xrm_cut_line(&line).kind == XRM_ENTRY;
}

static void check_comment_continuation(const struct line_checker *checker, struct origin at)
{
    struct str text = origin_text(at), line = str_cut(&text, '\n');

    /* cpp's reader has joined the lines already. There the last one tells what was swallowed. */
    struct str swallowed = checker->shared.uses_cpp
                               ? str_skip(origin_text(at), str_find_last(origin_text(at), '\n') + 1)
                               : line_after(at);
    line = str_rtrim(line, is_blank);
    if (!str_ends(line, "\\") || !is_entry_line(swallowed) ||
        str_has(str_head(swallowed, str_find(swallowed, ':')), '<'))
        return;

    struct origin backslash = origin_of(at.source, str_skip(line, line.len - 1));
    struct finding *finding =
        diag_report(checker->diag, DIAG_COMMENT_CONTINUATION, backslash,
                    "this backslash makes cpp swallow the entry after the comment");
    while (str_ends(line, "\\") || is_blank(str_last(line)))
        line.len--;
    backslash.start = origin_of(at.source, line).end;
    if (!checker->shared.uses_cpp)
        diag_offer_fix(checker->diag, finding, backslash, STR(""));
}

static void note_need_of_cpp(struct line_checker *checker, struct origin at)
{
    if (!checker->has_noted_cpp)
        diag_report(
            checker->diag, DIAG_NEEDS_CPP, at,
            "only xrdb understands this line; a program that reads the file itself does not");
    checker->has_noted_cpp = true;
}

static void check_comment(struct line_checker *checker, const struct remark *comment)
{
    if (!str_starts(comment->text, "!")) {
        note_need_of_cpp(checker, comment->at);
        return;
    }
    if (!checker->shared.may_meet_cpp)
        return;

    struct origin indentation = origin_of(comment->at.source, origin_indentation(comment->at));
    if (indentation.end > indentation.start && indentation.end == comment->at.start)
        diag_offer_fix(checker->diag,
                       diag_report(checker->diag, DIAG_INDENTED_COMMENT, comment->at,
                                   "xrdb does not take an indented ! for a comment"),
                       indentation, STR(""));
    check_comment_continuation(checker, comment->at);
    xrm_check_comment_tokens(&checker->shared, comment->at);
}

/* The directive that an unknown word is a slip for, or DIRECTIVE_UNKNOWN. */
static enum directive guess_directive(struct str word)
{
    for (enum directive directive = 0; directive < DIRECTIVE_COUNT; directive++) {
        const struct directive_info *info = xrm_directive_info(directive);
        /* "#ifdefCOLOR" lacks a blank, but "#included" may be a comment. */
        bool lacks_blank = directive != DIRECTIVE_INCLUDE && str_starts(word, info->word);

        if (info->is_suggested && (lacks_blank || str_resembles(word, str_of(info->word))))
            return directive;
    }
    return DIRECTIVE_UNKNOWN;
}

static void check_hash_comment(const struct line_checker *checker, const struct remark *line)
{
    struct str text = origin_text(line->at);
    struct origin hash = origin_of(line->at.source, str_head(text, 1));
    enum directive meant =
        is_letter(str_at(text, 1)) ? guess_directive(line->text) : DIRECTIVE_UNKNOWN;

    if (meant != DIRECTIVE_UNKNOWN) {
        diag_report(checker->diag,
                    meant == DIRECTIVE_INCLUDE ? DIAG_INCLUDE_IGNORED_BY_X : DIAG_HASH_COMMENT,
                    line->at, "#%.*s is no directive, so the line is ignored; did you mean #%s?",
                    SHOWN(line->text), xrm_directive_info(meant)->word);
        return;
    }
    if (!checker->shared.may_meet_cpp)
        return;
    struct finding *finding = diag_report(checker->diag, DIAG_HASH_COMMENT, line->at,
                                          "# starts a directive for cpp, not a comment");
    if (!str_has_text(text, "/*") && !str_ends(str_trim(text), "\\"))
        diag_offer_fix(checker->diag, finding, hash, STR("!"));
}

static void check_directive(struct line_checker *checker, const struct remark *directive)
{
    if (directive->code == DIRECTIVE_UNKNOWN)
        check_hash_comment(checker, directive);
    else if (directive->code != DIRECTIVE_INCLUDE)
        note_need_of_cpp(checker, directive->at);
}

static void check_definition(struct line_checker *checker, const struct remark *definition)
{
    table_put(&checker->shared.macros, definition->text, NULL, NULL);
    if (definition->at.source->kind != SOURCE_ARGUMENT && checker->shared.may_meet_cpp)
        xrm_check_macro_tokens(&checker->shared, definition);
}

/* A macro that takes arguments, or that brings its own colon, is in the name on purpose. */
static void check_macro_use(const struct line_checker *checker, const struct remark *use)
{
    if (use->next_entry == checker->db->entries.count)
        return;

    const struct entry *entry = &checker->db->entries.items[use->next_entry];
    bool in_name = use->at.source == entry->origin.source && use->at.start >= entry->origin.start &&
                   use->at.end < entry->value_start;
    if (in_name && str_eq(origin_text(use->at), use->text) && !str_has(use->detail, ':') &&
        str_at(use->at.source->text, use->at.end) != '(')
        diag_report(checker->diag, DIAG_MACRO_IN_NAME, use->at,
                    "the macro %.*s, from %s:%zu, makes this name '%.*s'", SHOWN(use->text),
                    PLACE(use->related), SHOWN(entry->name));
}

static void check_remark(struct line_checker *checker, const struct remark *remark)
{
    if (remark->kind == REMARK_COMMENT)
        check_comment(checker, remark);
    else if (remark->kind == REMARK_DIRECTIVE)
        check_directive(checker, remark);
    else if (remark->kind == REMARK_ARM)
        checker->arm = remark->code;
    else if (remark->kind == REMARK_DEFINITION)
        check_definition(checker, remark);
    else if (remark->kind == REMARK_MACRO_USE)
        check_macro_use(checker, remark);
    else if (remark->kind == REMARK_JOINT && checker->shared.may_meet_cpp)
        xrm_check_joint(&checker->shared, remark);
}

static void check_duplicate(struct line_checker *checker, const struct entry *entry)
{
    const size_t context[] = {entry->origin.source->number, checker->arm};
    struct buf *key = &checker->shared.scratch;

    buf_set(key, TABLE_KEY(context));
    buf_add(key, entry->name);
    /* An entry that nothing overrides cannot be the earlier of two, and need not be remembered. */
    struct table_item *item =
        entry_is_live(entry) ? table_find(&checker->settings, buf_str(key))
                             : table_put(&checker->settings, buf_str(key), &checker->keys, NULL);
    if (item == NULL)
        return;

    const struct entry *earlier =
        item->index > 0 ? &checker->db->entries.items[item->index - 1] : NULL;
    if (earlier != NULL && earlier->origin.start < entry->origin.start &&
        !str_eq(earlier->value, entry->value))
        diag_report(checker->diag, DIAG_DUPLICATE, entry->origin,
                    "%.*s is set again, which overrides '%.*s' from line %zu", SHOWN(entry->name),
                    SHOWN(earlier->value), origin_position(earlier->origin).line);
    item->index = (size_t)(entry - checker->db->entries.items) + 1;
}

static bool is_not_upper(char c)
{
    return !is_upper(c);
}

/* All lower case is the program's name, except for the libraries, which have only their class. */
static struct str right_class(struct str component, bool is_first)
{
    struct str classes = str_of(is_first ? "Xft Xcursor XTerm UXTerm URxvt Rxvt Emacs XClock XCalc "
                                           "XLoad XLogo XConsole XFontSel "
                                           "XClipboard XScreenSaver Xmessage Xman Xedit XDvi VT100"
                                         : "VT100");

    if (!is_one_of(to_upper(component.ptr[0]), is_first ? "XUREV" : "V"))
        return STR("");
    while (classes.len > 0) {
        struct str class = str_cut(&classes, ' ');
        if (str_eq_nocase(component, class) && !str_eq(component, class) &&
            (!str_all(component, is_not_upper) || str_in(class, "Xft Xcursor")))
            return class;
    }
    return STR("");
}

static void check_classes(const struct line_checker *checker, const struct entry *entry)
{
    struct str written = origin_text(entry->origin);

    for (struct str rest = entry->name; rest.len > 0;) {
        bool is_first = rest.len == entry->name.len;
        struct xrm_component component = xrm_cut_component(&rest);
        struct str class = right_class(component.text, is_first && !component.loose);
        if (class.len == 0 || rest.len == 0)
            continue;

        struct str place =
            str_head(str_skip(written, (size_t)(component.text.ptr - entry->name.ptr)), class.len);
        bool is_written_so = str_eq(place, component.text);
        struct origin at = is_written_so ? origin_of(entry->origin.source, place) : entry->origin;
        struct finding *finding = diag_report(checker->diag, DIAG_CLASS_CASE, at,
                                              "%.*s matches nothing: the class is %.*s",
                                              SHOWN(component.text), SHOWN(class));
        if (is_written_so)
            diag_offer_fix(checker->diag, finding, at, class);
    }
}

static bool is_standard_name_byte(char c)
{
    return is_word(c) || is_one_of(c, "-.*?");
}

static void check_name(struct diag *diag, const struct entry *entry)
{
    struct str name = entry->name;
    size_t equals = str_find(name, '=');

    if (str_all(name, is_standard_name_byte))
        return;
    if (str_has_text(name, "\xc2\xa0"))
        diag_report(diag, DIAG_MISTAKEN_NAME, entry->origin,
                    "this name has a no-break space in it, so no program will ask for it");
    else if (equals + 1 < name.len && !is_one_of(str_at(name, equals - 1), "-.>"))
        diag_report(diag, DIAG_MISTAKEN_NAME, entry->origin,
                    "= does not assign: the name runs on to the colon, and is '%.*s'", SHOWN(name));
    else
        diag_report(diag, DIAG_NAME_CHARS, entry->origin,
                    "Xlib accepts the name '%.*s', but the standard and other libraries do not",
                    SHOWN(name));
}

static bool looks_like_event(struct str name)
{
    return str_find(name, '<') < str_find(name, '>') && str_has(name, '>');
}

/* A line of a translation table that was cut off reads as an entry named like "Ctrl<Key>a". */
static void check_missing_backslash(const struct line_checker *checker, const struct entry *before,
                                    const struct entry *entry)
{
    struct str written = origin_text(before->origin), leaf = xrm_last_component(before->name);
    bool is_table = str_ends(leaf, "ranslations") || str_ends(leaf, "ccelerators") ||
                    looks_like_event(before->name) || str_starts(before->value, "#override");

    if (!is_table || before->origin.source != entry->origin.source ||
        origin_lines(before->origin).end != origin_lines(entry->origin).start ||
        str_ends(str_rtrim(written, is_blank), "\\"))
        return;
    struct origin end = origin_end(before->origin);
    struct finding *finding = diag_report(
        checker->diag, DIAG_BROKEN_CONTINUATION, end,
        "the table ends here for lack of a backslash, and its next line becomes an entry");
    if (str_ends(written, "\\n"))
        diag_offer_fix(checker->diag, finding, end, STR("\\"));
}

static void check_entry(struct line_checker *checker, size_t index)
{
    const struct entry *entry = &checker->db->entries.items[index];

    if (index > 0 && looks_like_event(entry->name))
        check_missing_backslash(checker, entry - 1, entry);
    check_name(checker->diag, entry);
    check_duplicate(checker, entry);
    check_classes(checker, entry);
    xrm_check_value(&checker->shared, entry);
    if (checker->shared.may_meet_cpp)
        xrm_check_tokens(&checker->shared, entry->origin);
}

void xrm_check(const struct parse_job *job, const struct db *db)
{
    struct diag *diag = job->reader->diag;
    struct line_checker checker = {
        .shared = {.diag = diag, .uses_cpp = xrm_uses_cpp(job)}, .diag = diag, .db = db};
    size_t remark = 0;

    checker.shared.may_meet_cpp =
        checker.shared.uses_cpp || !xrm_is_app_defaults(job->reader->arena, job->source);
    check_encodings(job->reader, "Xlib", false);
    for (size_t i = 0; i <= db->entries.count; i++) {
        for (; remark < db->remarks.count && db->remarks.items[remark].next_entry == i; remark++)
            check_remark(&checker, &db->remarks.items[remark]);
        if (i < db->entries.count)
            check_entry(&checker, i);
    }
    table_free(&checker.shared.macros);
    buf_free(&checker.shared.scratch);
    table_free(&checker.settings);
    arena_free(&checker.keys);
}

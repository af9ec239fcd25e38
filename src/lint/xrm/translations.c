/* Reports the faults of translation tables, each at the place in the file where it was written. */
#include "db/xrm.h"
#include "lint/xrm/checker.h"
#include "lint/xrm/translation_table.h"

/* Follows a value through the text that it was made from. It only ever moves forward. */
struct tracker {
    struct str value, written;
};

static struct str skip_layout(struct str written)
{
    do
        written = str_ltrim(written, is_blank);
    while (str_eat(&written, "\\\n"));
    return written;
}

/* Removes what stands for one byte of a value, and returns that byte. */
static char cut_written_byte(struct str *written)
{
    bool is_escape = str_eat(written, "\\");
    struct str digits = str_head(*written, 3);
    char byte = str_at(*written, 0);

    if (is_escape && str_span(digits, is_octal) == 3) {
        *written = str_skip(*written, 3);
        return (char)(str_cut_digits(&digits, 8, NULL) & 0xff);
    }
    *written = str_skip(*written, 1);
    return (char)(is_escape && byte == 'n' ? '\n' : byte);
}

/*
 * Advances to `place` in the value. Blanks are passed over on both sides, since cpp changes them.
 * After a macro the two texts part, and the tracker stays at the macro and returns false.
 */
static bool track_to(struct tracker *tracker, const char *place)
{
    for (;;) {
        tracker->value = str_ltrim(tracker->value, is_blank);
        tracker->written = skip_layout(tracker->written);
        if (tracker->value.ptr >= place)
            return true;

        struct str rest = tracker->written;
        char byte = cut_written_byte(&rest);
        if (byte == tracker->value.ptr[0])
            tracker->value = str_skip(tracker->value, 1);
        else if (!is_blank(byte))
            return false;
        tracker->written = rest;
    }
}

static void describe(const struct translation_fault *fault, struct buf *out)
{
    static const struct {
        const char *before_word, *after_word; /* NULL after a text that shows no word */
    } texts[] = {
        [TRANSLATION_EMPTY_LINE] = {"this \\n leaves an empty line", NULL},
        [TRANSLATION_NO_EVENT] = {"an event such as <Key> is missing", NULL},
        [TRANSLATION_BAD_MODIFIER] = {"'", "' is no modifier"},
        [TRANSLATION_BAD_TYPE] = {"'", "' is no event type"},
        [TRANSLATION_UNCLOSED_TYPE] = {"'>' must come straight after '", "'"},
        [TRANSLATION_BAD_COUNT] = {"'", "' is no count, such as (2) or (2+)"},
        [TRANSLATION_BAD_KEY] = {"'", "' is no key's name"},
        [TRANSLATION_BAD_DETAIL] = {"'", "' is no detail of this event"},
        [TRANSLATION_UNCLOSED_QUOTE] = {"a quote is not closed", NULL},
        [TRANSLATION_NO_COLON] = {"':' must follow the event", NULL},
        [TRANSLATION_NO_ARGUMENTS] = {"'(' must come straight after the action '", "'"},
        [TRANSLATION_NO_ACTION] = {"this is no action", NULL},
        [TRANSLATION_UNCLOSED_ARGUMENTS] = {"the action '", "' lacks its ')'"},
        [TRANSLATION_LONG_NAME] = {"a name is too long", NULL},
        [TRANSLATION_NO_NEWLINE] = {"\\n is missing before this binding", NULL},
    };

    bool follows_remark = str_starts(fault->binding, "! ") || str_starts(fault->binding, "# ");

    if (follows_remark && !str_has(fault->binding, '<')) {
        buf_puts(out, "a comment cannot stand inside a value");
        return;
    }
    /* Other programs write "Ctrl+Shift". The fault's word is empty, and lies where Xt stopped. */
    if (fault->kind == TRANSLATION_NO_EVENT && str_has(fault->binding, '<') &&
        str_starts(str_between(fault->word.ptr, str_end(fault->binding)), "+")) {
        buf_puts(out, "a '+' stands where a blank should");
        return;
    }
    buf_puts(out, texts[fault->kind].before_word);
    if (texts[fault->kind].after_word != NULL)
        buf_printf(out, "%.*s%s", SHOWN(fault->word), texts[fault->kind].after_word);
}

/* Puts "\n" after the binding before, and so in front of any backslash that ends its line. */
static void offer_newline(struct diag *diag, struct finding *finding, const struct entry *entry,
                          struct origin binding)
{
    struct str before = origin_text(entry_value_origin(entry));

    before = str_rtrim(str_head(before, binding.start - entry->value_start), is_blank);
    if (str_ends(before, "\\\n"))
        before.len -= 2;

    struct origin gap = origin_end(origin_of(binding.source, before));
    diag_offer_fix(diag, finding, gap, STR("\\n"));
}

static void report(struct xrm_checker *checker, const struct entry *entry, struct tracker *tracker,
                   const struct translation_fault *fault)
{
    bool is_found = track_to(tracker, fault->word.ptr);
    struct str written = str_head(tracker->written, fault->word.len);
    bool is_written_so = is_found && str_eq(written, fault->word);
    struct origin at =
        origin_of(entry->origin.source, str_head(written, is_written_so ? written.len : 0));
    struct buf text = {0}, meant = {0};

    describe(fault, &text);
    if (fault->kind == TRANSLATION_BAD_KEY)
        keysym_suggest(fault->word, &meant);
    else if (str_has(fault->binding, '<'))
        buf_add(&meant, translations_suggest(fault));
    buf_puts(&text, ", so Xt drops the whole table");
    if (meant.len > 0)
        buf_printf(&text, "; did you mean %s?", buf_cstr(&meant));

    struct finding *finding =
        diag_report(checker->diag, DIAG_BAD_TRANSLATIONS, at, "%s", buf_cstr(&text));
    if (is_written_so && fault->kind == TRANSLATION_NO_NEWLINE)
        offer_newline(checker->diag, finding, entry, at);
    else if (is_written_so && meant.len > 0 && str_eq_nocase(buf_str(&meant), fault->word))
        diag_offer_fix(checker->diag, finding, at, buf_str(&meant));
    buf_free(&text);
    buf_free(&meant);
}

/* Programs have tables under names of their own too, but "showAccelerators" is a switch. */
static bool is_table(const struct entry *entry)
{
    struct str leaf = xrm_last_component(entry->name);

    if (!str_ends(leaf, "ranslations") && !str_ends(leaf, "ccelerators"))
        return false;
    return str_in(leaf, "translations Translations baseTranslations BaseTranslations "
                        "accelerators Accelerators") ||
           str_has(entry->value, '<');
}

static bool may_be_macro(const struct translation_fault *fault)
{
    return fault->kind == TRANSLATION_BAD_MODIFIER || fault->kind == TRANSLATION_BAD_KEY ||
           fault->kind == TRANSLATION_NO_ARGUMENTS;
}

static bool reaches_typing(struct xrm_checker *checker, const struct program *program)
{
    const struct row_list *rows = readers_reach(&checker->readers, program, checker->readers.name);

    for (size_t i = 0; i < rows->count; i++)
        if (rows->items[i]->trait == TRAIT_TYPING)
            return true;
    return false;
}

/* The program in which the line replaces the bindings that let the user type, or NULL. */
static const struct program *find_typing_program(struct xrm_checker *checker)
{
    const struct program *program = checker->readers.program;

    if (program != NULL)
        return reaches_typing(checker, program) ? program : NULL;
    /* In an app-defaults file, a line that names no program is for the file's own. */
    if (!checker->may_meet_cpp)
        return NULL;
    for (size_t i = 0; (program = readers_terminal(&checker->readers, i)) != NULL; i++)
        if (reaches_typing(checker, program))
            break;
    return program;
}

/* Xt takes a table with no directive, or with one that it does not know, for "#replace". */
static void check_directive(struct xrm_checker *checker, const struct entry *entry)
{
    struct str table = str_trim(entry->value);

    if (!str_has(table, '<') || checker->readers.name.len == 0)
        return;
    if (str_starts(table, "#override") || str_starts(table, "#augment") ||
        str_starts(table, "#replace"))
        return;
    if (str_has_text(table, "insert()") || str_has_text(table, "-bit("))
        return;

    const struct program *program = find_typing_program(checker);
    if (program != NULL)
        diag_report(checker->diag, DIAG_BAD_VALUE, entry_value_origin(entry),
                    "this table replaces all of %.*s's bindings, so typing does nothing; "
                    "start it with #override",
                    SHOWN(program->title));
}

void xrm_check_translations(struct xrm_checker *checker, const struct entry *entry)
{
    if (!is_table(entry))
        return;

    struct tracker tracker = {entry->value, origin_text(entry_value_origin(entry))};
    struct str rest = translations_skip_directive(entry->value);
    struct translation_fault fault;
    bool is_sound = true;

    while (translations_next_fault(&rest, &fault)) {
        /* A backslash too many draws the next resource in, which is a broken continuation. */
        bool is_next_resource = rest.len == 0 && xrm_resource_in_table(fault.binding).len > 0;
        bool is_excused = is_next_resource || (checker->lacks_include && may_be_macro(&fault));

        is_sound = false;
        if (!is_excused)
            report(checker, entry, &tracker, &fault);
        /* What has no event left in it is not worth a finding for each of its lines. */
        if (!str_has(rest, '<'))
            break;
    }
    if (is_sound)
        check_directive(checker, entry);
}

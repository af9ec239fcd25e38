/*
 * A value can hide any byte in an octal escape, and that is how it gets past xrdb's preprocessor.
 * To cpp, the digits of an escape and the letters after them are one number, in which nothing
 * expands. So it is enough to escape the first byte of a macro's name, or the second of a comment's
 * opener. Text between paired quotes is left alone by cpp, and needs no escapes.
 */
#include "output/xrm.h"

#include "db/xrm.h"
#include "output/write.h"

/* Whether the name would pass for a comment, a directive, indentation or a byte-order mark. */
static bool has_misleading_start(struct str name)
{
    if (is_word(name.ptr[0]))
        return false;
    if (name.ptr[0] == '/')
        return !is_word(str_at(name, 1));
    return is_one_of(name.ptr[0], "!# \t\xef\xfe\xff");
}

void xrm_add_name(struct buf *out, struct str name)
{
    /* A leading dot means nothing. */
    if (has_misleading_start(name))
        buf_putc(out, '.');
    buf_add(out, name);
}

/* With no branch, a compiler can test a fixed number of bytes at once. */
static inline bool has_control_or_backslash(const char *bytes, size_t count)
{
    unsigned char found = 0;

    for (size_t i = 0; i < count; i++) {
        unsigned char c = (unsigned char)bytes[i];

        found |= (unsigned char)((c < ' ') | (c == '\177') | (c == '\\'));
    }
    return found != 0;
}

/* Whether it is quick to see that the value can be written as it is. */
static bool is_plain(struct str value)
{
    enum { STEP = 16 };

    if (is_blank(str_at(value, 0)) || is_blank(str_last(value)))
        return false;
    if (value.len < STEP)
        return !has_control_or_backslash(value.ptr, value.len);

    /* The last step may overlap the one before it. */
    size_t last = value.len - STEP;
    for (size_t i = 0; i < last; i += STEP)
        if (has_control_or_backslash(value.ptr + i, STEP))
            return false;
    return !has_control_or_backslash(value.ptr + last, STEP);
}

static void add_byte(struct buf *out, struct str value, size_t index)
{
    char c = value.ptr[index];
    bool is_first = index == 0;
    bool is_last = index + 1 == value.len;
    bool is_invisible = is_blank(c) ? is_last : is_control(c);

    if (c == '\n') {
        buf_puts(out, "\\n");
    } else if (is_invisible) {
        buf_add_octal(out, c);
    } else {
        if (c == '\\' || (is_blank(c) && is_first))
            buf_putc(out, '\\');
        buf_putc(out, c);
    }
}

void xrm_add_value(struct buf *out, struct str value)
{
    if (is_plain(value)) {
        buf_add(out, value);
        return;
    }
    for (size_t i = 0; i < value.len; i++)
        add_byte(out, value, i);
}

static bool is_name_byte(char c)
{
    return is_word(c) || c == '$';
}

/* A compiler may define any name that starts with two underscores. */
static bool may_be_macro(struct str word, const struct table *macros)
{
    if (macros != NULL && table_find(macros, word) != NULL)
        return true;
    return str_starts(word, "__") || xrm_is_display_symbol(word) ||
           str_in(word, "linux unix i386 _LP64 _ILP32 _STDC_PREDEF_H _Pragma");
}

/* Whether cpp may change the byte at `index`, or what it starts, outside quotes. */
static bool is_damaged(struct str text, size_t index, const struct table *macros)
{
    struct str rest = str_skip(text, index);
    char c = rest.ptr[0];
    char before = str_at(text, index - 1);

    if (is_name_byte(c))
        return !is_name_byte(before) &&
               may_be_macro(str_head(rest, str_span(rest, is_name_byte)), macros);
    switch (c) {
    case '\t':
        return true;
    case ' ':
        return before == ' ';
    case '/':
    case '*':
        return before == '/';
    case '\\':
        /* It would join the next line, or start a universal character name. */
        return rest.len == 1 || to_lower(rest.ptr[1]) == 'u';
    default:
        return false;
    }
}

/* How many bytes from `index` on have to be written in octal. */
static size_t length_to_escape(struct str text, size_t index, const struct table *macros)
{
    if (!is_ascii(text.ptr[index]))
        return utf8_c_letter_length(str_skip(text, index));
    return is_quote(text.ptr[index]) || is_damaged(text, index, macros) ? 1 : 0;
}

/* The length of the quoted text that starts at `index`, with both quotes, or else 0. */
static size_t quoted_length(struct str text, size_t index)
{
    struct str inside = str_skip(text, index + 1);
    char quote = text.ptr[index];

    if (!is_quote(quote))
        return 0;
    /* R"...", a raw string, has rules of its own. */
    if (quote == '"' && str_at(text, index - 1) == 'R')
        return 0;
    size_t closing = str_find(inside, quote);
    return closing < inside.len ? closing + 2 : 0;
}

/* Some preprocessors replace a trigraph, even between quotes, and the others warn of it. */
static bool is_middle_of_trigraph(struct str text, size_t index)
{
    return str_at(text, index - 1) == '?' && text.ptr[index] == '?' &&
           is_one_of(str_at(text, index + 1), "=/'()!<>-");
}

void xrm_add_cpp_safe_value(struct buf *out, struct str value, const struct table *macros,
                            unsigned escaping)
{
    bool is_cautious = (escaping & ESCAPE_CAUTIOUSLY) != 0;
    bool spares_letters = (escaping & ESCAPE_NO_LETTERS) != 0;
    size_t quoted = 0;  /* how many more bytes lie between paired quotes */
    size_t escaped = 0; /* how many more have to be in octal */

    for (size_t i = 0; i < value.len; i++) {
        if (quoted == 0 && !is_cautious)
            quoted = quoted_length(value, i);
        bool is_spared = quoted > 0 || (spares_letters && !is_ascii(value.ptr[i]));
        if (!is_spared && escaped == 0)
            escaped = length_to_escape(value, i, macros);

        if (escaped > 0 || is_middle_of_trigraph(value, i) || (is_cautious && value.ptr[i] == '\n'))
            buf_add_octal(out, value.ptr[i]);
        else
            add_byte(out, value, i);

        if (quoted > 0)
            quoted--;
        if (escaped > 0)
            escaped--;
    }
}

static void check_cpp_safe_name(struct diag *diag, const struct entry *entry)
{
    for (size_t i = 0; i < entry->name.len; i++) {
        if (entry->name.ptr[i] != '\\' && length_to_escape(entry->name, i, NULL) > 0) {
            diag_report(
                diag, DIAG_DOUBT, entry->origin,
                "cpp may change the name '%.*s', and a name has no escapes; load the result "
                "with xrdb -nocpp",
                SHOWN(entry->name));
            return;
        }
    }
}

/* Such a name could make the file pass for a stanza file. */
static bool has_misleading_name(const struct listing *listing)
{
    enum { OPENING_ROWS = 1000 };

    for (size_t i = 0; i < listing->count && i < OPENING_ROWS; i++) {
        struct str name = listing->items[i].entry->name;
        if (str_has_text(name, " =") || is_one_of(name.ptr[0], ";\r\v\f") ||
            (name.ptr[0] == '*' && !is_word(name.ptr[1]) && name.ptr[1] != '?'))
            return true;
    }
    return false;
}

/* In sorted order, each entry and then its text lie somewhere else in memory. */
static const struct entry *entry_at(const struct listing *listing, size_t index)
{
    enum { AHEAD = 16 };

    if (index + AHEAD < listing->count) {
        PREFETCH(listing->items[index + AHEAD].entry);
        PREFETCH(&listing->items[index + AHEAD].entry->flags);
        PREFETCH(listing->items[index + AHEAD / 2].entry->name.ptr);
        PREFETCH(str_end(listing->items[index + AHEAD / 2].entry->value));
    }
    return listing->items[index].entry;
}

/* A swatch is made of control characters, so those of the line itself are made visible here. */
static void add_swatch(struct out *out, size_t line_start, struct str value,
                       color_reader *read_color)
{
    struct pen pen = {&out->buf, true};
    struct buf line = {0};

    buf_set(&line, str_skip(buf_str(&out->buf), line_start));
    out->buf.len = line_start;
    out->is_trusted = true;
    pen_write(pen, INK_PLAIN, buf_str(&line));
    swatch_draw(pen, value, read_color);
    buf_free(&line);
}

void xrm_write(struct out *out, const struct listing *listing, const struct write_style *style)
{
    for (size_t i = 0; i < listing->count && style->cpp_safe; i++)
        check_cpp_safe_name(style->diag, listing->items[i].entry);
    if (style->to_reload && has_misleading_name(listing))
        buf_puts(&out->buf, "! resq: format=xlib\n");
    for (size_t i = 0; i < listing->count && !style->diag->failed; i++) {
        const struct entry *entry = entry_at(listing, i);
        size_t line_start = out->buf.len;

        write_margin(&out->buf, listing->items[i], style, '!');
        xrm_add_name(&out->buf, entry->name);
        buf_puts(&out->buf, ":\t");
        if (style->cpp_safe)
            xrm_add_cpp_safe_value(&out->buf, entry->value, NULL, ESCAPE_DAMAGE);
        else
            xrm_add_value(&out->buf, entry->value);
        if (style->read_color != NULL)
            add_swatch(out, line_start, entry->value, style->read_color);
        buf_putc(&out->buf, '\n');
        out_drain(out);
    }
}

#include "parser/cpp/emit.h"

/* Whether cpp leaves alone the name that starts `text`, and there is nothing to say about it. */
static bool starts_with_plain_name(const struct macros *macros, struct str text)
{
    struct str name = str_head(text, str_span(text, cpp_is_name_byte));
    char next = str_at(text, name.len);

    /* The name may go on with a letter beyond ASCII. */
    if (!is_ascii(next) || next == '\\')
        return false;
    return cpp_find_macro(macros, name) == NULL && cpp_find_doubt(macros, name) == NULL &&
           cpp_classify_name(name) == PREDEFINED_NOT;
}

/* The length of the text before the next white space if it comes out as it goes in, or else 0. */
static size_t plain_word_length(const struct macros *macros, struct str text)
{
    for (size_t i = 0; i < text.len; i++) {
        char c = text.ptr[i];

        if (!cpp_is_significant(macros, c))
            continue;
        if (is_space(c))
            return i;
        if (!cpp_is_name_byte(c))
            return 0;

        bool starts_name = i == 0 || !cpp_is_name_byte(text.ptr[i - 1]);
        if (starts_name && !starts_with_plain_name(macros, str_skip(text, i)))
            return 0;
    }
    return 0;
}

/*
 * Most lines are nothing but plain words and the blanks between them. This copies those that open
 * the line, without taking them apart into tokens, and returns whether there were any. It stops
 * before white space.
 */
static bool copy_plain_words(struct expander *expander, struct buf *out)
{
    struct lexer *lexer = &expander->file->lexer;
    bool has_copied = false;

    for (;;) {
        struct str text = str_ltrim(lexer->rest, is_blank);
        struct str word = str_head(text, plain_word_length(expander->macros, text));

        if (word.len == 0)
            return has_copied;
        if (has_copied)
            buf_putc(out, ' ');
        buf_add(out, word);
        lexer->rest = str_skip(text, word.len);
        expander->written = str_between(expander->written.ptr, lexer->rest.ptr);
        has_copied = true;
    }
}

/* Whether an expansion has put two tokens side by side that were not written so. */
static bool is_joint(struct token left, struct token right)
{
    if (left.kind == TOKEN_END || left.kind == TOKEN_SPACE || right.kind == TOKEN_SPACE)
        return false;
    return left.ptr + left.len != right.ptr;
}

static void add_token(struct expander *expander, struct buf *out, struct token last,
                      struct token token)
{
    if (expander->hazards != NULL && is_joint(last, token))
        hazards_see_joint(expander->hazards, last, token, cpp_invocation_origin(expander));
    if (!expander->with_damage) {
        buf_add(out, token_text(token));
        return;
    }
    if (is_joint(last, token) && cpp_separates(last, token))
        buf_putc(out, ' ');
    cpp_add_damaged(out, token);
}

/* A line may be as long as it was written. The limit is on what expansion adds. */
static void check_length(struct expander *expander, size_t length)
{
    if (length > MAX_LINE_EXPANSION && length > expander->written.len)
        cpp_check_line_limit(expander, length - expander->written.len);
}

void cpp_expand_line(struct expander *expander, struct buf *out)
{
    struct token last = token_of(TOKEN_END, STR(""));

    if (copy_plain_words(expander, out))
        last.kind = TOKEN_OTHER;
    for (;;) {
        struct token token = cpp_next(expander);

        if (token.kind == TOKEN_END)
            break;
        if (token.kind == TOKEN_SPACE && last.kind == TOKEN_SPACE)
            continue;
        /* A blank at the start, after a macro that stands for nothing, matters only to xrdb. */
        if (token.kind == TOKEN_SPACE && last.kind == TOKEN_END && !expander->with_damage)
            continue;
        add_token(expander, out, last, token);
        check_length(expander, out->len);
        last = token;
    }
    if (last.kind == TOKEN_SPACE)
        out->len--;
    cpp_end_line(expander);
}

static struct xrm_line cut_line(const struct cpp_emitter *emitter, struct str text)
{
    return emitter->with_damage ? xrm_cut_xrdb_line(&text) : xrm_cut_line(&text);
}

static void emit_line(struct cpp_emitter *emitter, const struct xrm_line *line,
                      const struct output_line *output)
{
    const struct doubt *doubt = output->arm_doubt != NULL ? output->arm_doubt : output->value_doubt;
    struct entry entry;

    if (line->kind != XRM_ENTRY && line->kind != XRM_NO_COLON)
        return;
    if (emitter->printer != NULL) {
        if (!reader_rejects_line(emitter->entries.job->reader, output->at))
            emitter->printer->take_line(emitter->printer->context, line->text, output->at);
        return;
    }
    if (!xrm_read_entry(&emitter->entries, line, output->at, &entry))
        return;

    const struct sink *sink = emitter->entries.job->sink;
    entry.flags |= ENTRY_PREPROCESSED | emitter->flags;
    if (emitter->with_damage)
        entry.name = xrm_written_name(line);
    if (doubt != NULL) {
        struct remark remark = {
            .kind = REMARK_UNDECIDED, .at = doubt->conditional, .text = doubt->symbol};

        sink_remark(sink, &remark);
        entry.flags |= output->arm_doubt != NULL ? ENTRY_UNDECIDED : ENTRY_UNDECIDED_VALUE;
    }
    sink->entry(sink->context, &entry);
}

static void emit_continued(struct cpp_emitter *emitter)
{
    struct xrm_line line = cut_line(emitter, buf_str(&emitter->continued));

    emit_line(emitter, &line, &emitter->first);
    emitter->continued.len = 0;
}

static void add_continuation(struct cpp_emitter *emitter, const struct output_line *output)
{
    struct output_line *first = &emitter->first;

    if (first->value_doubt == NULL)
        first->value_doubt = output->value_doubt != NULL ? output->value_doubt : output->arm_doubt;
    buf_putc(&emitter->continued, '\n');
    buf_add(&emitter->continued, output->text);
    if (!str_ends_in_lone_backslash(output->text))
        emit_continued(emitter);
}

void cpp_emit(struct cpp_emitter *emitter, const struct output_line *output)
{
    if (emitter->continued.len > 0) {
        add_continuation(emitter, output);
        return;
    }

    /* Xlib continues only a value. xrdb continues any line, even a comment. */
    struct xrm_line line = cut_line(emitter, output->text);
    bool can_continue = line.kind == XRM_ENTRY || emitter->with_damage;
    if (can_continue && str_ends_in_lone_backslash(output->text)) {
        buf_add(&emitter->continued, output->text);
        emitter->first = *output;
    } else {
        emit_line(emitter, &line, output);
    }
}

void cpp_emitter_finish(struct cpp_emitter *emitter)
{
    if (emitter->continued.len > 0)
        emit_continued(emitter);
    xrm_emitter_free(&emitter->entries);
    buf_free(&emitter->continued);
}

#include "parser/cpp/emit.h"

#include "db/xrm.h"

void cpp_emitter_init(struct cpp_emitter *emitter, const struct parse_job *job,
                      const struct cpp_printer *printer)
{
    *emitter = (struct cpp_emitter){.printer = printer,
                                    .with_damage = (job->dialect & XRM_WITH_DAMAGE) != 0};
    xrm_emitter_init(&emitter->entries, job);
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
    if (!xrm_continues(output->text))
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
    if (can_continue && xrm_continues(output->text)) {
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

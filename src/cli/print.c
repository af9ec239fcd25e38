#include "cli/print.h"

#include "matcher/convert.h"
#include "output/xrm.h"

void answer_printer_init(struct answer_printer *printer, const struct output_request *request,
                         struct buf *out, struct diag *diag)
{
    *printer = (struct answer_printer){
        .request = request, .out = out, .script = {.diag = diag, .prefix = request->prefix}};
}

void answer_printer_finish(struct answer_printer *printer)
{
    sh_finish(&printer->script, printer->out);
}

/* Even a record that is not found has something to print, such as the type UNKNOWN. */
static bool has_value(const struct answer *answer)
{
    return answer->found || answer->is_default || answer->entry.value.len > 0;
}

static void end_line(struct answer_printer *printer)
{
    buf_putc(printer->out, printer->request->ends_with_nul ? '\0' : '\n');
}

static void print_text(struct answer_printer *printer, const struct answer *answer)
{
    const struct output_request *request = printer->request;

    /* A list on its own has its terminators already, and a miss on its own is no line at all. */
    if (!request->has_many_answers && (answer->is_list || !has_value(answer))) {
        buf_add(printer->out, answer->entry.value);
        return;
    }
    if (request->has_many_answers && !request->ends_with_nul)
        xrm_add_value(printer->out, answer_value(answer));
    else
        buf_add(printer->out, answer_value(answer));
    end_line(printer);
}

static void print_json(struct buf *out, const struct answer *answer)
{
    struct json json = json_begin(out);
    struct entry entry = answer->entry;

    entry.value = answer_value(answer);
    entry.flags = 0;
    entry_set_layer(&entry, entry_layer(&answer->entry));
    if (answer->path.len > 0)
        json_string(&json, "path", answer->path);
    json_string(&json, "query", answer->query);
    json_boolean(&json, "found", answer->found);
    if (answer->is_default) {
        json_string(&json, "value", entry.value);
    } else if (answer->is_record && entry.scope != NULL) {
        export_json_scope(&json, entry.scope);
        if (entry.scope->origin.source != NULL)
            json_place(&json, entry.scope->origin);
    } else if (answer->found) {
        export_json_entry(&json, &entry);
    }
    json_end(&json);
}

/* A script knows what it asked for, not which entry would answer, so the query gives the name. */
static void print_tsv(struct answer_printer *printer, const struct answer *answer)
{
    struct entry row = {.scope = answer->is_record ? NULL : answer->entry.scope,
                        .name = answer->query,
                        .value = answer_value(answer)};

    if (has_value(answer))
        export_tsv_entry(printer->out, &row);
    if (has_value(answer) || printer->request->has_many_answers)
        buf_putc(printer->out, '\n');
}

static void print_sh(struct answer_printer *printer, const struct answer *answer)
{
    struct entry variable = {.name = answer->is_record ? answer->entry.name : answer->query,
                             .value = answer_value(answer),
                             .origin = answer->entry.origin};

    if (has_value(answer))
        sh_assign(&printer->script, &variable);
}

void print_answer(struct answer_printer *printer, const struct answer *answer)
{
    switch (printer->request->form) {
    case OUTPUT_TEXT:
    case OUTPUT_OSC:
        print_text(printer, answer);
        break;
    case OUTPUT_JSON:
        print_json(printer->out, answer);
        break;
    case OUTPUT_TSV:
        print_tsv(printer, answer);
        break;
    case OUTPUT_SH:
        print_sh(printer, answer);
        break;
    }
}

/* Paths and the names of types are printed as they are; a field's value may span lines. */
static void print_column(struct answer_printer *printer, struct str text, bool is_name)
{
    if (printer->request->form == OUTPUT_TSV)
        export_tsv_field(printer->out, text);
    else if (is_name || printer->request->ends_with_nul)
        buf_add(printer->out, text);
    else
        xrm_add_value(printer->out, text);
}

void print_path(struct answer_printer *printer, struct str path)
{
    if (printer->request->form != OUTPUT_JSON)
        print_column(printer, path, true);
}

void print_path_answer(struct answer_printer *printer, const struct answer *answer)
{
    if (printer->request->form == OUTPUT_JSON) {
        print_json(printer->out, answer);
        return;
    }
    buf_putc(printer->out, '\t');
    print_column(printer, answer->entry.value, answer->is_record);
}

void print_path_end(struct answer_printer *printer)
{
    if (printer->request->form != OUTPUT_JSON)
        end_line(printer);
}

enum listing_purpose showing_for(const struct console *console, const struct out *out)
{
    return wants_color(console, out) ? LISTING_TO_SHOW_IN_COLOR : LISTING_TO_SHOW;
}

void print_listing(struct out *out, const struct listing *listing, enum listing_purpose purpose,
                   const struct format *format, const struct output_request *request,
                   struct diag *diag)
{
    struct write_style style = {
        .diag = diag,
        .dialect = format->dialect,
        .to_reload = purpose == LISTING_TO_RELOAD,
        .with_origin = request->with_origin,
        .cpp_safe = request->cpp_safe,
        .read_color = purpose == LISTING_TO_SHOW_IN_COLOR ? convert_color : NULL,
    };

    if (diag->failed)
        return;
    if (request->form == OUTPUT_TEXT)
        family_of(format)->write(out, listing, &style);
    else
        export_listing(out, listing, request->form, &style, request->prefix);
}

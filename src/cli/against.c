/*
 * dump --against: what differs in meaning between the inputs and a file. The file is read as if it
 * had been named in place of the inputs, and the listings that dump would give are compared.
 */
#include "cli/run.h"
#include "db/compare.h"
#include "db/dt/dt.h"
#include "input/load.h"
#include "matcher/convert.h"
#include "output/xrm.h"
#include "session/session.h"

/*
 * Gives each layer the format that it would have if both sides were merged, and reports a mix of
 * families. Returns whether all now have one format, or the run has failed.
 */
static bool settle_together(struct layers *first, struct layers *second)
{
    struct layers both;
    bool is_uniform = true;

    layers_init(&both, first->request, first->work);
    for (size_t i = 0; i < first->count; i++)
        layers_add(&both, first->items[i].source, first->items[i].label);
    for (size_t i = 0; i < second->count; i++)
        layers_add(&both, second->items[i].source, second->items[i].label);
    if (!both.work->diag.failed && layers_settle(&both)) {
        first->format = second->format = both.format;
        for (size_t i = 0; i < both.count; i++) {
            size_t place = both.items[i].position;
            struct layer *layer =
                place < first->count ? &first->items[place] : &second->items[place - first->count];

            layer->format = both.items[i].format;
            is_uniform = is_uniform && layer->format == both.format;
        }
    }
    layers_free(&both);
    return is_uniform;
}

/* A copy such as smb.conf.old has to be read like the original, on whichever side it is. */
static bool share_format(struct layers *inputs, struct layers *file)
{
    bool are_resources = layers_are_xrm(inputs) && layers_are_xrm(file);

    if (!are_resources && !settle_together(inputs, file))
        settle_together(file, inputs);
    return !inputs->work->diag.failed;
}

static bool list_side(struct run *run, const struct layers *layers, struct db *db,
                      struct listing *listing)
{
    struct listing_filter filter = run->request->dump;

    filter.instance = run_instance(run);
    reader_reset_counts(&run->work.reader);
    if (layers_load(layers, db, NULL))
        family_of(layers->format)->list_filtered(&run->work.reader, db, &filter, listing);
    return !run->work.diag.failed;
}

/* Whether programs are known to read the resource, and none of them as a colour. */
static bool is_never_color(struct catalogue *catalogue, struct str name)
{
    struct row_list rows = {0};
    bool is_read = false, is_color = false;

    for (size_t i = 0; i < catalogue_count() && !is_color; i++) {
        catalogue_reach(catalogue, catalogue_at(catalogue, i), name, &rows);
        for (size_t j = 0; j < rows.count; j++) {
            is_read = is_read || !row_is_open_ended(rows.items[j]);
            is_color = is_color || str_has_text(rows.items[j]->type, "color");
        }
    }
    VEC_FREE(&rows);
    return is_read && !is_color;
}

/* "White" and "#ffffff" are one background, but two titles. */
static bool are_same_color(void *catalogue, const struct entry *a, const struct entry *b)
{
    return colors_are_equal(a->value, b->value) && !is_never_color(catalogue, a->name);
}

static void add_scope(struct buf *line, const struct scope *scope)
{
    buf_putc(line, '[');
    if (scope->kind != SCOPE_STANZA)
        buf_printf(line, "%s ", dt_keyword(scope->kind));
    buf_add(line, scope->name);
    if (scope->kind == SCOPE_STANZA && scope->nth > 1)
        buf_printf(line, " #%zu", scope->nth);
    buf_putc(line, ']');
}

/* Each line names its stanza or record, so that it can be understood alone. */
static void add_row(struct buf *line, struct row row, const struct family *family)
{
    const struct entry *entry = row.entry;

    if (row.scope != NULL && row.scope->name.len > 0) {
        add_scope(line, row.scope);
        buf_puts(line, entry != NULL ? " " : "");
    }
    if (entry == NULL)
        return;
    buf_puts(line, (entry->flags & ENTRY_APPEND) != 0 ? "append " : "");
    buf_add(line, entry->name);
    if ((entry->flags & ENTRY_BARE) == 0) {
        buf_puts(line, row.scope != NULL ? family->separator : ":\t");
        xrm_add_value(line, entry->value);
    }
}

static void print_text(struct run *run, struct change change)
{
    struct pen pen = pen_for(&run->request->console, run->out);
    struct buf line = {0};

    buf_putc(&line, change.is_added ? '+' : '-');
    if (run->request->output.with_origin)
        buf_printf(&line, "%s:%zu\t", PLACE(origin_of_row(change.row)));
    add_row(&line, change.row, family_of(run->layers.format));
    if (run->out->is_terminal || pen.colored)
        pen_write(pen, change.is_added ? INK_GREEN : INK_RED, buf_str(&line));
    else
        buf_add(pen.out, buf_str(&line));
    if (change.row.scope == NULL)
        swatch_draw(pen, change.row.entry->value, convert_color);
    pen_end_line(pen);
    buf_free(&line);
}

static void print_change(struct run *run, struct change change)
{
    const struct output_request *request = &run->request->output;
    const char *word = change.is_added ? "added" : "removed";
    struct row row = change.row;
    struct entry label = {.scope = row.scope, .origin = origin_of_row(row)};
    const struct entry *entry = row.entry != NULL ? row.entry : &label;
    struct buf *out = &run->out->buf;

    if (request->form == OUTPUT_JSON) {
        struct json json = json_begin(out);

        export_json_entry(&json, entry);
        json_string(&json, "change", str_of(word));
        json_end(&json);
    } else if (request->form == OUTPUT_TSV) {
        export_tsv_entry(out, entry);
        if (request->with_origin)
            export_tsv_origin(out, entry->origin);
        buf_printf(out, "\t%s\n", word);
    } else {
        print_text(run, change);
    }
    out_drain(run->out);
}

static enum status compare_with(struct run *run, const struct layers *file, bool *has_entries)
{
    struct db old_db = layers_new_db(file, false), new_db = layers_new_db(&run->layers, false);
    struct listing old = {0}, new = {0};
    struct catalogue catalogue = {0};
    struct changes changes = {0};
    struct sameness sameness = {.dialect = new_db.dialect, .context = &catalogue};

    if (layers_are_xrm(file))
        sameness.mean_the_same = are_same_color;
    if (list_side(run, &run->layers, &new_db, &new) && list_side(run, file, &old_db, &old))
        list_changes(&old, &new, &sameness, &changes);
    for (size_t i = 0; i < changes.count; i++)
        print_change(run, changes.items[i]);

    enum status status = changes.count > 0 ? STATUS_NEGATIVE : STATUS_DONE;
    *has_entries = old.count + new.count > 0;
    VEC_FREE(&changes);
    catalogue_free(&catalogue);
    VEC_FREE(&old);
    VEC_FREE(&new);
    db_free(&old_db);
    db_free(&new_db);
    return status;
}

enum status dump_against(struct run *run, bool *has_entries)
{
    const char *path = run->request->against;
    struct input_request request = request_without_inputs(&run->request->input);
    enum status status = STATUS_ERROR;
    struct layers file;

    request.files = (struct cstr_list){.items = &path, .count = 1};
    layers_init(&file, &request, &run->work);
    if (session_gather(&file) && share_format(&run->layers, &file))
        status = compare_with(run, &file, has_entries);
    session_free(&file);
    return status;
}

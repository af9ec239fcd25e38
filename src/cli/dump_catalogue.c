/* resq dump --catalogue, which the completions of the shells are made from. */
#include "cli/dump_program.h"
#include "program/lookup.h"

static void print_row(struct buf *out, struct str first, struct str second)
{
    buf_printf(out, "%.*s\t%.*s\n", SHOWN(first), SHOWN(second));
}

/* Each class but the first stands for a command of that name, as UXTerm does for uxterm. */
static void print_program(struct buf *out, const struct program *program)
{
    struct str classes = program->classes;
    struct str usual_class = str_cut(&classes, ' ');
    struct buf command = {0};

    for (struct str names = program->command.len > 0 ? program->command : program->names;
         names.len > 0;)
        print_row(out, str_cut(&names, ' '), usual_class);
    while (classes.len > 0) {
        struct str class = str_cut(&classes, ' ');

        command.len = 0;
        for (size_t i = 0; i < class.len; i++)
            buf_putc(&command, to_lower(class.ptr[i]));
        print_row(out, buf_str(&command), class);
    }
    buf_free(&command);
}

static void print_resources(struct buf *out, const struct instance *instance, struct arena *arena)
{
    struct lookups lookups = {0};

    lookup_list(instance, &(struct entry_list){0}, arena, &lookups);
    for (size_t i = 0; i < lookups.count; i++) {
        const struct lookup *lookup = &lookups.items[i];

        print_row(out, lookup_spelling(instance, lookup, arena), lookup->row->type);
    }
    VEC_FREE(&lookups);
}

void dump_catalogue(struct run *run)
{
    const struct program_request *asked = &run->request->input.program;
    struct catalogue catalogue = {0};

    if (asked->name.len == 0) {
        for (size_t i = 0; i < catalogue_count(); i++)
            print_program(&run->out->buf, catalogue_at(&catalogue, i));
    } else {
        struct instance instance = instance_identify(&catalogue, asked->name, asked->class);

        if (instance.program != NULL)
            print_resources(&run->out->buf, &instance, &run->work.arena);
        else
            diag_fail(&run->work.diag, "%.*s is not in the catalogue", SHOWN(asked->name));
    }
    catalogue_free(&catalogue);
}

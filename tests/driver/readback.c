/*
 * Prints what the preprocessor gives in the two modes that only the check of an edit uses, since no
 * option shows them. A third mode adds the lines that conditionals keep out to the usual reading.
 *
 *     readback damage|arms|skipped FILE [MACRO[=VALUE]]...
 *
 * Each entry is a line with its name, its value and, if it is undecided, the reason. Tabs part
 * them, and backslashes and control characters are in octal.
 */
#include <stdio.h>

#include "db/xrm.h"
#include "parser/parse.h"

static void print_field(struct str text)
{
    for (size_t i = 0; i < text.len; i++) {
        if (is_control(text.ptr[i]) || text.ptr[i] == '\\')
            printf("\\%03o", (unsigned char)text.ptr[i]);
        else
            putchar(text.ptr[i]);
    }
}

static void keep_reason(void *context, const struct remark *remark)
{
    if (remark->kind == REMARK_UNDECIDED)
        buf_printf(context, "%.*s at %s:%zu", SHOWN(remark->text), PLACE(remark->at));
}

static void print_skipped(void *context, const struct remark *remark)
{
    (void)context;
    if (remark->kind == REMARK_SKIPPED_ENTRY)
        printf("%s:%zu %.*s=%.*s: %s:%zu is %s\n", PLACE(remark->at), SHOWN(remark->text),
               SHOWN(remark->detail), PLACE(remark->related),
               remark->code == SKIPPED_FOR_CONDITION ? "false" : "true");
}

static void print_entry(void *context, const struct entry *entry)
{
    struct buf *reason = context;

    print_field(entry->name);
    putchar('\t');
    print_field(entry->value);
    if (entry->flags & ENTRY_UNDECIDED)
        printf("\tarm of %s", buf_cstr(reason));
    if (entry->flags & ENTRY_UNDECIDED_VALUE)
        printf("\tvalue of %s", buf_cstr(reason));
    putchar('\n');
    reason->len = 0;
}

int main(int argc, char **argv)
{
    struct arena arena = {0};
    struct buf reason = {0};
    struct parse_options options = {0};
    struct sink sink = {.context = &reason, .entry = print_entry, .remark = keep_reason};
    struct diag diag;
    struct reader reader;

    if (argc < 3)
        return 2;
    for (int i = 3; i < argc; i++)
        VEC_PUSH(&options.symbols, (struct symbol){.text = argv[i]});
    diag_init(&diag, &arena, POLICY_KEEP_GOING);
    reader_init(&reader, &arena, &diag, NULL);

    unsigned mode = strcmp(argv[1], "damage") == 0 ? XRM_WITH_DAMAGE : XRM_EVERY_ARM;
    if (strcmp(argv[1], "skipped") == 0) {
        mode = 0;
        sink.remark = print_skipped;
    }

    struct parse_job job = {
        .reader = &reader,
        .options = &options,
        .source = reader_open(&reader, argv[2]),
        .dialect = XRM_AS_XRDB | mode,
        .sink = &sink,
    };
    if (job.source != NULL)
        xrm_parse(&job);

    int status = diag.failed ? 2 : 0;
    VEC_FREE(&options.symbols);
    buf_free(&reason);
    reader_free(&reader);
    diag_free(&diag);
    arena_free(&arena);
    return status;
}

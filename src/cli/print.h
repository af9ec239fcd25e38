/* Answers and listings in each form of output. */
#ifndef RESQ_CLI_PRINT_H
#define RESQ_CLI_PRINT_H

#include "cli/request.h"
#include "output/sh.h"

struct answer_printer {
    const struct output_request *request;
    struct buf *out;
    struct sh_script script; /* is checked as a whole, and so printed last */
};

void answer_printer_init(struct answer_printer *printer, const struct output_request *request,
                         struct buf *out, struct diag *diag);
void print_answer(struct answer_printer *printer, const struct answer *answer);

/* A line of --paths-from: the path, an answer for each key, and the end. */
void print_path(struct answer_printer *printer, struct str path);
void print_path_answer(struct answer_printer *printer, const struct answer *answer);
void print_path_end(struct answer_printer *printer);

void answer_printer_finish(struct answer_printer *printer);

enum listing_purpose {
    LISTING_TO_SHOW,
    LISTING_TO_SHOW_IN_COLOR,
    LISTING_TO_RELOAD, /* by resq, which may need a comment to tell the format */
};

/* One of the two purposes that show a listing. */
enum listing_purpose showing_for(const struct console *console, const struct out *out);

void print_listing(struct out *out, const struct listing *listing, enum listing_purpose purpose,
                   const struct format *format, const struct output_request *request,
                   struct diag *diag);

#endif

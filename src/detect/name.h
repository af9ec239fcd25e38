/* What the path of a file says about its format, however the path was spelt. */
#ifndef RESQ_DETECT_NAME_H
#define RESQ_DETECT_NAME_H

#include "parser/syntax.h"

/* How strongly a path speaks for X resources. */
enum x_naming {
    X_NAMING_NONE,
    X_NAMING_FOLDER, /* .Xresources.d/xterm, app-defaults/XTerm, xresources-dark */
    X_NAMING_FILE,   /* Xresources.dark, night.ad */
    X_NAMING_EXACT,  /* .Xresources, which X itself looks for */
};

/* How strongly a name speaks for another language. */
enum foreign_naming {
    FOREIGN_HINT,  /* "colors.h", "example.org" and "changes" may well be resq's */
    FOREIGN_PAIRS, /* "site.yaml" is not, but may be made of plain lines of a name and a value */
    FOREIGN_FIRM,
};

struct naming {
    const struct format *format; /* NULL unless the path is well known */
    enum x_naming x;
    bool is_dot_ini;
    bool is_dot_txt;     /* often prose that only quotes settings */
    bool is_firm;        /* the content need not look like the format */
    const char *foreign; /* what else the name shows, such as "YAML", or NULL */
    enum foreign_naming foreign_strength;
};

/* Says nothing for a source that is no file. */
struct naming naming_of(const struct source *source);

#endif

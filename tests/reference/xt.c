/*
 * What a real Xt program finds in its database after starting up.
 *
 *     xt CLASS locale|no-locale [XT OPTION]... <QUERIES
 *
 * "locale" calls XtSetLanguageProc. The program's name is argv[0], as for any other. Each query is
 * a full name, a tab and a full class. The answer is "=" and the value, or an empty line.
 */
#include <X11/Intrinsic.h>
#include <stdio.h>
#include <string.h>

/* Xt keeps what it allocates until the program ends, which is no news to a leak checker. */
const char *__asan_default_options(void); /* NOLINT */

const char *__asan_default_options(void) /* NOLINT */
{
    return "detect_leaks=0";
}

static void answer_queries(XrmDatabase database)
{
    char name[1000], class[1000];

    while (scanf("%999[^\t]\t%999[^\n]\n", name, class) == 2) {
        char *type;
        XrmValue value;

        if (XrmGetResource(database, name, class, &type, &value))
            printf("=%s", value.addr);
        putchar('\n');
    }
}

int main(int argc, char **argv)
{
    if (argc < 3) {
        fputs("usage: xt CLASS locale|no-locale [XT OPTION]... <QUERIES\n", stderr);
        return 2;
    }
    if (strcmp(argv[2], "locale") == 0)
        XtSetLanguageProc(NULL, NULL, NULL);
    XtToolkitInitialize();

    Display *display =
        XtOpenDisplay(XtCreateApplicationContext(), NULL, NULL, argv[1], NULL, 0, &argc, argv);
    if (display == NULL) {
        fputs("xt: cannot open the display\n", stderr);
        return 2;
    }
    answer_queries(XtDatabase(display));
    return 0;
}

/*
 * What libX11 makes of a resource file: the reference for the tests, and a peer in the benchmark.
 *
 *     xlib entries FILE             each name, a tab, and the value in hex
 *     xlib query FILE NAME CLASS    the value; exit 1 if there is none
 *     xlib batch FILE QUERIES       the same for each NAME<tab>CLASS line
 *     xlib merge FILE               the database as XrmPutFileDatabase() writes it
 *     xlib colors NAMES             the display's #rrggbb for each line
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <X11/Xlib.h>
#include <X11/Xresource.h>

enum { LONGEST_LINE = 4096 };

/* NOLINTBEGIN(readability-non-const-parameter): Xlib dictates the types */
static Bool print_entry(XrmDatabase *database, XrmBindingList bindings, XrmQuarkList quarks,
                        XrmRepresentation *type, XrmValue *value, XPointer closure)
{
    (void)database;
    (void)type;
    (void)closure;
    for (size_t i = 0; quarks[i] != NULLQUARK; i++) {
        if (bindings[i] == XrmBindLoosely || i > 0)
            putchar(bindings[i] == XrmBindLoosely ? '*' : '.');
        fputs(XrmQuarkToString(quarks[i]), stdout);
    }
    putchar('\t');
    for (unsigned i = 0; i + 1 < value->size; i++)
        printf("%02x", (unsigned char)value->addr[i]);
    putchar('\n');
    return False;
}

/* NOLINTEND(readability-non-const-parameter) */

static int print_value(XrmDatabase database, const char *name, const char *class)
{
    char *type;
    XrmValue value;
    Bool found = XrmGetResource(database, name, class, &type, &value);

    puts(found ? value.addr : "");
    return found ? 0 : 1;
}

static int answer_batch(XrmDatabase database, const char *path)
{
    FILE *queries = fopen(path, "r");
    char line[LONGEST_LINE];

    if (queries == NULL)
        return 2;
    while (fgets(line, sizeof line, queries) != NULL) {
        const char *name = strtok(line, "\t\n"), *class = strtok(NULL, "\n");
        print_value(database, name, class != NULL ? class : name);
    }
    fclose(queries);
    return 0;
}

static int print_colors(const char *path)
{
    Display *display = XOpenDisplay(NULL);
    FILE *names = display != NULL ? fopen(path, "r") : NULL;
    char line[LONGEST_LINE];

    if (names == NULL)
        return 2;
    while (fgets(line, sizeof line, names) != NULL) {
        XColor color;
        if (XParseColor(display, DefaultColormap(display, 0), strtok(line, "\n"), &color))
            printf("#%02x%02x%02x", color.red >> 8, color.green >> 8, color.blue >> 8);
        putchar('\n');
    }
    fclose(names);
    return 0;
}

static int run(int argc, char **argv)
{
    XrmQuark everything[] = {NULLQUARK};

    if (argc < 3)
        return 2;
    if (strcmp(argv[1], "colors") == 0)
        return print_colors(argv[2]);

    XrmInitialize();
    XrmDatabase database = XrmGetFileDatabase(argv[2]);
    if (strcmp(argv[1], "query") == 0 && argc == 5)
        return print_value(database, argv[3], argv[4]);
    if (strcmp(argv[1], "batch") == 0 && argc == 4)
        return answer_batch(database, argv[3]);
    if (strcmp(argv[1], "merge") == 0)
        XrmPutFileDatabase(database, "/dev/stdout");
    else if (strcmp(argv[1], "entries") == 0)
        XrmEnumerateDatabase(database, everything, everything, XrmEnumAllLevels, print_entry, NULL);
    else
        return 2;
    return 0;
}

/* Freeing the database would count against libX11, and exit() would bring on a leak check. */
int main(int argc, char **argv)
{
    int status = run(argc, argv);

    _Exit(fflush(stdout) == 0 ? status : 2);
}

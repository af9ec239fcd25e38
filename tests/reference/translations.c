/*
 * What Xt makes of translation tables. Each line of standard input is one table, in hexadecimal.
 * For each it prints "valid", or "rejected", a tab and Xt's first complaint. It needs no display.
 */
#include <X11/Intrinsic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Xt's handlers take no context. */
static int complaints;

/* NOLINTBEGIN(readability-non-const-parameter): Xt dictates the types */
static void complain(String name, String type, String class, String text, String *words,
                     Cardinal *count)
{
    (void)name;
    (void)type;
    (void)class;
    if (complaints++ > 0)
        return;
    const char *complaint = count != NULL && *count > 0 ? words[0] : text;
    printf("rejected\t%.*s\n", (int)strcspn(complaint, "\n"), complaint);
}

/* NOLINTEND(readability-non-const-parameter) */

static void decode_in_place(char *line)
{
    size_t length = strcspn(line, "\n") / 2;

    for (size_t i = 0; i < length; i++) {
        const char digits[] = {line[2 * i], line[2 * i + 1], '\0'};
        line[i] = (char)strtol(digits, NULL, 16);
    }
    line[length] = '\0';
}

int main(void)
{
    char *line = NULL;
    size_t capacity = 0;

    XtToolkitInitialize();
    XtAppSetWarningMsgHandler(XtCreateApplicationContext(), complain);
    while (getline(&line, &capacity, stdin) > 0) {
        decode_in_place(line);
        complaints = 0;
        XtParseTranslationTable(line);
        if (complaints == 0)
            puts("valid");
    }
    free(line);
    /* Xt has no way to free a table, so leave before a leak checker counts them. */
    _Exit(fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE);
}

/*
 * What xcb-util-xrm finds in a file, when it is asked with no class, as i3 and polybar ask:
 *
 *     xcb_xrm FILE NAME...
 *
 * Prints a line for each name: "=" and the value's bytes in hexadecimal, or "-" for a miss.
 */
#include <stdio.h>
#include <stdlib.h>

#include <xcb/xcb_xrm.h>

int main(int argc, char **argv)
{
    xcb_xrm_database_t *database = argc > 1 ? xcb_xrm_database_from_file(argv[1]) : NULL;

    if (database == NULL)
        return 2;
    for (int i = 2; i < argc; i++) {
        char *value = NULL;
        int status = xcb_xrm_resource_get_string(database, argv[i], NULL, &value);

        putchar(status < 0 ? '-' : '=');
        for (const char *byte = value; status >= 0 && *byte != '\0'; byte++)
            printf("%02x", (unsigned char)*byte);
        putchar('\n');
        free(value);
    }
    xcb_xrm_database_free(database);
    return 0;
}

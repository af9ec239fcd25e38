/* One lookup with xcb-util-xrm: xcb-query FILE NAME CLASS */
#include <stdio.h>
#include <stdlib.h>

#include <xcb/xcb_xrm.h>

int main(int argc, char **argv)
{
    char *value = NULL;

    if (argc != 4 || xcb_xrm_resource_get_string(xcb_xrm_database_from_file(argv[1]), argv[2],
                                                 argv[3], &value) < 0)
        return 1;
    puts(value);
    free(value);
    return 0;
}

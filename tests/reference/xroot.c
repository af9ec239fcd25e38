/*
 * Works on the root window of $DISPLAY through libX11, byte for byte, as xrdb cannot.
 *
 *     xroot put PROPERTY <TEXT     RESOURCE_MANAGER is that of screen 0, as X has it
 *     xroot get PROPERTY           exits with 1 if there is none
 *     xroot delete PROPERTY
 *     xroot default PROGRAM NAME   prints what XGetDefault gives, or exits with 1
 */
#include <X11/Xatom.h>
#include <X11/Xlib.h>
#include <X11/Xresource.h>
#include <stdio.h>
#include <string.h>

static Window root_for(Display *display, Atom property)
{
    return property == XA_RESOURCE_MANAGER ? RootWindow(display, 0) : DefaultRootWindow(display);
}

static int put(Display *display, Atom property)
{
    unsigned char piece[65536];
    int mode = PropModeReplace;
    size_t length;

    do {
        length = fread(piece, 1, sizeof piece, stdin);
        XChangeProperty(display, root_for(display, property), property, XA_STRING, 8, mode, piece,
                        (int)length);
        mode = PropModeAppend;
    } while (length > 0);
    return 0;
}

static int get(Display *display, Atom property)
{
    Atom type = None;
    int format;
    unsigned long length = 0, left;
    unsigned char *text = NULL;

    XGetWindowProperty(display, root_for(display, property), property, 0, 100000000, False,
                       XA_STRING, &type, &format, &length, &left, &text);
    if (type == None)
        return 1;
    fwrite(text, 1, length, stdout);
    XFree(text);
    return 0;
}

static int print_default(Display *display, const char *program, const char *name)
{
    const char *value = XGetDefault(display, program, name);

    if (value == NULL)
        return 1;
    puts(value);
    return 0;
}

static int run(Display *display, int argc, char **argv)
{
    if (argc == 4 && strcmp(argv[1], "default") == 0)
        return print_default(display, argv[2], argv[3]);
    if (argc != 3)
        return 2;

    Atom property = XInternAtom(display, argv[2], False);
    if (strcmp(argv[1], "put") == 0)
        return put(display, property);
    if (strcmp(argv[1], "get") == 0)
        return get(display, property);
    if (strcmp(argv[1], "delete") != 0)
        return 2;
    XDeleteProperty(display, root_for(display, property), property);
    return 0;
}

int main(int argc, char **argv)
{
    Display *display = XOpenDisplay(NULL);

    if (display == NULL) {
        fputs("xroot: cannot open the display\n", stderr);
        return 2;
    }
    int status = run(display, argc, argv);
    XCloseDisplay(display);
    return status;
}

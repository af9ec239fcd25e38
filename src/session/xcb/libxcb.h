/*
 * libxcb, loaded when a server is first asked for. Linking it would slow every other run by a
 * fifth.
 */
#ifndef RESQ_SESSION_XCB_LIBXCB_H
#define RESQ_SESSION_XCB_LIBXCB_H

#include <xcb/xcb.h>

/* clang-format off */
#define LIBXCB_FUNCTIONS(X) \
    X(connect) X(connection_has_error) X(disconnect) X(get_file_descriptor) \
    X(get_maximum_request_length) X(request_check) \
    X(grab_server) X(ungrab_server) X(flush) X(set_close_down_mode_checked) \
    X(intern_atom) X(intern_atom_reply) \
    X(get_property) X(get_property_reply) X(get_property_value) \
    X(change_property_checked) X(delete_property_checked) X(rotate_properties_checked) \
    X(list_extensions) X(list_extensions_reply) X(list_extensions_names_iterator) \
    X(str_name) X(str_next) \
    X(get_setup) X(setup_vendor) X(setup_roots_iterator) X(screen_next) \
    X(screen_allowed_depths_iterator) X(depth_next) X(depth_visuals)
/* clang-format on */

#define LIBXCB_MEMBER(name) __typeof__(xcb_##name) *name;

/* The member `connect` is xcb_connect(), and so on. */
struct libxcb {
    LIBXCB_FUNCTIONS(LIBXCB_MEMBER)
};

/* Returns NULL, or why the library cannot be used. It stays loaded for the rest of the run. */
const char *libxcb_load(struct libxcb *xcb);

#endif

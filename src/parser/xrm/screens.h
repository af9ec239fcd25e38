/*
 * What "xrdb -query" prints for a display with several screens:
 *
 *     ! screen-independent resources
 *     Xft.dpi: 96
 *
 *     ! screen 0 resources
 *     #if SCREEN_NUM == 0
 *     *background: navy
 *     #endif
 *
 * This looks like a file for cpp, but its values have been through cpp already, and a second pass
 * would damage them. So it is read as Xlib does, with the arms of the other screens left out.
 */
#ifndef RESQ_PARSER_XRM_SCREENS_H
#define RESQ_PARSER_XRM_SCREENS_H

#include "parser/parse.h"
#include "parser/xrm/directive.h"

/* Whether the text has that form, with no other directive. */
bool xrm_is_screen_listing(struct str text);

/* Whether the #if is that of the screen which the symbol SCREEN_NUM names, or else of screen 0. */
bool xrm_is_wanted_screen(const struct parse_options *options, const struct directive_line *line);

#endif

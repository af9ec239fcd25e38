/*
 * Every diagnostic, declared once:
 *
 *     X(identifier, lint rule, lint severity, effect outside lint, summary, remedy)
 *
 * Rows that share a rule stand together, and --list-rules prints the first of them. Rule names are
 * promised to scripts. Rows without one never come from lint.
 */
#ifndef RESQ_BASE_DIAG_TABLE_H
#define RESQ_BASE_DIAG_TABLE_H

/* clang-format off */
#define DIAG_TABLE(X) \
    X(FAILURE, "", ERROR, STOPS, "", "") \
    X(DOUBT, "", WARNING, WARNS, "", "") \
    X(NOTICE, "", NOTE, TELLS, "", "") \
    X(UNLISTED, "", ERROR, FAILS, "", "") \
    \
    /* More than one format. */ \
    X(UNKNOWN_FORMAT, "unknown-format", ERROR, FAILS, \
      "a file in no format that resq recognizes", "name the format with -F") \
    X(NUL_BYTE, "nul-byte", ERROR, WARNS, \
      "a raw NUL byte", "delete it; in an X resource value, write \\000") \
    X(INCLUDE_MISSING, "include-missing", ERROR, FAILS, \
      "an included file or stanza that cannot be read", "correct the name, or delete the line") \
    X(INCLUDE_CYCLE, "include-cycle", ERROR, FAILS, \
      "a file or stanza that includes itself", "delete one include of the chain") \
    X(MACRO_CYCLE, "macro-cycle", ERROR, FAILS, \
      "a .dt variable or stanza macro that uses itself", "give the inner one another name") \
    X(ENCODING, "encoding", WARNING, SILENT, \
      "a byte-order mark, UTF-16 or CR line ends", "save the file with no mark, in UTF-8, with LF line ends") \
    X(DUPLICATE, "duplicate", WARNING, SILENT, \
      "a resource, .dt attribute, or AIX or INI key that is set twice", "delete the line that is not wanted") \
    X(MAYBE_DUPLICATE, "duplicate", NOTE, SILENT, "", "delete the line that is not wanted") \
    X(INLINE_COMMENT, "inline-comment", WARNING, SILENT, \
      "a comment that became part of a value", "move the comment to a line of its own") \
    X(COMMENT_CONTINUATION, "comment-continuation", WARNING, SILENT, \
      "a comment that swallows the next line", "delete the backslash") \
    X(UNKNOWN_RULE, "unknown-rule", WARNING, SILENT, \
      "a disable comment that names no rule", "resq lint --list-rules prints the names") \
    \
    /* X resources. */ \
    X(MISSING_COLON, "missing-colon", ERROR, WARNS, \
      "a resource line without a colon", "write name: value, or start a comment with !") \
    X(BAD_NAME, "bad-name", ERROR, WARNS, \
      "an empty resource name, or one that ends in a binding or ?", "end the name with the resource that it sets") \
    X(INCLUDE_MALFORMED, "include-syntax", ERROR, WARNS, \
      "an #include that X programs ignore", "write #include \"file\"") \
    X(INCLUDE_IGNORED_BY_X, "include-syntax", ERROR, WARNS, "", "write #include \"file\"") \
    X(INCLUDED_TWICE, "included-twice", WARNING, SILENT, \
      "a second include of a file that undoes a line between the two", "delete the second include") \
    X(BAD_DIRECTIVE, "directive", ERROR, FAILS, \
      "a malformed or unbalanced directive, an unclosed comment, #error", "complete or delete it") \
    X(HARMLESS_DIRECTIVE, "directive", ERROR, WARNS, "", "complete or delete it; start a comment with !") \
    X(ERROR_DIRECTIVE, "directive", ERROR, FAILS, "", "do what it asks, with -D or a #define") \
    X(BAD_MACRO, "directive", ERROR, WARNS, "", "write #define NAME text or #define NAME(a, b) text, and call it alike") \
    X(CLIPPED_MACRO, "directive", WARNING, SILENT, "", "use only letters, digits and _ in the name, and put a blank after it") \
    X(WARNING_DIRECTIVE, "directive", NOTE, WARNS, "", "do what it asks, or delete it") \
    X(TRAILING_BLANK, "trailing-blank", WARNING, SILENT, \
      "blanks after a value that its program does not trim", "delete the blanks") \
    X(BAD_COLOR, "bad-color", WARNING, SILENT, \
      "a colour resource whose value is no colour", "write #rrggbb, rgb:r/g/b or a colour name, or #define the word") \
    X(BAD_VALUE, "bad-value", WARNING, SILENT, \
      "a value that its program refuses or misreads", "write a value of the kind that the message names") \
    X(BAD_FONT, "bad-font", WARNING, SILENT, \
      "a font that its program cannot load as written", "leave out quotes, and write a pattern as the message says") \
    X(MISSING_FONT, "missing-font", WARNING, SILENT, \
      "with -p, --server or --login, a font family that is not installed", "install the font, or name a family that fc-list prints") \
    X(BAD_ESCAPE, "bad-escape", WARNING, SILENT, \
      "an escape that X does not have", "write the byte as three octal digits, or \\\\ for a backslash") \
    X(BROKEN_CONTINUATION, "broken-continuation", WARNING, SILENT, \
      "a value that ends a line too early", "make a backslash the very last character of the line") \
    X(RUNAWAY_CONTINUATION, "broken-continuation", WARNING, SILENT, "", "delete the backslash") \
    X(SWALLOWED_ENTRY, "swallowed-entry", WARNING, SILENT, \
      "a backslash that joins a whole entry to a value or a # comment", "delete the backslash") \
    X(BAD_TRANSLATIONS, "bad-translations", WARNING, SILENT, \
      "a translation table that Xt rejects", "write each binding as Modifier <Event>detail: action(), with \\n between two of them") \
    X(HASH_COMMENT, "hash-comment", WARNING, SILENT, \
      "# used for a comment", "start comments with !") \
    X(CPP_DAMAGE, "cpp-damage", WARNING, SILENT, \
      "text that xrdb's preprocessor changes", "write one of its bytes in octal, or load the output of resq merge with xrdb -nocpp") \
    X(MACRO_REDEFINED, "macro-redefined", WARNING, SILENT, \
      "a macro defined twice, differently", "#undef it first, or delete one definition") \
    X(MACRO_IN_NAME, "macro-in-name", WARNING, SILENT, \
      "a macro that replaces part of a resource name", "rename the macro") \
    X(IF_UNDEFINED, "if-undefined", WARNING, SILENT, \
      "a comparison of two bare words", "test a symbol with #ifdef, such as SRVR_myhost") \
    X(CLASS_CASE, "class-case", WARNING, SILENT, \
      "a well-known class in the wrong letter case", "spell the class as the program does") \
    X(UNKNOWN_RESOURCE, "unknown-resource", WARNING, SILENT, \
      "a misspelt or misplaced resource, which its program never reads", "write the name as the program looks it up") \
    X(UNREAD_RESOURCE, "unread-resource", NOTE, SILENT, \
      "a resource that its program does not have, or no longer has", "delete the line, unless a patch or another version reads it") \
    X(NEVER_WINS, "never-wins", WARNING, SILENT, \
      "a line that loses all its look-ups to other lines", "add a line that starts with the program's name or class, or change the line that wins") \
    X(PARTLY_READ, "partly-read", WARNING, SILENT, \
      "a line that a well-known reader misses for its spelling", "spell the name as the message says") \
    X(TOO_BROAD, "too-broad", WARNING, SILENT, \
      "a geometry that also sizes a terminal's menus", "name each program, and the main widget of one that has menus") \
    X(BLANK_IN_NAME, "blank-in-name", WARNING, SILENT, \
      "a blank that became part of a resource name", "delete the blank, or put the missing colon before it") \
    X(NAME_CHARS, "name-chars", NOTE, SILENT, \
      "a resource name that only Xlib accepts, or a .dt name beyond ASCII", "keep to letters, digits, _ and -") \
    X(MISTAKEN_NAME, "name-chars", WARNING, SILENT, "", "write name: value, with nothing but plain blanks before the colon") \
    X(SPACE_IN_KEY, "name-chars", WARNING, SILENT, "", "put a plain blank in its place") \
    X(NEEDS_CPP, "needs-cpp", NOTE, SILENT, \
      "a line that only xrdb understands", "give programs that read the file themselves the output of resq merge") \
    X(DISPLAY_SYMBOL, "needs-cpp", NOTE, WARNS, "", "pass -D, -U or --symbols") \
    X(MACRO_IN_QUOTES, "macro-in-quotes", NOTE, SILENT, \
      "a macro name inside quotes, where it stays", "build the string with the # operator") \
    X(UNPAIRED_QUOTE, "unpaired-quote", NOTE, SILENT, \
      "a lone quote, which hides the rest of its line from cpp", "write \\047 for ' and \\042 for \"") \
    X(INDENTED_COMMENT, "indented-comment", NOTE, SILENT, \
      "blanks before the ! of a comment", "move the ! to the first column") \
    \
    /* CDE's .dt files. */ \
    X(BAD_VERSION, "bad-version", ERROR, WARNS, \
      "a wrong or misplaced DtDbVersion line", "make set DtDbVersion=1.0 the first line, and the only one of its kind") \
    X(BAD_RECORD, "bad-record", ERROR, WARNS, \
      "a record that CDE drops", "mend the record; resq-dt(5) gives the rules") \
    X(BAD_FIELD, "bad-field", ERROR, WARNS, \
      "a field that CDE drops for its value", "use one of the listed values") \
    X(EMPTY_FIELD, "bad-field", ERROR, SILENT, "", "give the field a value, or delete it") \
    X(NO_BREAK_SPACE, "bad-field", ERROR, WARNS, "", "put a plain blank in its place") \
    X(BAD_SET, "bad-set", ERROR, WARNS, \
      "a malformed set line", "write set NAME=value") \
    X(UNKNOWN_ACTION_FIELD, "unknown-field", WARNING, WARNS, \
      "a field that criteria or actions do not have", "correct its name, or delete it") \
    X(UNKNOWN_CRITERIA_FIELD, "unknown-field", WARNING, SILENT, "", "correct its name, or delete it") \
    X(UNKNOWN_RECORD, "unknown-record", WARNING, SILENT, \
      "text outside any record", "start a record with DATA_CRITERIA, DATA_ATTRIBUTES or ACTION, or a comment with #") \
    X(BAD_MODE, "bad-mode", ERROR, SILENT, \
      "a MODE term that can never hold", "use the letters f, d, l, b, c, s, r, w, x, u and g") \
    X(BAD_CONTENT, "bad-content", ERROR, SILENT, \
      "a malformed CONTENT term", "write a decimal offset, then string, byte, short, long or filename, then the value") \
    X(BAD_PATTERN, "bad-pattern", ERROR, SILENT, \
      "a pattern that can never match", "correct the pattern") \
    X(OPERATOR_BLANK, "operator-blank", WARNING, SILENT, \
      "a blank beside &, | or !, which is part of the term", "delete the blank") \
    X(MISSING_TYPE, "missing-type", WARNING, SILENT, \
      "criteria that lead to no DATA_ATTRIBUTES record", "add the record or correct the name; lint whole directories to see records in other files") \
    X(MISSING_ACTION, "missing-action", WARNING, SILENT, \
      "a MAP_ACTION that leads to no action", "add the action or correct the name; lint whole directories to see records in other files") \
    X(MAP_LOOP, "map-loop", ERROR, SILENT, \
      "maps that lead back to themselves", "end the chain in a COMMAND or TT_MSG action") \
    X(DUPLICATE_RECORD, "duplicate-record", WARNING, SILENT, \
      "a record lost to an earlier one of its name", "rename or delete one of the two") \
    X(UNREACHABLE_ACTION, "unreachable-action", WARNING, SILENT, \
      "an action that can never be chosen", "put the narrower record first, or narrow the other") \
    X(UNDEFINED_VARIABLE, "undefined-variable", WARNING, SILENT, \
      "a variable that is set nowhere", "set it above this line, or write \\$ for a plain dollar sign") \
    X(BACKQUOTE, "backquote", WARNING, SILENT, \
      "an attribute that makes CDE run a command", "use fixed text") \
    X(CDE_DIFFERS, "cde-differs", WARNING, SILENT, \
      "text that CDE's library and its manual read differently", "write it so that both agree, or read it with -F cde") \
    X(CDE_DIFFERS_SLIGHTLY, "cde-differs", NOTE, SILENT, "", "read it with -F cde to get the library's answer") \
    X(CDE_DEFECT, "cde-defect", WARNING, SILENT, \
      "sound text that runs into a defect of CDE", "write it another way; resq-lint(7) says how") \
    \
    /* Stanza files. */ \
    X(IGNORED_STATEMENT, "ignored-statement", ERROR, WARNS, \
      "a line that does nothing", "write name = value, or make it a comment") \
    X(AFTER_END, "ignored-statement", WARNING, SILENT, "", "move it above the end line, or add a label") \
    X(AFTER_EMPTY_LINE, "ignored-statement", WARNING, WARNS, "", "delete the empty line, or add a label") \
    X(SPOILT_LABEL, "spoilt-label", ERROR, WARNS, \
      "a label with text after it", "move the comment to a line of its own") \
    X(LABEL_COLON, "spoilt-label", WARNING, SILENT, "", "separate the names with blanks, and keep comments on their own lines") \
    X(UNENDED_STANZA, "unended-stanza", WARNING, SILENT, \
      "an AIX stanza with no empty line after it", "put an empty line before the next label") \
    X(BAD_INTERPRETATION, "bad-interpretation", ERROR, WARNS, \
      "a malformed ~= or $NAME= line", "complete the form, or write \\$ for a plain dollar sign") \
    X(UNCLOSED_BLOCK, "unclosed-block", WARNING, WARNS, \
      "a ## block comment that never ends", "close it with another ## line, or start a one-line comment with a single #") \
    X(BRACKET_NAMES, "bracket-names", WARNING, SILENT, \
      "several names in one [label]", "write a b: for several names, or read a title with -F ini") \
    X(LONG_LINE, "long-line", WARNING, SILENT, \
      "a line over 1023 bytes", "shorten it, or continue the value with append") \
    X(STRAY_DOLLAR, "stray-dollar", WARNING, SILENT, \
      "${NAME}, or another $ that eats the next byte", "write $(NAME) for a variable and $$ for a dollar sign") \
    X(FALSE_ON, "false-on", WARNING, SILENT, \
      "the value on, which conflib reads as false", "write yes or true if it is a boolean") \
    X(FOREIGN_COMMENT, "foreign-syntax", WARNING, SILENT, \
      "an AIX or INI habit in a file read as conflib", "use conflib's syntax, or read the file with -F aix or -F ini") \
    X(FOREIGN_STATEMENT, "foreign-syntax", WARNING, WARNS, "", "use conflib's syntax, or read the file with -F aix or -F ini") \
    X(WRAPPED_VALUE, "foreign-syntax", WARNING, WARNS, "", "indent all keys alike, or read the file with -F configparser") \
    X(FOREIGN_HABIT, "foreign-syntax", NOTE, SILENT, "", "use conflib's syntax, or read the file with -F aix or -F ini") \
    X(LONG_ARRAY, "long-array", NOTE, SILENT, \
      "over 255 assignments to one variable", "read it as a list, or split it")
/* clang-format on */

#endif

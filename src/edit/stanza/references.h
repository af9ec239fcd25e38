/* OpenSSL rejects a whole file in which a value refers to a key that is not there. */
#ifndef RESQ_EDIT_STANZA_REFERENCES_H
#define RESQ_EDIT_STANZA_REFERENCES_H

#include "edit/editor.h"

/* Reports as a failure the removal of a key that a remaining value refers to. */
void stanza_check_references(const struct edit_request *request);

#endif

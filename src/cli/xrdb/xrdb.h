/* resq in the place of xrdb: it stores, prints and exits as xrdb does. See resq-xrdb(1). */
#ifndef RESQ_CLI_XRDB_XRDB_H
#define RESQ_CLI_XRDB_XRDB_H

/* Takes the words after the command's name, with a NULL after the last. Returns the exit status. */
int xrdb_main(char **arguments);

#endif

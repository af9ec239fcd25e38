/* The limits that keep any input from costing unbounded time or memory. resq(1) lists them. */
#ifndef RESQ_BASE_BOUNDS_H
#define RESQ_BASE_BOUNDS_H

enum {
    MAX_INPUT_BYTES = 1 << 30,
    MAX_NESTING = 100,
    MAX_INCLUDES = 10000,
    MAX_COMPONENTS = 100,
    MAX_LINE_EXPANSION = 16 << 20,
    MAX_TOTAL_EXPANSION = 256 << 20,

    /* What each expansion counts for beside its text, so that even empty ones run out. */
    EXPANSION_OVERHEAD = 8,
};

#endif

/*
 * The limits that keep any input from costing unbounded time or memory. Messages take their
 * figures from here, and resq(1) lists them.
 */
#ifndef RESQ_BASE_BOUNDS_H
#define RESQ_BASE_BOUNDS_H

/* A fuzzer would spend its time on the inputs that take longest to refuse. */
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
#define MEBIBYTE 1024
#else
#define MEBIBYTE (1 << 20)
#endif
#define GIBIBYTE (1024 * MEBIBYTE)

/* This one is a macro, so that LIMIT_TEXT() can put it into a message that is a constant. */
#define MAX_COMPONENTS 100
#define LIMIT_TEXT(limit) LIMIT_DIGITS(limit)
#define LIMIT_DIGITS(number) #number

enum {
    MAX_INPUT_BYTES = 1 * GIBIBYTE,
    MAX_NESTING = 100,
    MAX_INCLUDES = 10000,
    MAX_SERVER_SECONDS = 5,
    MAX_LINE_EXPANSION = 16 * MEBIBYTE,
    MAX_TOTAL_EXPANSION = 256 * MEBIBYTE,

    /* What each expansion counts for beside its text, so that even empty ones run out. */
    EXPANSION_OVERHEAD = 8,

    /* What a line counts for each time that it is read again: about the memory that it can take. */
    REPEATED_LINE_COST = 128,
};

#endif

#include "input/alternatives.h"

#define guess_check_dump alternatives_check_dump

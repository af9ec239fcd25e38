#include "detect/verdict.h"

#define recognize_foreign(source) (verdict_on(source, EXTENT_WHOLE).doubt >= DOUBT_SERIOUS)

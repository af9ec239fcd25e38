#include "matcher/dt/type.h"

#include "db/dt/dt.h"

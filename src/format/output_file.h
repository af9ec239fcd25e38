#include "edit/overwrite.h"

#define output_file_accepts overwrite_is_safe
#define output_file_is_for_xrdb overwrite_is_for_xrdb

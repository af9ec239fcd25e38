/* The least that a program linked to libbsd can cost. The call keeps the linker from dropping it.
 */
#include <stdlib.h>

int main(int argc, char **argv)
{
    return argc > 1 ? (int)strtonum(argv[1], 0, 1, NULL) : 0;
}

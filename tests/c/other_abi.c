/* Stands in for a library of another ABI version, which the bindings must refuse. */

#include "orderproof.h"

uint32_t ord_abi_version(void) { return 99; }

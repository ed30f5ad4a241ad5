/* The -T man format: any page as man(7) that groff and mandoc read alike. */
#ifndef QUIRE_TOMAN_TOMAN_H
#define QUIRE_TOMAN_TOMAN_H

#include "tree/format.h"

extern const struct format toman_format;

#endif

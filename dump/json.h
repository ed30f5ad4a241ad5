/* The -T json format: the tree for other programs. docs/json.md is its contract. */
#ifndef QUIRE_DUMP_JSON_H
#define QUIRE_DUMP_JSON_H

#include "tree/format.h"

extern const struct format dump_json_format;

#endif

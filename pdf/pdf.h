/* Output for paper. Both formats need open_book and close_book, even for one page. */
#ifndef QUIRE_PDF_PDF_H
#define QUIRE_PDF_PDF_H

#include "tree/format.h"

extern const struct format pdf_format, pdf_postscript_format;

#endif

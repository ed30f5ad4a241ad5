/* The requests: the form of their table, and the handlers behind it, by file. */
#ifndef QUIRE_ROFF_REQUEST_H
#define QUIRE_ROFF_REQUEST_H

#include "roff/state.h"

/* What becomes of the part of the line that a handler leaves unread. */
enum line_rest {
    REST_IGNORED,
    REST_EXCESS,       /* Reported as too many arguments. */
    REST_AFTER_NUMBER, /* Likewise, after whatever the handler could not read as its number. */
    REST_FORBIDDEN,    /* Reported as arguments to a request that takes none. */
    REST_HANDLED,      /* The handler has read through the newline, or left a body to run. */
};

/* One handler may serve several requests, which `variant` tells apart. */
typedef void request_handler(struct roff *roff, int variant);

struct request {
    const char *name;
    request_handler *run;
    int variant;
    enum line_rest rest;
};

const struct request *roff_find_request(struct slice name);

/* Variants for definitions of macros, strings and diversions. */
enum { DEFINE_APPEND = 1, DEFINE_MODERN = 2, DEFINE_INDIRECT = 4, DEFINE_BOX = 8 };

/* character.c */
enum { CHARACTER_DEFINED, CHARACTER_FALLBACK, CHARACTER_FONT_FALLBACK };
request_handler roff_request_char, roff_request_rchar, roff_request_tr, roff_request_cflags,
    roff_request_class, roff_request_composite;

/* color.c */
request_handler roff_request_color, roff_request_defcolor, roff_request_gcolor;

/* condition.c */
request_handler roff_request_if, roff_request_el, roff_request_nop, roff_request_while,
    roff_request_break, roff_request_troff;

/* divert.c */
request_handler roff_request_di, roff_request_asciify;

/* environment.c */
request_handler roff_request_ev, roff_request_evc, roff_request_tl, roff_request_pc;

/* file.c */
enum { INCLUDE_QUIET = 1, INCLUDE_MACROS = 2 };
request_handler roff_request_so, roff_request_nx, roff_request_lf, roff_request_ex, roff_request_tm,
    roff_request_report;

/* font.c */
request_handler roff_request_ft, roff_request_ftr, roff_request_fp, roff_request_fam,
    roff_request_ul, roff_request_uf;

/* horizontal.c */
request_handler roff_request_br, roff_request_fi, roff_request_ad, roff_request_na, roff_request_ce,
    roff_request_in, roff_request_ti, roff_request_ll, roff_request_lt, roff_request_po,
    roff_request_ss, roff_request_nm, roff_request_nn, roff_request_mc;

/* hyphenation.c */
request_handler roff_request_hy, roff_request_hydefault, roff_request_hc, roff_request_shc,
    roff_request_hlm, roff_request_hym, roff_request_hla, roff_request_hw, roff_request_hpf,
    roff_request_hcode, roff_request_hpfcode;

/* macro.c */
request_handler roff_request_de, roff_request_ig, roff_request_als, roff_request_rn,
    roff_request_rm, roff_request_return, roff_request_shift;

/* page.c */
request_handler roff_request_bp, roff_request_ne, roff_request_sv, roff_request_os, roff_request_pn,
    roff_request_pl, roff_request_device;

/* register.c */
request_handler roff_request_nr, roff_request_af, roff_request_aln, roff_request_rnn,
    roff_request_rr;

/* size.c */
request_handler roff_request_ps;

/* string.c */
request_handler roff_request_ds, roff_request_length, roff_request_substring, roff_request_chop,
    roff_request_stringup;

/* syntax.c */
request_handler roff_request_cc, roff_request_ec, roff_request_eo, roff_request_ecs,
    roff_request_cp, roff_request_do;

/* tab.c */
request_handler roff_request_ta, roff_request_tc, roff_request_linetabs, roff_request_fc;

/* trap.c */
enum { TRAP_BLANK_LINE, TRAP_LEADING_SPACE, TRAP_END };
request_handler roff_request_it, roff_request_trap, roff_request_wh, roff_request_ch,
    roff_request_vpt;

/* vertical.c */
request_handler roff_request_sp, roff_request_ns, roff_request_ls, roff_request_vs, roff_request_mk,
    roff_request_rt;

#endif

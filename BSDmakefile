# FreeBSD's make reads this file first. Quire's Makefile is for GNU make, so hand over to that.

GNU_MAKE ?= gmake

.PHONY: all ${.TARGETS}
all ${.TARGETS:Nall}: hand-over

hand-over: .PHONY
	@command -v ${GNU_MAKE} >/dev/null || { echo 'Quire needs GNU make: install gmake.' >&2; exit 1; }
	@MAKEFLAGS= MAKELEVEL=0 ${GNU_MAKE} ${.MAKEOVERRIDES:O:u:N.*:@name@${name}=${${name}:Q}@} ${.TARGETS}

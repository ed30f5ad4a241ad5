/* Giving up what formatting never needs, in case a page should find a fault in Quire. */
#ifndef QUIRE_BASE_SANDBOX_H
#define QUIRE_BASE_SANDBOX_H

/*
 * From now on neither this process nor a child that it starts later can run a program or open a
 * socket. Files, threads, terminals and loading libraries work as before. Call it once, before any
 * thread is started or any page is read. Where the system cannot do this, it does nothing.
 */
void sandbox_enter(void);

#endif

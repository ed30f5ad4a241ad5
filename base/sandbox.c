/* The sandbox, with seccomp on Linux and pledge on OpenBSD. */
#include "base/sandbox.h"

#include "config.h"

#include <unistd.h>

#if defined(__x86_64__) && defined(__LP64__)
#define ARCHITECTURE AUDIT_ARCH_X86_64
#elif defined(__i386__)
#define ARCHITECTURE AUDIT_ARCH_I386
#elif defined(__AARCH64EL__)
#define ARCHITECTURE AUDIT_ARCH_AARCH64
#elif defined(__ARMEL__)
#define ARCHITECTURE AUDIT_ARCH_ARM
#elif defined(__powerpc64__) && defined(__LITTLE_ENDIAN__)
#define ARCHITECTURE AUDIT_ARCH_PPC64LE
#elif defined(__riscv) && defined(__LP64__)
#define ARCHITECTURE AUDIT_ARCH_RISCV64
#elif defined(__s390x__)
#define ARCHITECTURE AUDIT_ARCH_S390X
#elif defined(__loongarch64)
#define ARCHITECTURE AUDIT_ARCH_LOONGARCH64
#endif

#if HAVE_SECCOMP && defined(ARCHITECTURE)

#include "base/slice.h"

#include <errno.h>
#include <linux/audit.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/syscall.h>

/* clang has its own way to say this. */
#ifdef __has_feature
#if __has_feature(address_sanitizer)
#define IS_SANITIZED
#endif
#endif

/* The calls of x32 pass for x86-64's, with this bit in their numbers. */
enum { X32_BIT = 0x40000000 };

/* Where the low half of a call's second argument is. */
#define SECOND_ARGUMENT \
    (offsetof(struct seccomp_data, args[1]) + (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? 4 : 0))

#define LOAD(offset) BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offset)
#define ALLOW BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW)
#define REFUSE BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | EPERM)
/* Each of these governs the one instruction after it. */
#define IF(test, value) BPF_JUMP(BPF_JMP | (test) | BPF_K, value, 0, 1)
#define UNLESS(test, value) BPF_JUMP(BPF_JMP | (test) | BPF_K, value, 1, 0)

/*
 * This lists what is refused, not what is allowed, so no new version of a library can break it. A
 * refusal is an error, not a signal: the C library tries sockets when it looks up a user.
 */
/* clang-format off */
static const struct sock_filter filter[] = {
    /* A 64-bit process can also make 32-bit calls, which have other numbers. */
    LOAD(offsetof(struct seccomp_data, arch)),
    UNLESS(BPF_JEQ, ARCHITECTURE), REFUSE,
    LOAD(offsetof(struct seccomp_data, nr)),
    IF(BPF_JGE, X32_BIT), REFUSE,
    IF(BPF_JEQ, SYS_execve), REFUSE,
    IF(BPF_JEQ, SYS_execveat), REFUSE,
    IF(BPF_JEQ, SYS_socket), REFUSE,
    IF(BPF_JEQ, SYS_socketpair), REFUSE,
#ifdef SYS_socketcall
    IF(BPF_JEQ, SYS_socketcall), REFUSE,
#endif
#ifdef SYS_io_uring_setup
    /* A ring opens sockets without a system call. */
    IF(BPF_JEQ, SYS_io_uring_setup), REFUSE,
#endif
    /* The rest would let us have another process do these things: the pager, or the shell. */
    IF(BPF_JEQ, SYS_process_vm_writev), REFUSE,
#if !defined(__SANITIZE_ADDRESS__) && !defined(IS_SANITIZED) /* That seeks leaks by tracing. */
    IF(BPF_JEQ, SYS_ptrace), REFUSE,
#endif
    UNLESS(BPF_JEQ, SYS_ioctl), ALLOW,
    LOAD(SECOND_ARGUMENT),
    IF(BPF_JEQ, TIOCSTI), REFUSE,
    IF(BPF_JEQ, TIOCLINUX), REFUSE,
    ALLOW,
};
/* clang-format on */

void sandbox_enter(void)
{
    /* The kernel only reads the filter, but does not say so with const. */
    const struct sock_fprog program = {COUNT_OF(filter), (struct sock_filter *)filter};
    /* Without the flag, kernels before 5.16 also turn off some of the processor's speculation. */
    if (prctl(PR_SET_NO_NEW_PRIVS, 1L, 0L, 0L, 0L) == 0 &&
        syscall(SYS_seccomp, SECCOMP_SET_MODE_FILTER, SECCOMP_FILTER_FLAG_SPEC_ALLOW, &program) !=
            0)
        (void)prctl(PR_SET_SECCOMP, (long)SECCOMP_MODE_FILTER, &program, 0L, 0L);
}

#else

void sandbox_enter(void)
{
#if HAVE_PLEDGE
    /* "prot_exec" is for loading libraries, and "proc" for passing signals on to the pager. */
    (void)pledge("stdio rpath wpath cpath fattr chown flock getpw tty proc prot_exec", NULL);
#endif
}

#endif

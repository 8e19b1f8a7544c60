#include "client/oledctl/run/filter.h"

#include <fcntl.h>
#include <linux/audit.h>
#include <linux/filter.h>
#include <linux/i2c-dev.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "common/util.h"

#if defined(__x86_64__)
#define NATIVE_ARCH AUDIT_ARCH_X86_64
#elif defined(__i386__)
#define NATIVE_ARCH AUDIT_ARCH_I386
#elif defined(__AARCH64EL__)
#define NATIVE_ARCH AUDIT_ARCH_AARCH64
#elif defined(__ARMEL__)
#define NATIVE_ARCH AUDIT_ARCH_ARM
#elif defined(__riscv) && __riscv_xlen == 64
#define NATIVE_ARCH AUDIT_ARCH_RISCV64
#else
#define NATIVE_ARCH 0U /* every program is refused as foreign */
#endif
#define FIRST_X32_CALL 0x40000000

/* All of the above are little-endian, so this loads an argument's low half. */
#define LOAD(field) BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, field))
#define SKIP(test, value, if_so, if_not) BPF_JUMP(BPF_JMP | (test) | BPF_K, value, if_so, if_not)
#define TRAP BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_USER_NOTIF)
#define ALLOW BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW)
#define TRAP_IF_WRITING(call, flags)                                                                                   \
	SKIP(BPF_JEQ, call, 0, 4), LOAD(flags), SKIP(BPF_JSET, O_ACCMODE, 0, 1), TRAP, ALLOW
#define TRAP_IF_WITHIN(call, argument, first, end)                                                                     \
	SKIP(BPF_JEQ, call, 0, 5), LOAD(argument), SKIP(BPF_JGE, first, 0, 2), SKIP(BPF_JGE, end, 1, 0), TRAP, ALLOW

int filter_install(void)
{
	struct sock_filter steps[] = {
		LOAD(arch),
		SKIP(BPF_JEQ, NATIVE_ARCH, 1, 0),
		TRAP,
		LOAD(nr),
		SKIP(BPF_JGE, FIRST_X32_CALL, 0, 1),
		TRAP,
		TRAP_IF_WITHIN(SYS_read, args[0], FILTER_FIRST_FD, FILTER_END_FD),
		TRAP_IF_WITHIN(SYS_write, args[0], FILTER_FIRST_FD, FILTER_END_FD),
		TRAP_IF_WITHIN(SYS_ioctl, args[1], I2C_RETRIES, I2C_SMBUS + 1),
		TRAP_IF_WRITING(SYS_openat, args[2]),
#ifdef SYS_open
		TRAP_IF_WRITING(SYS_open, args[1]),
#endif
		ALLOW,
	};
	const struct sock_fprog program = { ARRAY_LENGTH(steps), steps };

	if (prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) < 0)
		return negative_errno();

	/* Without the second flag, a signal makes a write arrive twice. libseccomp 2.5 cannot set it. */
	const long listener =
		syscall(SYS_seccomp, SECCOMP_SET_MODE_FILTER,
			SECCOMP_FILTER_FLAG_NEW_LISTENER | SECCOMP_FILTER_FLAG_WAIT_KILLABLE_RECV, &program);

	return listener < 0 ? negative_errno() : (int)listener;
}

bool filter_is_foreign(const struct seccomp_data *call)
{
	return call->arch != NATIVE_ARCH || call->nr >= FIRST_X32_CALL;
}

//! Seccomp: the system calls that reach a network or another process, and those that change a file
//! in a way that Landlock does not see. Each fails with an error, as Java code expects.

use std::io;

use libc::*;
use seccompiler::SeccompCmpOp::{Eq, MaskedEq, Ne};
use seccompiler::{
    BackendError, BpfProgram, SeccompAction, SeccompCmpArgLen, SeccompCmpOp, SeccompCondition,
    SeccompFilter, SeccompRule,
};

const NETWORK: &[c_long] = &[SYS_socket, SYS_connect, SYS_bind];
const OTHER_PROCESSES: &[c_long] =
    &[SYS_ptrace, SYS_process_vm_writev, SYS_pidfd_getfd, SYS_pidfd_send_signal, SYS_tkill];
/// Allowed where their first argument is the process itself.
const SIGNALS: &[c_long] = &[SYS_kill, SYS_tgkill, SYS_rt_sigqueueinfo, SYS_rt_tgsigqueueinfo];
const FILE_ATTRIBUTES: &[c_long] = &[
    SYS_fchmod,
    SYS_fchmodat,
    SYS_fchown,
    SYS_fchownat,
    SYS_utimensat,
    SYS_truncate,
    SYS_setxattr,
    SYS_lsetxattr,
    SYS_fsetxattr,
    SYS_removexattr,
    SYS_lremovexattr,
    SYS_fremovexattr,
];
/// With these, a process could undo its namespaces.
const MOUNTS: &[c_long] = &[
    SYS_mount,
    SYS_umount2,
    SYS_mount_setattr,
    SYS_open_tree,
    SYS_move_mount,
    SYS_fsopen,
    SYS_fspick,
    SYS_setns,
    SYS_unshare,
];
#[cfg(target_arch = "x86_64")]
const OLDER_FORMS: &[c_long] =
    &[SYS_fork, SYS_vfork, SYS_chmod, SYS_chown, SYS_lchown, SYS_utime, SYS_utimes, SYS_futimesat];
#[cfg(not(target_arch = "x86_64"))]
const OLDER_FORMS: &[c_long] = &[];
/// `fchmodat2`, `setxattrat`, `removexattrat` and `file_setattr`, numbered alike on all processors.
const NEWER_FORMS: &[c_long] = &[452, 463, 466, 469];
/// A filter cannot see their arguments. The C library falls back on calls in which it can.
const OPAQUE: &[c_long] = &[SYS_clone3, SYS_openat2, SYS_io_uring_setup];
/// Marks a call in the x32 convention, which an x86-64 kernel may accept too.
const X32: c_long = 0x4000_0000;

type Rules = Vec<(c_long, Vec<SeccompRule>)>;

pub fn restrict() -> io::Result<()> {
    let filters =
        || Ok([filter(always(&[OPAQUE, NEWER_FORMS]), ENOSYS)?, filter(denied()?, EPERM)?]);
    let filters: Result<_, BackendError> = filters();
    let filters = filters.map_err(io::Error::other)?;
    filters.iter().try_for_each(|it| seccompiler::apply_filter(it)).map_err(io::Error::other)
}

fn denied() -> Result<Rules, BackendError> {
    let mut rules = always(&[NETWORK, OTHER_PROCESSES, FILE_ATTRIBUTES, MOUNTS, OLDER_FORMS]);
    for call in SIGNALS {
        rules.push((*call, vec![rule(0, Ne, std::process::id().into())?]));
    }
    rules.push((SYS_clone, vec![rule(0, MaskedEq(CLONE_THREAD as u64), 0)?]));
    // The JDK makes pairs of streams for itself. A datagram socket could send to any address.
    let datagrams = [SOCK_DGRAM, SOCK_RAW].map(|it| rule(1, MaskedEq(0xf), it as u64));
    rules.push((SYS_socketpair, datagrams.into_iter().collect::<Result<_, _>>()?));
    // Typing into a terminal is a way to start a process.
    rules.push((SYS_ioctl, vec![rule(1, Eq, TIOCSTI as _)?]));
    // Before Linux 6.2, Landlock lets a file be emptied as it is opened for reading.
    let empties = |argument| rule(argument, MaskedEq((O_ACCMODE | O_TRUNC) as u64), O_TRUNC as u64);
    rules.push((SYS_openat, vec![empties(2)?]));
    #[cfg(target_arch = "x86_64")]
    rules.push((SYS_open, vec![empties(1)?]));
    Ok(rules)
}

fn always(groups: &[&[c_long]]) -> Rules {
    groups.concat().into_iter().map(|call| (call, Vec::new())).collect()
}

fn rule(argument: u8, test: SeccompCmpOp, value: u64) -> Result<SeccompRule, BackendError> {
    SeccompRule::new(vec![SeccompCondition::new(argument, SeccompCmpArgLen::Dword, test, value)?])
}

fn filter(rules: Rules, error: c_int) -> Result<BpfProgram, BackendError> {
    let both_conventions = |(call, rules)| [(call, rules), (call | X32, Vec::new())];
    let rules = rules.into_iter().flat_map(both_conventions);
    let rules = rules.map(|(call, rules): (c_long, _)| (call as _, rules)).collect();
    let (otherwise, on_match) = (SeccompAction::Allow, SeccompAction::Errno(error as u32));
    SeccompFilter::new(rules, otherwise, on_match, std::env::consts::ARCH.try_into()?)?.try_into()
}

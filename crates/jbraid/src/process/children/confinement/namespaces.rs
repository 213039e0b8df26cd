//! Namespaces: a view of the machine in which files are read-only, or in which there is no network.
#![allow(unsafe_code)]

use std::ffi::CString;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::{env, fs, io};

use rustix::mount::{MountPropagationFlags, mount_bind, mount_change};
use rustix::process::{getegid, geteuid};
use rustix::thread::{UnshareFlags, unshare_unsafe};

pub fn leave_network() -> io::Result<()> {
    unshare(UnshareFlags::NEWNET)
}

pub fn make_read_only_but(folder: &Path) -> io::Result<()> {
    unshare(UnshareFlags::NEWNS)?;
    // From here on, no change to a mount shows outside this process.
    mount_change("/", MountPropagationFlags::PRIVATE | MountPropagationFlags::REC)?;
    mount_bind(folder, folder)?;
    change_mount(Path::new("/"), libc::AT_RECURSIVE, libc::MOUNT_ATTR_RDONLY, 0)?;
    change_mount(folder, 0, 0, libc::MOUNT_ATTR_RDONLY)?;
    // The working folder may lie under the new mount.
    env::set_current_dir(env::current_dir()?)
}

/// Without privileges, that takes a user namespace, in which the user stays who they are.
fn unshare(namespace: UnshareFlags) -> io::Result<()> {
    // SAFETY: only unsharing the table of open files is unsafe, which neither call asks for.
    if unsafe { unshare_unsafe(namespace) }.is_ok() {
        return Ok(());
    }
    let (user, group) = (geteuid().as_raw(), getegid().as_raw());
    unsafe { unshare_unsafe(UnshareFlags::NEWUSER | namespace) }?;
    fs::write("/proc/self/setgroups", "deny")?;
    fs::write("/proc/self/uid_map", format!("{user} {user} 1"))?;
    fs::write("/proc/self/gid_map", format!("{group} {group} 1"))
}

fn change_mount(path: &Path, flags: libc::c_int, set: u64, clear: u64) -> io::Result<()> {
    let path = CString::new(path.as_os_str().as_bytes())?;
    let change = libc::mount_attr { attr_set: set, attr_clr: clear, propagation: 0, userns_fd: 0 };
    let (call, size) = (libc::SYS_mount_setattr, size_of_val(&change));
    // SAFETY: both pointers outlive the call, which only reads them.
    match unsafe { libc::syscall(call, libc::AT_FDCWD, path.as_ptr(), flags, &change, size) } {
        0 => Ok(()),
        _ => Err(io::Error::last_os_error()),
    }
}

//! Landlock: where a process may write. Newer kernels also cut off TCP, and signals to outsiders.

use std::io;
use std::path::Path;

use landlock::{
    ABI, Access, AccessFs, AccessNet, Ruleset, RulesetAttr, RulesetCreatedAttr, RulesetError,
    RulesetStatus, Scope, path_beneath_rules,
};

/// An older kernel enforces the part that it knows.
const RIGHTS: ABI = ABI::V6;

pub fn restrict_writes_to(folder: &Path) -> io::Result<()> {
    let writes = AccessFs::from_write(RIGHTS);
    let restrict = || -> Result<_, RulesetError> {
        Ruleset::default()
            .handle_access(writes)?
            .handle_access(AccessNet::from_all(RIGHTS))?
            .scope(Scope::from_all(RIGHTS))?
            .create()?
            .add_rules(path_beneath_rules([folder, Path::new("/dev/null")], writes))?
            .restrict_self()
    };
    match restrict().map_err(io::Error::other)?.ruleset {
        RulesetStatus::NotEnforced => Err(io::ErrorKind::Unsupported.into()),
        _ => Ok(()),
    }
}

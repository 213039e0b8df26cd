//! What Linux can keep a JVM from doing. See docs/confinement.md.
//!
//! Landlock and seccomp need no privilege and cost no time, so they come first. A namespace stands
//! in for each that is missing.

mod namespaces;
mod paths;
mod system_calls;

use std::path::Path;
use std::process::Stdio;
use std::{fmt, io};

#[derive(Clone, Copy, PartialEq)]
enum Layer {
    Mounts,
    Network,
    Landlock,
    Seccomp,
}

/// In the order in which they are applied: each forbids what the earlier ones need.
const LAYERS: [(Layer, &str); 4] = [
    (Layer::Mounts, "mounts"),
    (Layer::Network, "network"),
    (Layer::Landlock, "landlock"),
    (Layer::Seccomp, "seccomp"),
];

pub struct Layers(Vec<Layer>);

impl Layers {
    /// Tries each, since a container or a security module may refuse what the kernel has.
    pub fn offered(jbraid: &Path) -> Layers {
        // Both restrict only the thread that asks for them.
        let try_both = || {
            let works = |it: &Layer| it.apply(&std::env::temp_dir()).is_ok();
            [Layer::Landlock, Layer::Seccomp].into_iter().filter(works).collect::<Vec<_>>()
        };
        let trial = std::thread::Builder::new().spawn(try_both).ok();
        let mut layers = trial.and_then(|it| it.join().ok()).unwrap_or_default();
        let stand_ins = match layers[..] {
            [_, _] => &[][..],
            [Layer::Seccomp] => &[Layer::Mounts],
            _ => &[Layer::Mounts, Layer::Network],
        };
        layers.extend(stand_ins.iter().filter(|it| it.works_in_a_process(jbraid)));
        Layers(layers)
    }

    /// What a JVM can still do, each to follow "from".
    pub fn gaps(&self) -> Vec<&'static str> {
        let has_any = |layers: &[Layer]| layers.iter().any(|it| self.0.contains(it));
        let (mut gaps, has_seccomp) = (Vec::new(), has_any(&[Layer::Seccomp]));
        if !has_any(&[Layer::Landlock, Layer::Mounts]) {
            gaps.push("writing outside its temporary folder");
        } else if !has_seccomp && !has_any(&[Layer::Mounts]) {
            gaps.push("changing the length, times and permissions of files");
        }
        if !has_seccomp {
            let is_offline = has_any(&[Layer::Network]);
            gaps.push(if is_offline { "using Unix sockets" } else { "using the network" });
            gaps.push("starting processes");
        }
        gaps
    }
}

impl fmt::Display for Layers {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let names = LAYERS.iter().filter(|it| self.0.contains(&it.0)).map(|it| it.1);
        out.write_str(&names.collect::<Vec<_>>().join(","))
    }
}

/// Applies all of the named layers to this process, which must have one thread, or fails.
pub fn confine(names: &str, writable: &Path) -> io::Result<()> {
    let mut named = LAYERS.iter().filter(|it| names.split(',').any(|name| name == it.1));
    named.try_for_each(|(layer, name)| {
        let failed = |cause| io::Error::other(format!("confinement by {name} failed: {cause}"));
        layer.apply(writable).map_err(failed)
    })
}

impl Layer {
    fn apply(self, writable: &Path) -> io::Result<()> {
        match self {
            Layer::Mounts => namespaces::make_read_only_but(writable),
            Layer::Network => namespaces::leave_network(),
            Layer::Landlock => paths::restrict_writes_to(writable),
            Layer::Seccomp => system_calls::restrict(),
        }
    }

    fn works_in_a_process(self, jbraid: &Path) -> bool {
        let mut trial = super::child_command(jbraid);
        trial.args([super::CONFINED, &Layers(vec![self]).to_string()]).arg(std::env::temp_dir());
        trial.stdin(Stdio::null()).stderr(Stdio::null()).status().is_ok_and(|it| it.success())
    }
}

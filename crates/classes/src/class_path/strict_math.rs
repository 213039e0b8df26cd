//! The foreign boundary to the JDK's own `StrictMath` natives.
//!
//! Before JDK 21 many of these functions are C code in the JDK's `java` library. Their results are
//! specified bit for bit, and no other library has the same ones. They are pure and ignore their JNI
//! arguments, so they can be called without a JVM.

#![allow(unsafe_code)]

use std::ffi::c_void;
use std::path::{Path, PathBuf};
use std::ptr::null;
use std::sync::OnceLock;

use libloading::{Library, library_filename};

type Unary = unsafe extern "system" fn(*const c_void, *const c_void, f64) -> f64;
type Binary = unsafe extern "system" fn(*const c_void, *const c_void, f64, f64) -> f64;

pub(crate) struct StrictMath {
    home: PathBuf,
    /// `java`, and `jvm`, which it is linked against.
    libraries: OnceLock<Option<[Library; 2]>>,
}

impl StrictMath {
    pub fn new(home: &Path) -> Self {
        Self { home: home.into(), libraries: OnceLock::new() }
    }

    fn load(&self) -> Option<[Library; 2]> {
        let open = |folder: &str, name: &str| {
            let path = self.home.join(folder).join(library_filename(name));
            // SAFETY: the `java` command of this JDK loads the same files. Loading starts no JVM.
            unsafe { Library::new(path.as_os_str()) }.ok()
        };
        let jvm = open("lib/server", "jvm")?;
        Some([open("lib", "java")?, jvm])
    }

    pub fn call(&self, method: &str, arguments: &[f64]) -> Option<f64> {
        let [java, _] = self.libraries.get_or_init(|| self.load()).as_ref()?;
        let symbol = format!("Java_java_lang_StrictMath_{method}");
        // SAFETY: JNI fixes these signatures, and the functions use neither pointer.
        unsafe {
            match *arguments {
                [x] => Some(java.get::<Unary>(symbol.as_bytes()).ok()?(null(), null(), x)),
                [x, y] => Some(java.get::<Binary>(symbol.as_bytes()).ok()?(null(), null(), x, y)),
                _ => None,
            }
        }
    }
}

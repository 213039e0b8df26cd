//! From positions in the IR to places in the source.

use jbraid_classes::{Classes, MethodId, Origin};
use jbraid_region::Site;

use crate::Location;
use crate::code::{Callable, Code};
use crate::program::Program;

impl Location {
    /// Line 0 is an unknown one.
    pub fn in_method(classes: &Classes, method: MethodId, line: u32) -> Self {
        let method = classes.method(method);
        let class = classes.class(method.class);
        Self {
            class: class.java_name(),
            method: method.name.to_string(),
            file: class.source_file.as_deref().map(String::from),
            line: Some(line).filter(|it| *it > 0),
        }
    }
}

impl Program<'_> {
    /// The innermost of the sites that the user wrote.
    pub fn innermost_in_application(&self, mut sites: impl Iterator<Item = Site>) -> Option<Site> {
        sites.find(|site| self.is_in_application(*site))
    }

    /// The JDK method that the user's code called on the way to the first site.
    pub fn library_call(&self, sites: impl Iterator<Item = Site>) -> Option<String> {
        let in_library = sites.take_while(|site| !self.is_in_application(*site)).filter(|site| {
            self.classes.class(self.classes.method(site.method).class).origin == Origin::Jdk
        });
        in_library.last().map(|site| self.method_name(site.method))
    }

    pub fn location(&self, site: Site) -> Location {
        Location::in_method(
            self.classes,
            site.method,
            self.code_at(site).line_at(site.position).unwrap_or(0),
        )
    }

    pub fn code_at(&self, site: Site) -> &Code {
        match self.callable(site.method) {
            Ok(Callable::Code(code)) => code,
            _ => unreachable!("a site is in a method that runs"),
        }
    }

    /// Whether the site is in generated code that builds the arguments of the user's method.
    pub fn is_in_harness(&self, site: Site) -> bool {
        let class = self.classes.method(site.method).class;
        class == self.classes.method(self.entry).class && self.classes.class(class).hidden
    }

    pub fn is_in_application(&self, site: Site) -> bool {
        let class = self.classes.class(self.classes.method(site.method).class);
        class.origin == Origin::Application && !class.hidden
    }
}

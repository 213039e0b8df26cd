//! From positions in the IR to places in the source.

use jbraid_classes::Origin;
use jbraid_classes::rewrite::WRAPPED;
use jbraid_region::Site;

use crate::Location;
use crate::code::{Callable, Code};
use crate::program::Program;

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
        let method = self.classes.method(site.method);
        let class = self.classes.class(method.class);
        Location {
            class: class.java_name().to_string(),
            method: method.name.trim_end_matches(WRAPPED).to_owned(),
            file: class.source_file.as_ref().map(ToString::to_string),
            line: self.code_at(site).line_at(site.position),
        }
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

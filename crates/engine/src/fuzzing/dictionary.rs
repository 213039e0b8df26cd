//! The constants of the code that has run. An input that matters is often one of them.

use std::sync::Arc;

use jbraid_classes::{Constant, MethodId};
use jbraid_ir::Link;
use jbraid_machine::program::Program;
use jbraid_region::Site;
use jbraid_term::Value;
use rustc_hash::FxHashSet;

#[derive(Default)]
pub(super) struct Dictionary {
    read: FxHashSet<MethodId>,
    pub numbers: Vec<Value>,
    pub texts: Vec<Arc<[u16]>>,
}

impl Dictionary {
    /// Takes the constants of the site's method, if the user wrote it.
    pub fn read(&mut self, program: &Program, site: Site) {
        if !self.read.insert(site.method) || !program.is_in_application(site) {
            return;
        }
        let body = &program.code_at(site).body;
        let texts = body.links.iter().filter_map(|link| match link {
            Link::Constant(Constant::String(units)) => Some(units),
            _ => None,
        });
        self.texts.extend(texts.clone().cloned());
        let spelled = texts.filter_map(|units| number_in(&String::from_utf16_lossy(units)));
        for number in body.registers.iter().copied().chain(spelled) {
            if number.rank().is_some() && !self.numbers.contains(&number) {
                self.numbers.push(number);
            }
        }
    }
}

/// The number that Java prints as this text.
fn number_in(text: &str) -> Option<Value> {
    let floating = || text.parse().ok().or_else(|| hexadecimal(text)).map(Value::double);
    text.parse().ok().map(Value::Long).or_else(floating)
}

/// Such as `-0x1.8p3`.
fn hexadecimal(text: &str) -> Option<f64> {
    let (sign, text) = text.strip_prefix('-').map_or((1.0, text), |rest| (-1.0, rest));
    let (digits, exponent) = text.strip_prefix("0x")?.split_once('p')?;
    let (whole, fraction) = digits.split_once('.')?;
    let significand = u64::from_str_radix(&[whole, fraction].concat(), 16).ok()? as f64;
    Some(
        sign * significand / 16_f64.powi(fraction.len() as i32)
            * 2_f64.powi(exponent.parse().ok()?),
    )
}

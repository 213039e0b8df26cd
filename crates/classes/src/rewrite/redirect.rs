//! Sends calls of static methods to another class.

use super::pool::{CLASS, METHOD, NAME_AND_TYPE, Pool, modified_utf8};

/// `to` has the named methods of `from`, with their descriptors. The code stays as it is, and so do
/// its lines. Also `None` if the class refers to none of them.
pub fn redirect_calls(bytes: &[u8], from: &str, names: &[&str], to: &str) -> Option<Vec<u8>> {
    let (mut pool, rest) = Pool::read(bytes)?;
    let is = |index, text: &str| pool.text(index) == Some(&modified_utf8(text));
    let is_wanted = |index: &u16| {
        let is_wanted = || {
            let [class, method] = pool.parts(*index, METHOD)?;
            let [name, _] = pool.parts(method, NAME_AND_TYPE)?;
            Some(is(pool.target(class, CLASS)?, from) && names.iter().any(|it| is(name, it)))
        };
        is_wanted() == Some(true)
    };
    let wanted: Vec<u16> = pool.indices().filter(is_wanted).collect();
    let class = pool.add_named(CLASS, to).filter(|_| !wanted.is_empty())?;
    wanted.into_iter().for_each(|index| pool.set_target(index, class));
    Some(pool.write(rest))
}

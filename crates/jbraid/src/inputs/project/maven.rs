//! What a `pom.xml` says outright. Properties and parents are not evaluated.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use crate::inputs::omissions::Omissions;

/// The root and all that it lists, in turn. Empty if the root has no POM that can be read.
pub fn declared_modules(root: &Path, omissions: &mut Omissions) -> Vec<PathBuf> {
    let (mut modules, mut seen) = (Vec::new(), HashSet::new());
    let mut pending = vec![root.join("pom.xml")];
    while let Some(pom) = pending.pop() {
        let folder = pom.with_file_name("");
        let listed = values(&pom, "modules", "module");
        if !seen.insert(super::real(&pom)) || listed.is_none() && modules.is_empty() {
            continue;
        }
        let subprojects = values(&pom, "subprojects", "subproject");
        for name in listed.into_iter().chain(subprojects).flatten() {
            let named = folder.join(&name);
            let inner = if named.is_file() { named.clone() } else { named.join("pom.xml") };
            if inner.is_file() || named.join("src").is_dir() || named.join("target").is_dir() {
                pending.push(inner);
            } else {
                omissions.missed.push(super::absent_module(&name, &pom));
            }
        }
        modules.push(folder.components().collect());
    }
    modules
}

/// A folder that the POM's `build` names, such as its `sourceDirectory`.
pub fn build_folder(module: &Path, setting: &str) -> Option<PathBuf> {
    let named = values(&module.join("pom.xml"), "build", setting)?.pop()?;
    Some(module.join(named))
}

/// Leaves out those that need a property other than the module's own folder.
fn values(pom: &Path, section: &str, element: &str) -> Option<Vec<String>> {
    let bytes = std::fs::read(pom).ok()?;
    let text = encoding_rs::UTF_8.decode(&bytes).0;
    let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
    let document = roxmltree::Document::parse_with_options(&text, options).ok()?;
    let project = document.root_element();
    let profiles = project.children().filter(|it| it.tag_name().name() == "profiles");
    let profiles = profiles.flat_map(|it| it.children()).filter(is_on_by_default);
    let parts = [project].into_iter().chain(profiles).flat_map(|it| it.children());
    let sections = parts.filter(|it| it.tag_name().name() == section);
    let elements =
        sections.flat_map(|it| it.children()).filter(|it| it.tag_name().name() == element);
    let relative =
        |text: &str| text.trim().replace("${project.basedir}/", "").replace("${basedir}/", "");
    Some(
        elements.filter_map(|it| it.text()).map(relative).filter(|it| !it.contains("${")).collect(),
    )
}

/// It says so, or only a property turns it off.
fn is_on_by_default(profile: &roxmltree::Node) -> bool {
    let activations = profile.children().filter(|it| it.tag_name().name() == "activation");
    activations.flat_map(|it| it.descendants()).any(|it| {
        let text = it.text().unwrap_or_default().trim();
        match it.tag_name().name() {
            "activeByDefault" => text == "true",
            "name" => text.starts_with('!'),
            _ => false,
        }
    })
}

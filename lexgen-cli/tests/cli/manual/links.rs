use std::path::Path;

use super::{Page, in_repository, pages};

#[test]
fn every_link_leads_somewhere() {
    let mut broken = Vec::new();
    for page in pages() {
        for link in links(&page).into_iter().filter(|link| !link.contains("://")) {
            let (file, anchor) = link.split_once('#').unwrap_or((&link, ""));
            let target = match file {
                "" => page.path.clone(),
                _ => Path::new(&page.path).with_file_name(file).display().to_string(),
            };
            let exists = in_repository(&target).exists();
            if !exists || !anchor.is_empty() && !anchors(&Page::read(target)).any(|a| a == anchor) {
                broken.push(format!("{}: {link}", page.path));
            }
        }
    }
    assert!(broken.is_empty(), "{broken:#?}");
}

#[test]
fn the_readme_lists_every_page() {
    let listed = links(&Page::read("README.md".into()));
    for page in pages().iter().filter(|page| page.path != "README.md") {
        assert!(listed.contains(&page.path), "{}", page.path);
    }
}

fn links(page: &Page) -> Vec<String> {
    let without_code = |line: &String| line.split('`').step_by(2).collect::<String>();
    let text: String = page.prose.iter().map(without_code).collect();
    text.split("](").skip(1).map(|rest| rest.split(')').next().unwrap().into()).collect()
}

/// As GitHub makes them from headings.
fn anchors(page: &Page) -> impl Iterator<Item = String> {
    page.prose.iter().filter(|line| line.starts_with('#')).map(|line| {
        let heading = line.trim_start_matches(['#', ' ']).to_lowercase().replace(' ', "-");
        heading.replace(|c: char| !c.is_alphanumeric() && c != '-' && c != '_', "")
    })
}

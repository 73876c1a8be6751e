use super::{folder, parse, replay};
use crate::Folder;
use insta::assert_snapshot;

#[test]
fn a_seed_decides_the_samples() {
    let folder = folder();
    let samples = folder.lexgen("sample token.rs").ok();
    assert_ne!(samples, folder.lexgen("sample token.rs --seed 1").ok());
    assert_snapshot!("sample", samples);
    assert_snapshot!(
        "sample_json",
        folder.lexgen("sample token.rs --rule Call -n 2 --format json").ok()
    );
}

#[test]
fn every_sample_lexes_as_it_says() {
    let folder = folder();
    for (spec, flags) in
        [("token.rs", "-n 3"), ("scan.l", "-n 2"), ("scan.l", "--transitions --mode COMMENT")]
    {
        let report = parse(&folder.lexgen(&format!("sample {spec} {flags} --format json")).ok());
        let samples = report["samples"].as_array().unwrap();
        assert!(samples.len() > 5);
        samples.iter().for_each(|sample| replay(&folder, spec, sample));
    }
}

#[test]
fn a_rule_without_samples_is_named() {
    folder()
        .lexgen("sample scan.l --rule 2")
        .fails(0, "no input that goes to rule `\"if\"` (scan.l:6:1)");
}

#[test]
fn a_corpus_holds_the_exact_bytes() {
    let folder = Folder::with_spec("%%\n\\xFF\\0 ;\n");
    folder.lexgen("sample scan.l --out-dir new/corpus").fails(0, "wrote 1 file");
    assert_eq!(std::fs::read(folder.path("new/corpus/000001-INITIAL-rule1")).unwrap(), b"\xFF\0");
    folder.lexgen("sample scan.l --out-dir scan.l").fails(2, "can't create `scan.l`");
}

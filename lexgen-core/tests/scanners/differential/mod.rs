//! Random specs, each with actions in C and in Rust that do the same, against flex itself.

mod actions;
mod spec;

use std::collections::BTreeMap;

use lexgen_core::__private::emit::scanner::{Route, Scanner, plan, scanner};
use lexgen_core::__private::pipeline::generate;
use lexgen_core::Backend;

use self::spec::Twins;
use crate::random::seeds;
use crate::workshop::{Workshop, is_installed};

const SPECS_PER_PROGRAM: usize = 100;

#[test]
fn random_specs_scan_as_in_flex() {
    if !is_installed("flex") || !is_installed("cc") {
        return;
    }
    let workshop = Workshop::new("differential");
    build_runtime(&workshop);
    let seeds: Vec<_> = seeds(40).collect();
    let (mut compared, mut differences) = (0, BTreeMap::new());
    for seeds in seeds.chunks(SPECS_PER_PROGRAM) {
        let all = seeds.iter().map(|&seed| Twins::new(seed));
        let batch: Vec<_> = all.filter(|twins| flex_trusts(twins, &workshop)).collect();
        let (theirs, ours) = (run_flex(&batch, &workshop), run_lexgen(&batch, &workshop));
        let (mut theirs, mut ours) = (theirs.lines(), ours.lines());
        for twins in &batch {
            for input in &twins.inputs {
                let expected = theirs.next().unwrap();
                for way in ["match", "match, cut", "table", "table, cut"] {
                    let (seed, input, spec) = (twins.seed, input.escape_ascii(), &twins.rust);
                    let found = ours.next().unwrap();
                    if found != expected {
                        differences.entry(seed).or_insert(format!(
                            "seed {seed}, {way}, on \"{input}\"\n{spec}flex:   {expected}\nlexgen: {found}\n\n"
                        ));
                    }
                }
            }
        }
        compared += batch.len();
    }
    assert!(differences.is_empty(), "{}", differences.into_values().collect::<String>());
    assert!(compared * 4 > seeds.len() * 3, "flex warned of all but {compared} specs");
    println!("{compared} of {} specs compared", seeds.len());
}

/// All scanners share one copy, which is much quicker to build than one each.
fn build_runtime(workshop: &Workshop) {
    for (path, text) in lexgen_runtime::source::FILES {
        let path = &format!("runtime/{path}");
        std::fs::create_dir_all(workshop.path(path).parent().unwrap()).unwrap();
        workshop.write(path, text);
    }
    let features = r#"--cfg feature="std" --cfg feature="alloc" --cfg feature="lexer""#;
    workshop.tool(
        "rustc",
        &format!("--edition 2024 --crate-type rlib --crate-name runtime {features} runtime/lib.rs"),
    );
}

/// Runs flex, and says whether it expects its own scanner to be right.
fn flex_trusts(Twins { seed, c, .. }: &Twins, workshop: &Workshop) -> bool {
    workshop.write(&format!("s{seed}.l"), c);
    !workshop.tool("flex", &format!("-Ps{seed}_ -o s{seed}.c s{seed}.l")).contains("dangerous")
}

/// One line for each input.
fn run_flex(batch: &[Twins], workshop: &Workshop) -> String {
    let (mut calls, mut files) = (String::new(), String::new());
    for Twins { seed, inputs, .. } in batch {
        files += &format!(" s{seed}.c");
        calls += &format!("void run{seed}(const char *, int);\n");
        for input in inputs {
            let text: String = input.iter().map(|byte| format!("\\{byte:03o}")).collect();
            calls += &format!("run{seed}(\"{text}\", {});\n", input.len());
        }
    }
    workshop.write("main.c", format!("int main(void) {{\n{calls}}}\n"));
    workshop.write("twin.h", include_str!("twin.h"));
    workshop.tool("cc", &format!("-w -o theirs main.c {files}"));
    output_of("theirs", workshop)
}

/// Four lines for each input.
fn run_lexgen(batch: &[Twins], workshop: &Workshop) -> String {
    let (mut modules, mut calls) = (String::new(), String::new());
    for twins @ Twins { seed, inputs, .. } in batch {
        let (file, _) = twins.compiled();
        for (name, backend) in [("m", Backend::Match), ("t", Backend::Table)] {
            let Scanner { front, module, support } =
                scanner(&file, &|_| String::new(), Route::File, file.spec.has_default_rule())
                    .unwrap();
            let plan = plan(&file, Some(backend), Route::Macro);
            let automaton = generate(&file.spec, &plan).unwrap().automaton.items;
            modules += &format!(
                "mod {name}{seed} {{ {front} mod {module} {{ use runtime; {support} {automaton} }} }}\n"
            );
        }
        calls += &format!(
            "for input in [{}] {{ run!(m{seed}, input); run!(t{seed}, input); }}\n",
            inputs
                .iter()
                .map(|input| format!("&b\"{}\"[..],", input.escape_ascii()))
                .collect::<String>()
        );
    }
    workshop
        .write("main.rs", format!("{}{modules}fn main() {{\n{calls}}}\n", include_str!("twin.rs")));
    workshop.tool(
        "rustc",
        "--edition 2021 -A warnings --extern runtime=libruntime.rlib -o ours main.rs",
    );
    output_of("ours", workshop)
}

fn output_of(program: &str, workshop: &Workshop) -> String {
    let output = workshop.run(program, &[], b"");
    assert!(output.status.success(), "{program}: {}", String::from_utf8_lossy(&output.stderr));
    let shown =
        |byte: u8| if byte == b'\r' { "\n".into() } else { byte.escape_ascii().to_string() };
    output.stdout.into_iter().map(shown).collect()
}

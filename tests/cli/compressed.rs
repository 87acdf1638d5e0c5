use crate::sandbox::*;
use flate2::{Compression, read::GzEncoder};
use std::io::Read;

fn gzip(text: &str) -> Vec<u8> {
    let mut packed = Vec::new();
    GzEncoder::new(text.as_bytes(), Compression::fast()).read_to_end(&mut packed).unwrap();
    packed
}

#[test]
fn gzip_is_read_by_its_content_from_files_includes_and_standard_input() {
    let sandbox = Sandbox::with(&[("lib/a.ax", "")]);
    // The goal lies in a second member, beyond the head of the file that is read first.
    let first = format!("include('a.ax').{}", " ".repeat(1 << 19));
    let problem = [gzip(&first), gzip("cnf(g,axiom,~p).")].concat();
    sandbox.write("x.p.gz", &problem);
    sandbox.write("unmarked.p", &problem);
    sandbox.write("a.ax.gz", gzip("cnf(a,axiom,p)."));
    for (input, name) in [("x.p.gz", "x"), ("unmarked.p", "unmarked"), ("- < x.p.gz", "stdin")] {
        let ran = sandbox.shell(&format!("TPTP=lib $SCLSUP prove {input}"));
        assert!(
            ran.out.starts_with(&format!("% SZS status Unsatisfiable for {name}\n")),
            "{ran:?}"
        );
    }
    sandbox.write("a.ax", "");
    assert_eq!(sandbox.run("prove x.p.gz").szs().0, "Satisfiable");
}

#[test]
fn truncated_gzip_and_other_compression_are_input_errors() {
    let (sandbox, packed) = (Sandbox::with(&[]), gzip(SATISFIABLE));
    for (bytes, cause) in [
        (&packed[..packed.len() - 1], "its gzip data is cut short"),
        (b"", "its gzip data is cut short"),
        (b"BZh91AY&SY", "it is compressed"),
        (b"\x28\xB5\x2F\xFD", "it is compressed"),
        (b"\x1F\x9D\x90", "it is compressed"),
    ] {
        sandbox.write("x.p.gz", bytes);
        assert_eq!(sandbox.run("prove x.p.gz").fails(2, cause).szs().0, "InputError");
    }
}

#[test]
fn a_batch_runs_each_problem_once_and_names_what_it_passes_over() {
    let sandbox = Sandbox::with(&[("d/a.p", SATISFIABLE), ("d/axioms.ax.xz", "")]);
    for name in ["a.p.gz", "b.p.gz", "c.tptp.gz"] {
        sandbox.write(&format!("d/{name}"), gzip(&format!("% Status : Open\n{UNSATISFIABLE}")));
    }
    let unread = ["e.p.bz2", "f.tptp.xz", "g.p.zst", "h.zip", "i.p.Z", "j.tar.gz"];
    unread.iter().for_each(|name| sandbox.write(&format!("d/{name}"), ""));
    let ran = sandbox.run("bench d --strategy sup-mo --check -o r.csv").succeeds();
    assert_eq!(sandbox.statuses("r.csv"), ["a Satisfiable", "b Unsatisfiable", "c Unsatisfiable"]);
    for name in unread.iter().chain(&["a.p.gz"]) {
        assert!(ran.err.contains(&format!("d/{name} is passed over")), "{ran:?}");
    }
    assert!(!ran.err.contains("axioms"), "{ran:?}");

    sandbox.write("list.gz", gzip("d/a.p\nd/b.p\n"));
    sandbox.run("bench @list.gz --status Open --strategy sup-mo -o l.csv").succeeds();
    assert_eq!(sandbox.statuses("l.csv"), ["b Unsatisfiable"]);
}

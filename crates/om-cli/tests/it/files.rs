//! `-o` and `--out-dir` never lose what is on disk.

use std::fs;

use crate::{folder_with, om_in};

#[test]
fn bad_input_is_underlined_and_leaves_the_output_alone() {
    let cases = [
        "",
        "<OMOBJ><OMA><OMI>1</OMI>",
        "<OMOBJ><OMI>1</OMI></OMOBJ> more",
        "<OMOBJ><OMX/></OMOBJ>",
        "<OMOBJ><OMBIND><OMI>1</OMI></OMBIND></OMOBJ>",
        "<OMA id='a'><OMI id='a'>1</OMI></OMA>",
        r#"{"kind": "OMI", "integer": 1"#,
        r#"{"kind": "OMI", "integer": 1} more"#,
        "sin(1",
        "1 2",
    ];
    for text in cases {
        let folder = folder_with(&[("in", text), ("out.json", "precious")]);
        for flag in ["", "--keep-going"] {
            let run = om_in(folder.path(), &format!("convert in -o out.json {flag}"), "");
            assert!(
                run.status == 1 && run.stderr.contains("[ in:1:") && run.stderr.contains('┬'),
                "{text}: {run:?}"
            );
            assert_eq!(fs::read_to_string(folder.path().join("out.json")).unwrap(), "precious");
            assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
        }
    }
}

#[test]
fn the_output_may_be_the_input() {
    let folder = folder_with(&[("f.POP", "1+ 2")]);
    om_in(folder.path(), "convert f.POP -o f.POP", "").clean();
    assert_eq!(fs::read_to_string(folder.path().join("f.POP")).unwrap(), "1 + 2\n");
}

#[test]
fn keeping_going_fills_a_new_file_with_the_good_objects() {
    let folder = folder_with(&[("in.pop", "1\n+\n2\n")]);
    assert_eq!(
        om_in(folder.path(), "convert in.pop --lines --keep-going -o out.jsonl", "").status,
        1
    );
    assert_eq!(fs::read_to_string(folder.path().join("out.jsonl")).unwrap().lines().count(), 2);
}

#[cfg(unix)]
#[test]
fn links_and_permissions_are_kept() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = folder_with(&[("real.pop", "old")]);
    let (real, link) = (folder.path().join("real.pop"), folder.path().join("link.pop"));
    fs::set_permissions(&real, fs::Permissions::from_mode(0o640)).unwrap();
    symlink("real.pop", &link).unwrap();
    om_in(folder.path(), "convert -e 1 -o link.pop", "").clean();
    assert!(link.is_symlink());
    assert_eq!(
        (fs::read(&real).unwrap(), fs::metadata(&real).unwrap().permissions().mode() & 0o777),
        (b"1\n".into(), 0o640)
    );
}

#[test]
fn a_folder_gets_one_file_for_each_good_input() {
    let folder =
        folder_with(&[("a.v1.xml", "<OMI>1</OMI>"), ("b.pop", "2 +"), ("c", "3"), ("c.pop", "4")]);
    assert_eq!(
        om_in(folder.path(), "convert a.v1.xml b.pop c --out-dir out --to popcorn", "").status,
        1
    );
    let read = |name: &str| fs::read_to_string(folder.path().join("out").join(name)).ok();
    assert_eq!(
        ["a.v1.pop", "b.pop", "c.pop"].map(read),
        [Some("1\n".into()), None, Some("3\n".into())]
    );

    assert_eq!(om_in(folder.path(), "convert a.v1.xml --out-dir . --to xml", "").status, 2);
    let clash = om_in(folder.path(), "convert c c.pop --out-dir out --to popcorn", "");
    assert!(clash.status == 2 && clash.stderr.contains("would both be written"), "{clash:?}");
}

#[cfg(target_os = "linux")]
#[test]
fn a_descriptor_is_written_through_and_not_replaced() {
    let folder = folder_with(&[("log", "first\n")]);
    let log = fs::File::options().append(true).open(folder.path().join("log")).unwrap();
    let mut om = crate::command(folder.path(), "convert -e 1 --to popcorn -o /dev/stdout");
    assert!(om.stdout(log).status().unwrap().success());
    assert_eq!(fs::read_to_string(folder.path().join("log")).unwrap(), "first\n1\n");
}

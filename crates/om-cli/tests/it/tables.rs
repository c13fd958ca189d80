//! `om eval --table`

use std::fs;
use std::io::{BufRead, BufReader, Write};

use crate::{command, folder_with, om, om_in, repository};

#[test]
fn the_flags_reach_the_table() {
    let cases = [
        ("-e '$k * $x' --var k=1/4", "x\n2\n", "x,result\n2,0.5\n"),
        ("-e '$x + 0.2'", "x\n0.1\n", "x,result\n0.1,0.30000000000000004\n"),
        ("-e '$x + 0.2' --arithmetic textbook", "x\n0.1\n", "x,result\n0.1,0.3\n"),
        ("-e '$m' --bind 'm=a b' --column n", "a b\n1\n", "a b,n\n1,1\n"),
        ("-e '$x' --delimiter tab --decimal-mark comma", "x\n1.234\n", "x\tresult\n1.234\t1234\n"),
    ];
    for (arguments, input, output) in cases {
        assert_eq!(om(&format!("eval --table - {arguments}"), input).clean(), output);
    }
    let latin2 = om("eval --table - -e '$ł' --encoding iso-8859-2", b"\xB3\n1\n");
    assert_eq!((latin2.status, &latin2.bytes[..]), (0, &b"\xB3,result\n1,1\n"[..]));
}

#[test]
fn the_status_tells_what_went_wrong() {
    let cases = [
        ("--table - -e '$x'", 1, "x,result\n0,0\n"),
        ("--table - -e '$x' --keep-going", 1, "x,result\n0,0\nno,\n2,2\n"),
        ("--table - -e '1 / $x' --strict", 1, "x,result\n"),
        ("--table - -e 'no.such($x)'", 1, ""),
        ("--table - -e '$x +'", 1, ""),
        ("--table -", 2, ""),
        ("--table - -e 1 -e 2", 2, ""),
        ("--table - -e 1 --to xml", 2, ""),
        ("--table - -e 1 --standalone", 2, ""),
        ("--table - -e 1 --phrasebook own.toml", 2, ""),
        ("--table no-such.csv -e 1", 2, ""),
        ("--table docs -e 1", 2, ""),
        ("--column y -e 1", 2, ""),
    ];
    for (arguments, status, output) in cases {
        let run = om(&format!("eval {arguments}"), "x\n0\nno\n2\n");
        assert_eq!((run.status, &*run.stdout), (status, output), "{arguments}");
        assert!(run.stderr.starts_with("error"), "{arguments}: {}", run.stderr);
    }
}

#[test]
fn a_table_is_replaced_only_on_success() {
    let folder = folder_with(&[
        ("good.csv", "x\r\n1\r\n"),
        ("bad.csv", "x\n1\nno\n"),
        ("f.pop", "$y = 2 * $x"),
    ]);
    let read = |name| fs::read_to_string(folder.path().join(name)).unwrap();
    om_in(folder.path(), "eval f.pop --table good.csv -o good.csv", "").clean();
    for arguments in ["good.csv -o good.csv", "bad.csv -o bad.csv --keep-going", "bad.csv -o f.pop"]
    {
        assert_ne!(om_in(folder.path(), &format!("eval f.pop --table {arguments}"), "").status, 0);
    }
    assert_eq!(
        ["good.csv", "bad.csv", "f.pop"].map(read),
        ["x,y\r\n1,2\r\n", "x\n1\nno\n", "$y = 2 * $x"]
    );
}

#[test]
fn a_file_of_macros_is_never_replaced() {
    let macros = r"\newcommand{\two}{2}";
    let model = "<OMOBJ><OMI>1</OMI></OMOBJ>";
    let folder = folder_with(&[("own.tex", macros), ("t.csv", "x\n1\n"), ("m.xml", model)]);
    for arguments in ["eval --table t.csv", "replace m.xml --at 1"] {
        let run =
            om_in(folder.path(), &format!("{arguments} -e 2 --macros own.tex -o own.tex"), "");
        assert_eq!(run.status, 2, "{arguments}");
        assert_eq!(fs::read_to_string(folder.path().join("own.tex")).unwrap(), macros);
    }
}

#[test]
fn rows_come_out_while_the_pipe_is_open() {
    let mut child = command(&repository(), "eval --table - -e '$x + $y'").spawn().unwrap();
    let (mut pipe, output) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    pipe.write_all(b"x,y\r\n1,2\r\n").unwrap();
    let (sender, lines) = std::sync::mpsc::channel();
    std::thread::spawn(move || sender.send(BufReader::new(output).lines().nth(1)));
    let row = lines.recv_timeout(std::time::Duration::from_secs(60));
    drop(pipe);
    child.wait().unwrap();
    assert_eq!(row.unwrap().unwrap().unwrap(), "1,2,3");
}

#[test]
fn a_total_of_a_column_is_refused() {
    let table = "price,count\n2,3\n";
    for formula in ["mean(price)", "max(price)", "1 + sum(price * count)"] {
        let run = om(&format!("eval -e '{formula}' --table -"), table);
        assert!(run.status == 1 && run.stderr.contains("has no totals"), "{formula}: {run:?}");
    }
    let run = om("eval -e 'max(price, count) + mean(a)' --var 'a=[1, 3]' --table -", table);
    assert_eq!(run.clean(), "price,count,result\n2,3,5\n");
}

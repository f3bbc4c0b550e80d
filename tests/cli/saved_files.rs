//! The message 29 1 160 16, as people and their tools save it.

use crate::{Run, run};

const CODEWORD: &str = "29 1 160 16 14 162\n";
const HEX: &str = "--format hex";
const TABLE: &str = "--format hex --lanes 2 --column tdata --where tvalid";

fn encode(flags: &str, file: &str) -> Run {
    let m = if flags.contains("--m ") { "" } else { "--m 8" };
    run(&format!("encode {m} --n 6 --k 4 --b 0 --output-format text {flags}"), file)
}

const SALEAE: &str = r#"name,type,"mosi"
"SPI","enable",
"SPI","result",0x1D
"SPI","result",0x01
"SPI","result",0xA0
"SPI","result",0x10
"SPI","disable",
"#;

fn signal_tap() -> String {
    let bits = |each: &dyn Fn(u8) -> String| (0..8).rev().map(each).collect::<String>();
    let names = bits(&|bit| format!("dec:u|d[{bit}], "));
    let mut text = format!("Groups:\ndec:u|d[7..0] =, {names} hex\n\nData:\n");
    text += &format!("time unit: ns, dec:u|d[7..0], {names}dec:u|v, \n");
    text += &format!("0, XX, {}\n", "X, ".repeat(9));
    for value in [29, 1, 160, 16u8] {
        text += &format!("1, {value:02X}, {}1, \n", bits(&|bit| format!("{}, ", value >> bit & 1)));
    }
    text
}

fn numpy(separator: &str) -> String {
    let row = |(digits, power)| format!("{:.18}e+00{separator}{digits:0<20}e+0{power}\n", 0.0);
    [("2.9", 1), ("1.", 0), ("1.6", 2), ("1.6", 1)].map(row).concat()
}

#[test]
fn a_calls_other_arguments_are_no_symbols() {
    let read = run("encode --m 3 --k 5 --variable-length", "msg = gf([2 7 3],3)");
    read.ends(0, &["warning", "arguments"]);
    assert_eq!(read.out, run("encode --m 3 --k 5 --variable-length", "2 7 3").succeeds());
}

#[test]
fn a_later_line_shows_that_a_dumps_offsets_are_octal() {
    let dump = "0000000 0000 0000\n*\n0000014 011d 10a0\n0000020\n";
    let read = encode("", dump);
    assert_eq!((read.out, read.err), ("0 0 0 0 0 0\n".repeat(3) + CODEWORD, String::new()));
}

#[test]
fn each_kind_of_file_gives_the_message_without_a_warning() {
    for (flags, file) in [
        (HEX, "1d01a010"),
        (HEX, "0000001d 00000001 000000a0 00000010"),
        (HEX, "00000000: 1d01 a010  ...."),
        (HEX, "00000000  1d 01 a0 10  |....|\n00000004"),
        (HEX, "000000 1d 01 a0 10\n000004"),
        (HEX, "```\n000000 10a0011d\n000004\n```"),
        (HEX, "0000000 011d 10a0\n0000004"),
        (HEX, "// frame\n@0\n1_d 01 @2 a0 10"),
        ("", "memory_initialization_radix=16;\nmemory_initialization_vector=1d,01,a0,10;"),
        (
            "",
            "WIDTH=8;\nDEPTH=4;\nADDRESS_RADIX=DEC;\nDATA_RADIX=HEX;\nCONTENT BEGIN\n0 : 1d;\n1 : 01;\n2 : a0;\n3 : 10;\nEND;",
        ),
        ("", "WIDTH=8; DATA_RADIX=DEC; CONTENT BEGIN 0 : 29 1 -96 16; END;"),
        ("", "8'h1d, 8'd1, 8'b1010_0000, 8'h10"),
        ("", "localparam byte FRAME [4] = '{8'h1d, 1, 160, 16};"),
        ("", "static const uint8_t frame[4] = {0x1d, 0x01, 0xa0, 0x10};"),
        ("", "let frame: [u8; 4] = [0x1du8, 1, 160, 16];"),
        ("", "array([ 29,   1, 160,  16], dtype=uint8)"),
        ("", "['0x1d', '0x1', '0xa0', '0x10']"),
        ("", "2.900e+01 1.000e+00 1.600e+02 1.600e+01"),
        ("", "sep=;\nFrame 7 of the morning run\n29.0;1.0;160.0;16.0"),
        ("", "sep=;\n29,0;1,0;160,0;16,0"),
        ("", "Code = RS(6,4)\n,,,\nd0,d1,d2,d3\n29,1,160,16"),
        ("--skip-lines 1", "0,1,2,3\n29,1,160,16"),
        ("--column @2", "29 0x1d\n1 0x01\n160 0xa0\n16 0x10"),
        ("--format bits", "00011101 00000001 10100000 00010000"),
        ("--format bits", "0 0 0 1 1 1 0 1 0 0 0 0 0 0 0 1 1 0 1 0 0 0 0 0 0 0 0 1 0 0 0 0"),
        (
            TABLE,
            "Sample in Buffer,dut/tdata[15:0],dut/tvalid\nRadix - UNSIGNED,HEX,HEX\n0,011d,1\n1,ffff,0\n2,10a0,1",
        ),
        (TABLE, "n,tdata,tvalid\nRadix - UNSIGNED,UNSIGNED,BINARY\n0,285,1\n2,4256,1"),
        ("--column @2", "Sample,d[7:0]\nRadix - UNSIGNED,HEX\n0,1d\n1,01\n2,a0\n3,10"),
        ("", "ans =\n\n    29     1   160    16\n"),
        ("", "a =\n\n    29     1\n\nb =\n\n   160    16\n"),
        ("", "frame = np.append([29, 1], [160, 16])"),
        ("--format hex --column d --where v", &signal_tap()),
        ("--column mosi --where type=result", SALEAE),
        ("--column @3 --where @2=result", SALEAE),
        ("--column d", &format!("# Run 7\n# t,d\n{}", numpy(","))),
        ("--column d", &format!("# t d\n{}", numpy(" "))),
        ("--column @2", &format!("# t,d\n{}", numpy(","))),
        ("--column d", "# d,t\nt d\n0 29\n1 1\n2 160\n3 16"),
        ("--column d", "note,d\n\"two\nlines\",29\na,1\nb,160\nc,16"),
        (
            "--column d",
            "t,\"a\nnote\",d\n0, \"\"\"x\"\",\n\n#7,8\",29\n1,5\" disk,1\n2,,160\n3,,16",
        ),
        ("--column @3", "0,\"a;b\",29\n1,\"a;b\",1\n2,,160\n3,,16"),
        ("--column d", "| n, m | d |\n|---|---|\n| 0 | 29 |\n| 1 | 1 |\n| 2 | 160 |\n| 3 | 16 |"),
        ("--format hex --column @2", "spi-1: 1D\nspi-1: 01\nspi-1: A0\nspi-1: 10"),
        ("--column @2", "name,value\nfirst,29\nsecond,1\nthird,160\nfourth,16"),
        ("--column d --where v", "t,d,v\ns,LSB,-\n0,29,1\n1,1,1\n2,160,1\n3,16,1"),
        ("--column d", "t;d\n[ns];\n(mean);\n-1.5;29\n0;1\nt;d\n[ns];\n0;160\n1;16"),
        ("--column d", "d\ncounts\n29\n1\n160\n16"),
        ("--format hex --column d", "t,d\ns,dB\n0,1d\n1,01\n2,a0\n3,10"),
        ("--column @2", "Run 7\n0,29\n1,1\n2,160\n3,16"),
    ] {
        let read = encode(flags, file);
        assert!(read.out == CODEWORD && !read.err.contains("warning"), "{file}: {}", read.err);
    }
    encode("", "Frame 7\n29 1 160 16").ends(0, &["note", "skipped line 1"]);
}

#[test]
fn long_runs_of_digits_get_no_warning() {
    let mut random = fastrand::Rng::with_seed(1);
    for (runs, bytes) in [(1, 140), (1, 256), (1, 1020), (2, 12), (3, 140)] {
        let mut digits = || (0..2 * bytes).map(|_| random.digit(16)).collect::<String>();
        let mut line = || (0..runs).map(|_| digits() + " ").collect::<String>() + "\n";
        let read = encode(HEX, &[line(), line(), line()].concat());
        assert_eq!((read.out.lines().count(), read.err.as_str()), (3 * runs * bytes / 4, ""));
    }
    let unbroken = encode(HEX, &"1d01a010".repeat(10_000));
    assert_eq!((unbroken.out, unbroken.err), (CODEWORD.repeat(10_000), String::new()));
}

#[test]
fn a_file_that_looks_like_something_else_gets_a_warning() {
    for (flags, file, cure) in [
        ("", "0,1,2,3\n29,1,160,16", "--skip-lines 1"),
        (HEX, "d0,d1,d2,d3\n1d,01,a0,10", "--skip-lines 1"),
        ("--m 10", "\"1,023\",5,7", "thousands separator"),
        ("--m 10", "1.000;5;7;9", "thousands separator"),
        ("", "29,0;1,0;160,0;16,0", "decimal comma"),
        ("", "29 0x1d\n1 0x01\n160 0xa0\n16 0x10", "--column"),
        ("", ",29,1\n5,6,7\n8,9,10", "first or last cell is empty"),
        (HEX, "000000 1d\n000002 10", "offset"),
        ("", &format!("0000000{}\n*\n0000100\n", " 0000".repeat(8)), "octal"),
        ("", "00000000: 04030201                             ....", "swapped"),
        ("", "0,29\n1,1\n2,160\n3,16", "--column"),
        ("", "00000001 00000011 00000010 00000000", "--format bits"),
        (HEX, "00011101 00000001 10100000 00010000", "--format bits"),
        ("", "0 0 0 1 1 1 0 1", "--format bits"),
        ("", "29 01 10 16", "--format hex"),
        ("", "035 001 240 020", "octal"),
        ("", "29\t\t1\t160\t16", "empty cell"),
        ("", "int frame[6] = {29, 1, 160, 16};", "declared with 6"),
        ("--format bin", "29 1 160 16\n", "--format text"),
        ("--format hex --lanes 2", "011d\n10a0", "--column @1"),
        ("--column tdata --where tvalid", "tdata,tvalid\n29,0\n1,0", "left out every row, 2"),
        ("--column tdata", "tdata,tvalid\n29,1\n1,0\n160,1\n16,1", "--where"),
    ] {
        encode(flags, file).ends(0, &["warning", cure]);
    }
}

#[test]
fn a_file_that_would_lose_or_shift_symbols_is_refused() {
    for (flags, file, cause) in [
        ("", "29,,1,160,16", "line 1, column 5: the cell before this one is empty"),
        ("", "29.5 1 160 16", "fraction"),
        ("", "29 1 -96 16", "unsigned"),
        ("", "4'h1d 1 160 16", "more bits"),
        ("", "ff 01 02 03\n29 1 160 16", "--format hex"),
        (HEX, "xx 01 a0 10\n1d 01 a0 10", "unknown"),
        ("", "about 29,1,160,16\n29,1,160,16", "\"about\" is not a symbol"),
        ("", "no data here", "every line starts with a word"),
        ("", "29 1 160 16 /* 5", "never ends"),
        ("", "let frame = [29; 4];", "list every symbol"),
        (HEX, "1d 01 1a0 10", "check --m"),
        (HEX, "@0 1d 01 @3 a0 10", "gap"),
        (HEX, "00000000: 1d01  ..\n00000004: a010  ..", "a line is missing"),
        (HEX, "00000000: 64636261  abcd", "-e"),
        (HEX, "00000000: 00011101 00000001 10100000 00010000  ....", "without -b"),
        (HEX, "0000000 000435 010240\n0000004", "in octal"),
        ("--column data", "n,data\n10,1.5", "line 2, column 4"),
        ("", "CONTENT BEGIN 0 : 1d 01; 3 : a0 10; END;", "gap"),
        ("", "CONTENT BEGIN 0 : 1d 01 a0 10;", "no END"),
        ("--format bits", "0001110", "7 of a symbol's 8 digits"),
        ("--format hex --column d", "n,d\nRadix - UNSIGNED,ASCII\n0,\"1\"\n1,\"2\"", "radix ASCII"),
        ("--column d", "n,d\n\"open,29\n1,1\n2,160\n3,16", "line 2, column 1: a quote"),
        ("--column d", "# d is the data\n29\n1\n160\n16", "no column is named d"),
        ("--column d", "t,d\n0,29\ns,LSB\n1,1\n2,160\n3,16", "start it with #"),
        ("--column d", "d\nxx\n29\n1\n160\n16", "unknown"),
        ("--column d", "d\nNaN\n29\n1\n160\n16", "unknown"),
        ("--column d --lanes 4", "d\n2.78921E+08", "not a symbol"),
        (
            "",
            "ans =\n\n  Columns 1 through 2\n\n 29 1\n\n  Columns 3 through 4\n\n 160 16",
            "wrapped",
        ),
        ("--column data", "n,value\n0,1", "choose from \"n\", \"value\""),
        ("--column tdata", "in/tdata,out/tdata\n0,1", "more of the name"),
        ("--format hex --column tdata", "tdata\n011d", "--lanes"),
    ] {
        encode(flags, file).ends(2, &[cause]);
    }
}

#[test]
fn a_table_gives_the_ports_side_signals() {
    let decode = |flags: &str, rows: &str| {
        let table = format!("tdata,tkeep,tlast,tuser\n{rows}");
        run(&format!("decode --m 4 --format hex --column tdata {flags}"), table).succeeds()
    };
    // 1 6 8 and 2 c 3 are codewords for r = 2.
    let short = "61,3,0,3\nf8,1,1,0\n00,3,0,3\n03,1,1,0";
    assert_eq!(decode("--k 13 --lanes 2 --variable-length --erasures", short), "1\n2\n");
    // The second block starts in the beat in which the first ends; after the third, a lane is spare.
    let packed = "00,3,0,0\n61,3,0,0\n08,3,0,0\n20,3,0,0\n3c,3,0,0\n00,3,0,0\n61,3,0,0\nf8,3,1,0";
    assert_eq!(decode("--n 5 --k 3 --lanes 2 --packed", packed), "0 0 1\n0 0 2\n0 0 1\n");
}

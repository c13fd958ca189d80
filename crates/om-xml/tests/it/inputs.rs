//! Encodings and streams.

use om_core::{Input, Object};
use om_testkit::{Trickle, transcript};
use om_xml::Reader;

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

#[test]
fn every_encoding_reads_like_utf8() {
    let declared = "<?xml version='1.0' encoding='UTF-16'?><OMSTR>é€</OMSTR>";
    let files = [
        ("\u{FEFF}<OMSTR>é€</OMSTR>".into(), 0),
        (declared.into(), 0),
        (utf16(&format!("\u{FEFF}{declared}"), u16::to_le_bytes), 0),
        (utf16(&format!("\u{FEFF}{declared}"), u16::to_be_bytes), 0),
        (utf16(declared, u16::to_le_bytes), 0),
        (b"\r\n<?xml version='1.0' encoding='ISO-8859-15'?><OMSTR>\xE9\xA4</OMSTR>".into(), 0),
        (b"<OMSTR>\xE9\x80</OMSTR>".into(), 1),
    ];
    for (bytes, warnings) in &files {
        for input in [Input::from(bytes), Input::from_reader(Trickle { bytes, step: 1 })] {
            let parsed = Reader::new().read(input).single().unwrap();
            assert_eq!(
                (parsed.object(), parsed.warnings.len()),
                (&Object::string("é€"), *warnings),
                "{bytes:?}"
            );
        }
    }
}

#[test]
fn bytes_that_are_no_text_are_named() {
    let files: [&[u8]; 4] = [
        b"<OMSTR>\xC3\xA9 then \xE9</OMSTR>",
        b"<?xml version='1.0' encoding='EBCDIC-X'?><OMI>1</OMI>",
        b"\xFF\xFE\0\0<\0\0\0",
        b"<OMI>1</OMI><?xml version='1.0' encoding='latin1'?><OMSTR>\xC3\xA9</OMSTR>",
    ];
    for bytes in files {
        let error = Reader::new().read(bytes).find_map(Result::err).unwrap();
        assert_eq!(error.diagnostic().code(), "encoding", "{bytes:?}");
    }
}

#[test]
fn a_given_encoding_wins_over_the_guess() {
    let input = Input::from(&b"<OMSTR>\xE1</OMSTR>"[..]).with_encoding("iso-8859-7").unwrap();
    assert_eq!(transcript(Reader::new().read(input)), "\"α\"\n");
}

#[test]
fn a_stream_gives_what_a_string_gives() {
    let xml = "<?xml version='1.0'?>\r\n<!-- é --><OMOBJ><OMSTR>𝕏 &amp; y</OMSTR></OMOBJ>\r\n<?pi a?>\
               <!DOCTYPE p [<!ENTITY e '>'>]><p><OMOBJ><OMSTR><![CDATA[</p>]]>&e;</OMSTR></OMOBJ></p>\r\n\
               <OMA><OMI>x</OMI></OMA>\r\n<OMOBJ><OMA></OMOBJ>\r\n<OMOBJ><OMV name='z'/></OMOBJ>\n"
        .repeat(4);
    let summary = |input: Input<'_>| -> Vec<String> {
        let describe = |item: Result<om_core::Parsed, _>| match item {
            Ok(parsed) => format!("{:?} {:?} {:?}", parsed.object(), parsed.span, parsed.position),
            Err(error) => format!("{error}"),
        };
        Reader::new().read(input).map(describe).collect()
    };
    let whole = summary(Input::from(&xml));
    assert_eq!(whole.len(), 20);
    for step in [1, 2, 7, 100] {
        assert_eq!(summary(Input::from_reader(Trickle { bytes: xml.as_bytes(), step })), whole);
    }
}

#[test]
fn an_object_is_yielded_before_more_is_read() {
    struct Broken;
    impl std::io::Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> std::io::Result<usize> {
            Err(std::io::Error::other("read too far"))
        }
    }
    let stream = std::io::Read::chain(&b"<OMI>1</OMI>"[..], Broken);
    let mut objects = Reader::new().read(Input::from_reader(stream));
    assert_eq!(objects.next().unwrap().unwrap().object(), &Object::from(1));
    assert!(objects.next().unwrap().unwrap_err().is_io());
    assert!(objects.next().is_none());
}

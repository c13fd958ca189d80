//! Files, folders and groups.

use std::fs;

use om_cd::Library;

use crate::{FILES, SHAPES};

#[test]
fn a_group_brings_in_the_files_beside_it() {
    let mut library = Library::new();
    assert_eq!(library.load(format!("{FILES}/geometry.cdg")), Ok(vec![]));
    let rectangle = library.find("shapes1", "rectangle").unwrap();
    assert!(rectangle.definition().is_some() && rectangle.signature().is_some());
}

#[test]
fn a_group_names_what_is_missing_and_may_include_itself() {
    let folder = tempfile::tempdir().unwrap();
    let group = folder.path().join("g.cdg");
    let xml = "<CDGroup><CDGroupName>g</CDGroupName>
        <CDGroupMember><CDName>absent1</CDName></CDGroupMember>
        <CDGroupInclude>http://example.org/g.cdg</CDGroupInclude>
        <CDGroupInclude>http://example.org/h.cdg</CDGroupInclude></CDGroup>";
    fs::write(&group, xml).unwrap();
    let warnings = Library::new().load(&group).unwrap();
    let messages: Vec<_> = warnings.iter().map(|warning| warning.diagnostic().message()).collect();
    assert_eq!(messages, ["the group needs files that are not beside it: absent1.ocd, h.cdg"]);
}

#[test]
fn a_folder_is_searched_to_any_depth() {
    let folder = tempfile::tempdir().unwrap();
    let below = folder.path().join("below");
    fs::create_dir(&below).unwrap();
    fs::write(below.join("notes.txt"), "not XML").unwrap();
    fs::write(below.join("._SHAPES.OCD"), "not XML").unwrap();
    #[cfg(unix)]
    std::os::unix::fs::symlink(folder.path(), below.join("circle")).unwrap();
    let mut library = Library::new();
    assert_eq!(library.load(folder.path()).unwrap_err().diagnostic().code(), "not-a-dictionary");

    fs::write(below.join("SHAPES.OCD"), SHAPES).unwrap();
    assert_eq!(library.load(folder.path()), Ok(vec![]));
    assert!(library.find("shapes1", "area").is_some());

    fs::write(below.join("broken.sts"), "\n<CDSignatures/>").unwrap();
    let error = library.load(folder.path()).unwrap_err();
    assert_eq!(error.path(), below.join("broken.sts"));
    assert_eq!(error.diagnostic().position().unwrap().line, 2);
    assert_eq!(library.load(below.join("absent.ocd")).unwrap_err().diagnostic().code(), "io");
}

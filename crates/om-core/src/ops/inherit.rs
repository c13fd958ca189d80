use std::convert::Infallible;

use super::rewrite::Place;
use crate::{Foreign, Kind, Object, Uri};

/// Gives each symbol that has no custom `cdbase` the nearest one `declared` on it or around it.
/// This is for formats in which a `cdbase` may come after the objects that inherit it.
pub fn inherit_cdbases<'a>(
    object: &Object,
    inherited: Option<&'a Uri>,
    declared: &dyn Fn(&Object) -> Option<&'a Uri>,
) -> Object {
    let cdbase = declared(object).or(inherited);
    if let (Kind::Symbol(symbol), Some(cdbase)) = (object.kind(), cdbase)
        && symbol.custom_cdbase().is_none()
    {
        return object.with_kind(Kind::Symbol(symbol.clone().with_cdbase(cdbase)));
    }
    let Ok(mapped) = object.map_parts(Place::Free, Foreign::clone, &mut |part, _| {
        Ok::<_, Infallible>(inherit_cdbases(part, cdbase, declared))
    });
    mapped
}

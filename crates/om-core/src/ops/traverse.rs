use crate::{Kind, Object, Value};

impl Object {
    /// The objects directly inside this one, in the order of the XML encoding. That includes
    /// heads, keys and bound variables, but not foreign objects.
    pub fn children(&self) -> impl DoubleEndedIterator<Item = &Object> {
        let (mut first, mut last) = (None, None);
        let (mut parts, mut variables, mut attributes, mut values) = Default::default();
        match self.kind() {
            Kind::Application(call) => parts = &call.parts[..],
            Kind::Binding(binding) => {
                (first, variables, last) =
                    (Some(binding.binder()), binding.variables(), Some(binding.body()));
            }
            Kind::Attribution(attribution) => {
                (attributes, last) = (attribution.attributes(), Some(attribution.object()));
            }
            Kind::Error(error) => {
                (first, values) = (Some(error.symbol_object()), error.arguments())
            }
            _ => {}
        }
        let pairs = attributes.iter().flat_map(|a| [Some(a.key_object()), a.value().as_object()]);
        first
            .into_iter()
            .chain(parts)
            .chain(variables.iter().map(|variable| variable.as_object()))
            .chain(pairs.flatten())
            .chain(values.iter().filter_map(Value::as_object))
            .chain(last)
    }

    /// This object and every object inside it, parents first.
    ///
    /// ```
    /// let sum = om_core::Object::from(1) + 2;
    /// assert_eq!(sum.descendants().count(), 4);
    /// ```
    pub fn descendants(&self) -> impl Iterator<Item = &Object> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let object = pending.pop()?;
            match object.kind() {
                Kind::Application(call) => pending.extend(call.parts.iter().rev()),
                _ if object.is_compound() => pending.extend(object.children().rev()),
                _ => {}
            }
            Some(object)
        })
    }

    /// The attribute values or error arguments directly inside this object.
    pub(crate) fn values(&self) -> impl Iterator<Item = &Value> {
        let (attributes, arguments) = match self.kind() {
            Kind::Attribution(attribution) => (attribution.attributes(), &[][..]),
            Kind::Error(error) => (&[][..], error.arguments()),
            _ => Default::default(),
        };
        attributes.iter().map(|attribute| attribute.value()).chain(arguments)
    }

    /// The ids of the foreign objects directly inside this object.
    pub(crate) fn foreign_ids(&self) -> impl Iterator<Item = &crate::Name> {
        self.values().filter_map(|value| match value {
            Value::Foreign(foreign) => foreign.id(),
            Value::Object(_) => None,
        })
    }
}

//! JSON Lines: an object on each line. Only the wanted fields are decoded.

use super::{Id, Record, RecordError, Wanted, is_like, listed};
use crate::is_blank;
use serde_json::value::RawValue;
use std::collections::BTreeMap;

type Object<'j> = BTreeMap<String, &'j RawValue>;

pub(super) fn record(line: usize, json: &str, wanted: &Wanted) -> Result<Record, RecordError> {
    let json = json.trim_matches(is_blank);
    let object: Object<'_> = serde_json::from_str(json).map_err(|error| {
        let reason = match json.starts_with('{') {
            true => error.to_string().replace(" at line 1 column ", " at byte "),
            false if json.starts_with('[') => {
                "it begins an array, whose objects need a line each".to_owned()
            }
            false => "it does not begin with {".to_owned(),
        };
        RecordError::new(line, format!("the line is not a JSON object: {reason}"))
    })?;
    let id = wanted.id.as_ref().map(|name| {
        let Some(value) = field(&object, name) else { return Id::missing() };
        serde_json::from_str(value.get()).map_or_else(|_| Id::Json(value.get().into()), Id::Text)
    });
    let name = wanted.text();
    let text = match field(&object, name).map(RawValue::get) {
        None if object.is_empty() => Err(format!("the record has no field {name:?}")),
        None => {
            let names = listed(object.keys().map(String::as_str));
            Err(format!("the record has no field {name:?}, only {names}"))
        }
        Some(value) if value.starts_with('"') => serde_json::from_str(value)
            .map_err(|_| format!("the field {name:?} has an escape that is no character")),
        Some(value) => Err(format!("the field {name:?} is not a string, but {value:.40}")),
    };
    match text {
        Ok(text) => Ok(Record::at(line, id, text)),
        Err(message) => Err(RecordError { id, ..RecordError::new(line, message) }),
    }
}

/// The field of this name. Failing that, `a.b` is the field `b` of the object in `a`.
fn field<'j>(object: &Object<'j>, name: &str) -> Option<&'j RawValue> {
    let alike = || object.iter().find(|(key, _)| is_like(key, name)).map(|(_, value)| value);
    object.get(name).or_else(alike).copied().or_else(|| {
        let (outer, inner) = name.split_once('.')?;
        field(&serde_json::from_str(object.get(outer)?.get()).ok()?, inner)
    })
}

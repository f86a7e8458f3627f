//! A term seen as a list.

use super::{Term, View};

/// The elements of a list, from [`Term::as_list`]. Nothing is copied.
///
/// ```
/// let term: chrg::Term = "[a, b | Rest]".parse()?;
/// let list = term.as_list().unwrap();
/// assert_eq!((list.is_proper(), list.tail().to_string()), (false, "Rest".into()));
/// assert_eq!(list.filter_map(|element| element.as_atom()).collect::<String>(), "ab");
/// # Ok::<(), chrg::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct List<'a>(&'a Term);

impl Term {
    /// The term as a list, if it is `[]` or a list cell.
    pub fn as_list(&self) -> Option<List<'_>> {
        matches!(self.view(), View::Atom("[]") | View::Compound(".", [_, _])).then_some(List(self))
    }

    /// The elements of a list that ends in `[]`.
    pub fn elements(&self) -> Option<Vec<&Term>> {
        let mut list = self.as_list()?;
        let elements = list.by_ref().collect();
        list.is_proper().then_some(elements)
    }
}

impl<'a> List<'a> {
    /// What follows the last element: `[]`, or a variable in a partial list, or any other term.
    pub fn tail(&self) -> &'a Term {
        let mut rest = self.clone();
        rest.by_ref().for_each(drop);
        rest.0
    }

    /// Whether it ends in `[]`.
    pub fn is_proper(&self) -> bool {
        self.tail().as_atom() == Some("[]")
    }
}

impl<'a> Iterator for List<'a> {
    type Item = &'a Term;

    fn next(&mut self) -> Option<&'a Term> {
        let View::Compound(".", [head, tail]) = self.0.view() else { return None };
        self.0 = tail;
        Some(head)
    }
}

impl std::iter::FusedIterator for List<'_> {}

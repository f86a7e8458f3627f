//! The state that the layers above the runtime keep in an engine, found by its type.

use std::any::{Any, TypeId};

/// State that is cloned with its engine.
pub trait Part: Any + Send {
    fn clone_box(&self) -> Box<dyn Part>;
}

impl<T: Any + Send + Clone> Part for T {
    fn clone_box(&self) -> Box<dyn Part> {
        Box::new(self.clone())
    }
}

/// At most one value of each type. There are few, so they are searched in turn.
#[derive(Default)]
pub struct Parts(Vec<(TypeId, Box<dyn Part>)>);

impl Clone for Parts {
    fn clone(&self) -> Parts {
        Parts(self.0.iter().map(|(id, part)| (*id, Part::clone_box(&**part))).collect())
    }
}

impl Parts {
    #[inline]
    fn position<T: Part>(&self) -> Option<usize> {
        self.0.iter().position(|&(id, _)| id == TypeId::of::<T>())
    }

    /// Adds a part, in place of any other of its type.
    pub fn insert<T: Part>(&mut self, part: T) {
        match self.get_mut() {
            Some(old) => *old = part,
            None => self.0.push((TypeId::of::<T>(), Box::new(part))),
        }
    }

    #[inline]
    pub fn get<T: Part>(&self) -> Option<&T> {
        (&*self.0[self.position::<T>()?].1 as &dyn Any).downcast_ref()
    }

    #[inline]
    pub fn get_mut<T: Part>(&mut self) -> Option<&mut T> {
        let position = self.position::<T>()?;
        (&mut *self.0[position].1 as &mut dyn Any).downcast_mut()
    }

    /// The part of this type, which is made on first use.
    #[inline]
    pub fn or_default<T: Part + Default>(&mut self) -> &mut T {
        let position = self.position::<T>().unwrap_or_else(|| {
            self.insert(T::default());
            self.0.len() - 1
        });
        (&mut *self.0[position].1 as &mut dyn Any).downcast_mut().expect("it is filed by its type")
    }
}

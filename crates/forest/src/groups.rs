//! Many short lists in one vector, each found by its number.

use std::ops::Index;

#[derive(Clone, Debug)]
pub(crate) struct Groups<T> {
    starts: Vec<u32>,
    members: Vec<T>,
}

impl<T: Copy> Groups<T> {
    /// `count` lists, from pairs of a list's number and a member. Members keep their order.
    pub fn new(count: usize, pairs: &[(u32, T)]) -> Groups<T> {
        let mut starts = vec![0; count + 1];
        for &(group, _) in pairs {
            starts[group as usize + 1] += 1;
        }
        for group in 0..count {
            starts[group + 1] += starts[group];
        }
        let mut free = starts.clone();
        let mut members: Vec<T> = pairs.iter().map(|&(_, member)| member).collect();
        for &(group, member) in pairs {
            members[free[group as usize] as usize] = member;
            free[group as usize] += 1;
        }
        Groups { starts, members }
    }
}

impl<T> Index<u32> for Groups<T> {
    type Output = [T];

    #[inline]
    fn index(&self, group: u32) -> &[T] {
        let group = group as usize;
        &self.members[self.starts[group] as usize..self.starts[group + 1] as usize]
    }
}

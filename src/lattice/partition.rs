//! Hopcroft's refinement: the coarsest classes of vertices that no walk can tell apart.
//!
//! The vertices stand in one list, in which each class is a stretch. To split a class, its marked
//! members are swapped to its front, and the smaller side becomes a new class.

use std::ops::Range;

use crate::budget::Cost;
use crate::group::Letter;
use crate::subgroup::{Graph, NONE, Vertex};
use crate::{Budget, Result};

struct Class {
    members: Range<u32>,
    marked: u32,
}

/// Refines `colours`, one for each vertex and one before them for the sink, until vertices of one
/// colour have neighbours of one colour by each letter. O(n log n).
pub(super) fn refine(graph: &Graph, colours: &mut [u32], budget: &Budget) -> Result<()> {
    budget.claim_for_good(Cost::each(graph.size() as u64, 40, 600))?;
    let mut list: Vec<Vertex> = graph.vertices().collect();
    list.sort_unstable_by_key(|&v| colours[v as usize]);
    let mut classes = Vec::new();
    let mut start = 0;
    for same in list.chunk_by(|&v, &w| colours[v as usize] == colours[w as usize]) {
        classes.push(Class { members: start..start + same.len() as u32, marked: 0 });
        start += same.len() as u32;
    }
    let mut place = vec![0; colours.len()];
    for (colour, class) in (0..).zip(&classes) {
        for i in class.members.clone() {
            (colours[list[i as usize] as usize], place[list[i as usize] as usize]) = (colour, i);
        }
    }

    // Every class splits the others once. A new class is the smaller side, hence the logarithm.
    let (mut splitter, mut touched) = (Vec::new(), Vec::new());
    let mut next = 0;
    while let Some(Class { members, .. }) = classes.get(next) {
        budget.check()?;
        next += 1;
        splitter.clear();
        splitter.extend_from_slice(&list[members.start as usize..members.end as usize]);
        for letter in Letter::ALL {
            for w in splitter.iter().map(|&v| graph.follow(v, letter)).filter(|&w| w != NONE) {
                let class = &mut classes[colours[w as usize] as usize];
                if class.marked == 0 {
                    touched.push(colours[w as usize]);
                }
                let (front, old) = (class.members.start + class.marked, place[w as usize]);
                class.marked += 1;
                list.swap(front as usize, old as usize);
                (place[list[old as usize] as usize], place[w as usize]) = (old, front);
            }
            for colour in touched.drain(..) {
                let class = &mut classes[colour as usize];
                let middle = class.members.start + std::mem::take(&mut class.marked);
                let mut sides = [class.members.start..middle, middle..class.members.end];
                sides.sort_by_key(ExactSizeIterator::len);
                let [smaller, larger] = sides;
                class.members = larger;
                if !smaller.is_empty() {
                    for i in smaller.clone() {
                        colours[list[i as usize] as usize] = classes.len() as u32;
                    }
                    classes.push(Class { members: smaller, marked: 0 });
                }
            }
        }
    }
    Ok(())
}

//! A uniform planar cubic map, loops and multiple edges allowed, by closing a blossoming tree.
//!
//! **The trees.** Take a plane binary tree whose free ends are *leaves*, of charge +1, and *buds*, of
//! charge -1. An edge has the total charge below it. The trees used here have charge 0 at the root,
//! and 0 or 1 on every edge but those of the buds:
//!
//! ```text
//! S = (S, S) | (bud, R) | (R, bud)           R = leaf | (S, R) | (R, S)
//! ```
//!
//! **The closure.** Go round the tree, and join each bud to the leaf that closes it as brackets
//! close, cyclically. With j + 1 buds this gives a planar map with 2j + 1 trivalent vertices, a leg
//! at the root, and one face outside all the new edges. It is a bijection onto such maps with a
//! marked face (the S-trees of Bouttier, Di Francesco and Guitter): the depth of the brackets in a
//! face is its distance from the marked one, which gives back the edges to cut. Removing the leg
//! leaves a rooted cubic map with 2j vertices. All of those have j + 2 faces, so it is uniform.
//!
//! **A uniform tree.** Cut the tree above each vertex that bears a bud. That leaves j + 2 *branches*:
//! one at the root, and one under each of those vertices. The j vertices without a bud are *forks*.
//! Each branch starts as one edge, and fork t = 0, …, j - 1 is put on a uniform side of a uniform
//! edge of any branch, with a new edge for a branch to hang from, as in Rémy's algorithm. The branches
//! that received the forks, in order, are then the Prüfer code of a tree on the branches. Its decoding
//! removes one branch at each step t, and that one hangs from fork t. The last hangs from the end of
//! the root's branch. A tree with numbered buds gives back its code, and with it every choice, so
//! each tree arises (j + 1)! times. That also counts the maps:
//!
//! ```text
//! (j + 2) F(j, 0) = 2^(j+1) ∏ 2 (j + 2 + 2t) / (j + 1)!  =  2^(2j+1) (3j)!! / ((j + 1)! j!!)
//! ```

use crate::sample::matching::{Dart, Matching};
use crate::{Budget, Result};

/// What is at the lower end of an edge of the tree.
#[derive(Clone, Copy)]
enum Node {
    Leaf,
    Bud,
    /// The fork with this number.
    Fork(u32),
    /// The vertex with a bud above the branch that is removed at this step of the decoding.
    Hanging(u32),
}

/// Matches the first 6j darts of `edges` as a uniform rooted planar cubic map, for j ≥ 1. Three more
/// darts are overwritten. `below(k)` is uniform in `0..k`.
///
/// It takes linear time, and less memory than the rows of a graph with 6j vertices.
pub(super) fn draw(
    j: u32,
    edges: &mut Matching,
    mut below: impl FnMut(u32) -> u32,
    budget: &Budget,
) -> Result<()> {
    // The edges of the tree, by their upper ends: one for each branch, then two under each fork.
    // The root's branch has the highest number, so that the decoding never removes it.
    let (root, branches) = (j + 1, j + 2);
    let mut tree = Vec::with_capacity((branches + 2 * j) as usize);
    tree.resize(root as usize, Node::Leaf);
    tree.push(Node::Hanging(j));
    let mut code: Vec<u32> = Vec::with_capacity(j as usize);
    for fork in 0..j {
        budget.check()?;
        let drawn = below(2 * (branches + 2 * fork));
        let (edge, side) = (drawn / 2, drawn % 2);
        code.push(edge.checked_sub(branches).map_or(edge, |under| code[under as usize / 2]));
        let (old, new) = (tree[edge as usize], Node::Hanging(fork));
        tree[edge as usize] = Node::Fork(fork);
        tree.extend(if side == 0 { [new, old] } else { [old, new] });
    }
    let removed = removal_order(code);

    // Round the tree, with the vertices numbered downwards so that the root's has the last darts.
    // The first dart of a vertex leads up, and the other two lead to its children, left to right.
    let (mut open_buds, mut early_leaves) = (Vec::new(), Vec::new());
    let (leg, mut up): (Dart, Dart) = (6 * j + 1, 6 * j + 4);
    let mut stack = vec![(leg, tree[root as usize])];
    while let Some((parent, node)) = stack.pop() {
        budget.check()?;
        let children = match node {
            Node::Bud => {
                open_buds.push(parent);
                continue;
            }
            Node::Leaf => {
                match open_buds.pop() {
                    Some(bud) => edges.join(bud, parent),
                    None => early_leaves.push(parent),
                }
                continue;
            }
            Node::Fork(fork) => [0, 1].map(|side| tree[(branches + 2 * fork + side) as usize]),
            Node::Hanging(step) => {
                let branch = tree[removed[step as usize] as usize];
                if below(2) == 0 { [Node::Bud, branch] } else { [branch, Node::Bud] }
            }
        };
        up -= 3;
        edges.join(parent, up);
        stack.extend([(up + 2, children[1]), (up + 1, children[0])]);
    }
    // The charge is 0, so the buds left open are as many as the leaves that came too early.
    for (bud, leaf) in open_buds.into_iter().rev().zip(early_leaves) {
        edges.join(bud, leaf);
    }
    // The root's vertex has no loop, or it would be the whole map, with j = 0.
    edges.join(edges.mate(leg + 1), edges.mate(leg + 2));
    Ok(())
}

/// The vertices of the tree with this Prüfer code, all but the highest, in the order of their
/// removal. Each step removes the least vertex that is left and is not in the rest of the code.
fn removal_order(mut code: Vec<u32>) -> Vec<u32> {
    let mut occurrences = vec![0u32; code.len() + 2];
    code.iter().for_each(|&v| occurrences[v as usize] += 1);
    let first_absent = |occurrences: &[u32], from: usize| {
        (from..occurrences.len()).find(|&v| occurrences[v] == 0).expect("a tree has two leaves")
    };
    // Every vertex up to `scanned` that is absent from the rest of the code has been removed, but
    // for `least`. A step can make only one more vertex absent, so the scan never goes back.
    let mut scanned = first_absent(&occurrences, 0);
    let mut least = scanned;
    for entry in &mut code {
        let parent = std::mem::replace(entry, least as u32) as usize;
        occurrences[parent] -= 1;
        if occurrences[parent] == 0 && parent < scanned {
            least = parent;
        } else {
            scanned = first_absent(&occurrences, scanned + 1);
            least = scanned;
        }
    }
    code.reserve_exact(1);
    code.push(least as u32);
    code
}

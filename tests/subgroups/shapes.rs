//! Families of subgroups that are awkward for one method or another, at any size.

use psl2z::sample::Sampler;
use psl2z::{Budget, Class, Subgroup, TypeFilter};

/// A cover of `base`. Sheet s of the a-edge from v to w > v leads to sheet `lift(v, s)`. It must be
/// connected.
pub fn cover(base: &Subgroup, sheets: u32, lift: impl Fn(u32, u32) -> u32) -> Option<Subgroup> {
    let n = base.size() as u32;
    let mut a = vec![0; (n * sheets) as usize];
    let mut b = a.clone();
    for sheet in 0..sheets {
        for ((v, by_a), by_b) in (1..).zip(base.a()).zip(base.b()) {
            let here = sheet * n + v;
            if by_a >= v {
                let there = if by_a == v { here } else { lift(v, sheet) * n + by_a };
                (a[here as usize - 1], a[there as usize - 1]) = (there, here);
            }
            b[here as usize - 1] = if by_b == 0 { 0 } else { sheet * n + by_b };
        }
    }
    Subgroup::from_graph(&a, &b, &Budget::default()).ok()
}

/// A ring of isolated b-edges joined by a-edges, of which those at the places `reversed` run
/// backwards. With none reversed it is one long cusp.
pub fn ring(edges: u32, reversed: &[u32]) -> Subgroup {
    let n = 2 * edges;
    let a =
        Vec::from_iter((1..=n).map(|v| if v % 2 == 0 { v % n + 1 } else { (v + n - 2) % n + 1 }));
    let mut b = vec![0; n as usize];
    for edge in 0..edges {
        let (v, w) = (2 * edge + 1, 2 * edge + 2);
        let (from, to) = if reversed.contains(&edge) { (w, v) } else { (v, w) };
        b[from as usize - 1] = to;
    }
    Subgroup::from_graph(&a, &b, &Budget::default()).unwrap()
}

/// A row of triangles with an a-loop at each free corner: a deep tree with one long cusp.
pub fn caterpillar(triangles: u32) -> Subgroup {
    let n = 3 * triangles;
    let a = (1..=n).map(|v| match v % 3 {
        0 if v < n => v + 1,
        1 if v > 1 => v - 1,
        _ => v,
    });
    let b = (1..=n).map(|v| if v % 3 == 0 { v - 2 } else { v + 1 });
    Subgroup::from_graph(&Vec::from_iter(a), &Vec::from_iter(b), &Budget::default()).unwrap()
}

/// A torus tiled by hexagons, which is highly symmetric: ℤ² modulo (width, 0) and (twist, height).
pub fn torus(width: u32, height: u32, twist: u32) -> Subgroup {
    let commutator =
        Subgroup::from_graph(&[2, 1, 5, 6, 3, 4], &[3, 5, 4, 1, 6, 2], &Budget::default());
    let lift = |v, sheet| match (v, sheet % width, sheet / width) {
        (3, x, y) => (x + 1) % width + y * width,
        (4, x, y) if y + 1 == height => (x + twist) % width,
        (4, _, _) => sheet + width,
        _ => sheet,
    };
    cover(&commutator.unwrap(), width * height, lift).unwrap()
}

/// A ring of copies of a surface of genus 2, in which two copies `gap` apart trade a handle. There
/// are no loops and all cusps have width 18, so nothing but its cycles shows the flaw.
pub fn flawed_ring(copies: u32, gap: u32) -> Subgroup {
    let budget = Budget::default();
    let build = |surface: &Subgroup, [shifted, swapped]: [u32; 2], copies: u32, gap: u32| {
        let (left, right) = (copies / 2, (copies / 2 + gap) % copies);
        cover(surface, copies, |v, sheet| match sheet {
            _ if v == shifted => (sheet + 1) % copies,
            _ if v == swapped && (sheet == left || sheet == right) => left + right - sheet,
            _ => sheet,
        })
    };
    let is_flawed_ring = |h: Subgroup| h.geometry(&budget).unwrap().cusp_widths == [18; 5];
    let sampler = Sampler::new(Class::FreeFiniteIndex, 18, TypeFilter::ANY, &budget).unwrap();
    (0..)
        .find_map(|index| {
            let surface = sampler.sample(0, index, &budget).unwrap();
            let starts = Vec::from_iter((1..).zip(surface.a()).filter(|(v, w)| v < w).map(|e| e.0));
            let mut pairs = starts.windows(2).map(|pair| [pair[0], pair[1]]);
            let edges = pairs.find(|&e| build(&surface, e, 5, 1).is_some_and(is_flawed_ring))?;
            build(&surface, edges, copies, gap)
        })
        .unwrap()
}

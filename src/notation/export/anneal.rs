//! The layout: several sketches are improved by simulated annealing, and the best one is kept.
//!
//! As in Davidson and Harel's method, the energy is a sum of what makes a picture hard to read:
//! crossings, long or crooked links, and things that come too close. The seed is fixed.

use rand::rngs::ChaCha8Rng;
use rand::{Rng, SeedableRng};

use super::figure::{Figure, Pose};
use super::plane::{Point, point};
use super::sketch;
use crate::budget::Cost;
use crate::subgroup::{BASE, Graph};
use crate::{Budget, Result};

const CROSSING: f64 = 12.0;
const LINK_LENGTH: f64 = 1.0;
/// Things further apart than this do not push each other.
const ELBOW_ROOM: f64 = 0.9;
/// The poses tried at one visit to a piece.
const TRIES: usize = 6;

/// Places the pieces of `graph`, no two of them overlapping.
pub(super) fn lay_out(graph: &Graph, budget: &Budget) -> Result<Figure> {
    let blank = Figure::new(graph);
    let count = blank.pieces.len();
    // A sweep takes quadratic time, so large figures get fewer sketches and then fewer sweeps.
    let pairs = count * count;
    let sketches = (12_000 / pairs).clamp(1, 16);
    let sweeps = (12_000_000 / pairs).clamp(12, 120);
    budget.claim(Cost::each(pairs as u64, 2, ((sketches + 2) * sweeps * 80 + 600) as u64))?;

    let rims = sketch::rims(&blank, graph);
    let mut random = ChaCha8Rng::seed_from_u64(0);
    let (mut best, mut least) = (blank.clone(), f64::INFINITY);
    for i in 0..sketches {
        let centres = match rims.get(i / 2) {
            Some(rim) if i % 2 == 1 => sketch::inside(&blank, rim),
            _ => sketch::by_distances(&blank, i * count / sketches, budget)?,
        };
        let mut figure = posed(blank.clone(), &centres);
        anneal(&mut figure, sweeps, 0.5 + (i % 3) as f64, &mut random, budget)?;
        let energy = total_energy(&figure);
        if energy < least {
            (best, least) = (figure, energy);
        }
    }
    anneal(&mut best, if sketches > 1 { 2 * sweeps } else { 0 }, 0.02, &mut random, budget)?;
    separate(&mut best);
    level(&mut best);
    Ok(best)
}

fn posed(mut figure: Figure, centres: &[Point]) -> Figure {
    // The first pass only tells the second where the neighbours are.
    for (piece, &centre) in (0..2).flat_map(|_| centres.iter().enumerate()) {
        figure.place(piece, figure.facing(piece, centre));
    }
    figure
}

fn anneal(
    figure: &mut Figure,
    sweeps: usize,
    heat: f64,
    random: &mut ChaCha8Rng,
    budget: &Budget,
) -> Result<()> {
    let mut uniform = || (f64::from(random.next_u32()) + 0.5) / 4_294_967_296.0;
    for sweep in 0..sweeps {
        let left = 1.0 - sweep as f64 / sweeps as f64;
        let temperature = heat * left * left * left;
        for piece in 0..figure.pieces.len() {
            budget.check()?;
            let (mut pose, mut now) =
                (figure.pieces[piece].pose, energy(figure, piece, f64::INFINITY));
            for _ in 0..TRIES {
                let bearable = now - temperature * libm::log(uniform());
                let proposal = propose(figure, piece, pose, left, &mut uniform);
                figure.place(piece, proposal);
                let then = energy(figure, piece, bearable);
                if then < bearable {
                    (pose, now) = (proposal, then);
                }
            }
            figure.place(piece, pose);
        }
    }
    Ok(())
}

/// A leap to the side of a neighbour, or a step that is shorter when little time is `left`.
fn propose(
    figure: &Figure,
    piece: usize,
    pose: Pose,
    left: f64,
    uniform: &mut impl FnMut() -> f64,
) -> Pose {
    let step = point(2.0 * uniform() - 1.0, 2.0 * uniform() - 1.0);
    let (kind, reach) = (uniform(), uniform() * (0.03 + left));
    let links = figure.pieces[piece].links.len() as f64;
    match figure.neighbours(piece).nth((uniform() * links) as usize) {
        Some(other) if kind < 0.2 => {
            figure.facing(piece, figure.pieces[other].pose.centre + step * 3.5)
        }
        _ if kind < 0.5 => figure.facing(piece, pose.centre + step * (2.0 * reach)),
        _ => Pose {
            centre: pose.centre + step * reach,
            heading: (pose.heading * point(1.0, reach * (uniform() - 0.5))).unit(),
            mirrored: pose.mirrored,
        },
    }
}

fn total_energy(figure: &Figure) -> f64 {
    (0..figure.pieces.len()).map(|piece| energy(figure, piece, f64::INFINITY)).sum()
}

/// The terms of the energy that depend on one piece. The sum stops once it has passed `enough`.
fn energy(figure: &Figure, piece: usize, enough: f64) -> f64 {
    let own = &figure.pieces[piece];
    let mut sum = 0.0;
    for &(link, near, far) in &own.links {
        let [near, far] = [near, far].map(|v| figure.corners[v as usize]);
        let direction = (far.position - near.position).unit();
        sum += stretch(figure.links[link].length)
            + kink(direction.dot(near.outward))
            + kink(-direction.dot(far.outward));
    }
    for (i, disc) in own.discs.clone().zip(&figure.discs[own.discs.clone()]) {
        if sum > enough {
            return sum;
        }
        for other in figure.discs[..own.discs.start].iter().chain(&figure.discs[own.discs.end..]) {
            let gap = other.centre - disc.centre;
            sum += crowding(gap.dot(gap), disc.radius + other.radius);
        }
        // A link starts within the first disc of its piece.
        let is_attached = |link| i == own.discs.start && own.links.iter().any(|own| own.0 == link);
        for (link, segment) in figure.links.iter().enumerate() {
            let push = crowding(segment.squared_distance(disc.centre), disc.radius);
            if push > 0.0 && !is_attached(link) {
                sum += push;
            }
        }
    }
    for &(link, _, far) in &own.links {
        if sum > enough {
            return sum;
        }
        let (segment, far_disc) =
            (&figure.links[link], figure.pieces[figure.piece_of(far)].discs.start);
        let crossings = figure.links.iter().filter(|other| segment.crosses(other)).count();
        sum += CROSSING * crossings as f64;
        for (i, disc) in figure.discs.iter().enumerate() {
            let push = crowding(segment.squared_distance(disc.centre), disc.radius);
            if push > 0.0 && i != far_disc && !own.discs.contains(&i) {
                sum += push;
            }
        }
    }
    sum
}

/// Quadratic near the ideal length and linear far above it, as some links have to be long.
fn stretch(length: f64) -> f64 {
    let excess = length - LINK_LENGTH;
    excess * excess * if excess < 0.0 { 20.0 } else { 1.0 / (1.0 + excess) }
}

/// For a link that leaves its corner at an angle of this cosine. Past 120° it nears a b-edge.
fn kink(cosine: f64) -> f64 {
    let backwards = (-0.5 - cosine).max(0.0);
    1.5 * (1.0 - cosine) + 200.0 * backwards * backwards
}

/// For two things whose centres must stay `contact` apart.
#[inline]
fn crowding(squared_distance: f64, contact: f64) -> f64 {
    if squared_distance >= (contact + ELBOW_ROOM) * (contact + ELBOW_ROOM) {
        return 0.0;
    }
    let closeness = 1.0 - (squared_distance.sqrt() - contact) / ELBOW_ROOM;
    let overlap = (closeness - 0.85).max(0.0);
    3.0 * closeness * closeness * closeness + 100.0 * overlap
}

/// Moves all pieces apart until no two overlap, in case annealing has left some that do.
fn separate(figure: &mut Figure) {
    let mut scale: f64 = 1.0;
    for (i, piece) in figure.pieces.iter().enumerate() {
        for other in &figure.pieces[..i] {
            let between = other.pose.centre - piece.pose.centre;
            for disc in &figure.discs[piece.discs.clone()] {
                for rival in &figure.discs[other.discs.clone()] {
                    let (gap, contact) = (rival.centre - disc.centre, disc.radius + rival.radius);
                    if gap.length() < contact {
                        let lack = contact - gap.dot(between.unit());
                        scale = scale.max(1.0 + lack / between.length().max(1e-3));
                    }
                }
            }
        }
    }
    figure.transform(|pose| Pose { centre: pose.centre * scale, ..pose });
}

/// Turns the figure so that it lies along its longest axis, with the base on the left.
fn level(figure: &mut Figure) {
    let points = || figure.corners[1..].iter().map(|corner| corner.position);
    let mean = points().sum::<Point>() * (1.0 / points().len() as f64);
    // The sum of the squares points at twice the angle of that axis.
    let squares: Point = points().map(|p| (p - mean) * (p - mean)).sum();
    let inertia: f64 = points().map(|p| (p - mean).dot(p - mean)).sum();
    let base = figure.corners[BASE as usize].position - mean;
    let is_round = squares.length() <= 0.05 * inertia;
    let axis = if is_round { base } else { squares.unit() + point(1.0, 0.0) }.unit();
    let turn = axis.conjugate() * if axis.dot(base) > 0.0 { -1.0 } else { 1.0 };
    figure.transform(|pose| Pose {
        centre: (pose.centre - mean) * turn,
        heading: pose.heading * turn,
        ..pose
    });
}

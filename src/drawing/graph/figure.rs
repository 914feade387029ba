//! A Stallings graph as rigid pieces joined by straight links.
//!
//! A piece is a b-triangle, an isolated b-edge or a lone vertex, together with its loops and any
//! a-edge between two of its own corners. Every other a-edge is a link. A piece can be moved, turned
//! and mirrored but not deformed, so all triangles are equal. The unit is the length of a b-edge.

use std::ops::Range;

use crate::budget::{Cost, Footprint};
use crate::drawing::plane::{Point, Segment, point};
use crate::group::Letter::{A, B, BInverse};
use crate::subgroup::{Graph, NONE, Vertex};

pub(super) const VERTEX_RADIUS: f64 = 0.19;
pub(super) const LOOP_RADIUS: f64 = 0.24;
/// From a vertex to the centre of its loop.
pub(super) const LOOP_OFFSET: f64 = 0.34;

#[derive(Clone)]
pub(super) struct Piece {
    /// In the order of the b-edges.
    pub corners: Vec<Vertex>,
    /// The links that end here, each with its end here and its other end.
    pub links: Vec<(usize, Vertex, Vertex)>,
    /// Its part of [`Figure::discs`]. The first covers the corners and the b-edges.
    pub discs: Range<usize>,
    pub pose: Pose,
}

#[derive(Clone, Copy)]
pub(super) struct Pose {
    pub centre: Point,
    /// A unit vector.
    pub heading: Point,
    pub mirrored: bool,
}

impl Pose {
    fn turn(self, p: Point) -> Point {
        self.heading * if self.mirrored { p.conjugate() } else { p }
    }
}

/// Some of the room that a piece takes.
#[derive(Clone, Copy)]
pub(super) struct Disc {
    pub centre: Point,
    pub radius: f64,
    /// The centre in the piece's own frame.
    offset: Point,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Corner {
    pub piece: usize,
    pub position: Point,
    /// The unit vector that points away from the piece, as the a-edge ideally does.
    pub outward: Point,
    /// The same in the piece's own frame.
    own_outward: Point,
}

#[derive(Clone)]
pub(super) struct Figure {
    pub pieces: Vec<Piece>,
    /// One for each vertex, after one for the sink.
    pub corners: Vec<Corner>,
    pub discs: Vec<Disc>,
    pub links: Vec<Segment>,
}

/// The distance from the centre of a piece to each of its corners.
fn circumradius(corners: usize) -> f64 {
    [0.0, 0.5, 0.577_350_269_189_625_8][corners - 1]
}

impl Footprint for Piece {
    fn footprint(&self) -> Cost {
        Cost::of::<Vertex>(self.corners.capacity())
            + Cost::of::<(usize, Vertex, Vertex)>(self.links.capacity())
    }
}

impl Footprint for Figure {
    fn footprint(&self) -> Cost {
        self.pieces.footprint()
            + Cost::of::<Corner>(self.corners.capacity())
            + Cost::of::<Disc>(self.discs.capacity())
            + Cost::of::<Segment>(self.links.capacity())
    }
}

impl Figure {
    /// The pieces of `graph`, yet to be placed. The first holds the base.
    pub fn new(graph: &Graph) -> Self {
        let corners = vec![Corner::default(); graph.size() + 1];
        let mut figure = Self { pieces: vec![], corners, discs: vec![], links: vec![] };
        for v in graph.vertices() {
            let mut corners = vec![graph.follow(v, BInverse), v, graph.follow(v, B)];
            corners.retain(|&w| w != NONE);
            corners.dedup();
            if corners.iter().all(|&w| w >= v) {
                figure.add_piece(corners, graph);
            }
        }
        for v in graph.vertices() {
            let w = graph.follow(v, A);
            if w > v && figure.piece_of(v) != figure.piece_of(w) {
                for (near, far) in [(v, w), (w, v)] {
                    let piece = figure.piece_of(near);
                    figure.pieces[piece].links.push((figure.links.len(), near, far));
                }
                figure.links.push(Segment::default());
            }
        }
        figure
    }

    fn add_piece(&mut self, corners: Vec<Vertex>, graph: &Graph) {
        let (first_disc, reach) = (self.discs.len(), circumradius(corners.len()));
        let mut cover = |offset, radius| self.discs.push(Disc { centre: offset, radius, offset });
        let outward = |i: usize| Point::on_circle(i as f64 / corners.len() as f64);
        cover(Point::default(), reach + VERTEX_RADIUS);
        for (i, &v) in corners.iter().enumerate() {
            let (piece, own_outward) = (self.pieces.len(), outward(i));
            self.corners[v as usize] = Corner { piece, own_outward, ..Corner::default() };
            match corners.iter().position(|&w| w == graph.follow(v, A)) {
                Some(j) if j == i => cover(outward(i) * (reach + LOOP_OFFSET), LOOP_RADIUS),
                Some(j) if j > i => cover((outward(i) + outward(j)) * reach, 0.5),
                _ => {}
            }
            if graph.follow(v, B) == v {
                cover(outward(i) * -LOOP_OFFSET, LOOP_RADIUS);
            }
        }
        let pose = Pose { centre: Point::default(), heading: point(1.0, 0.0), mirrored: false };
        self.pieces.push(Piece {
            corners,
            links: vec![],
            discs: first_disc..self.discs.len(),
            pose,
        });
    }

    pub fn piece_of(&self, v: Vertex) -> usize {
        self.corners[v as usize].piece
    }

    /// The piece at the other end of each link of `piece`.
    pub fn neighbours(&self, piece: usize) -> impl Iterator<Item = usize> {
        self.pieces[piece].links.iter().map(|&(_, _, far)| self.piece_of(far))
    }

    /// Moves a piece, and the ends of its links with it.
    pub fn place(&mut self, piece: usize, pose: Pose) {
        let piece = &mut self.pieces[piece];
        piece.pose = pose;
        for &v in &piece.corners {
            let corner = &mut self.corners[v as usize];
            corner.outward = pose.turn(corner.own_outward);
            corner.position = pose.centre + corner.outward * circumradius(piece.corners.len());
        }
        for disc in &mut self.discs[piece.discs.clone()] {
            disc.centre = pose.centre + pose.turn(disc.offset);
        }
        for &(link, near, far) in &piece.links {
            let [start, end] = [near, far].map(|v| self.corners[v as usize].position);
            self.links[link] = Segment::between(start, end);
        }
    }

    /// The pose at `centre` in which the corners of `piece` best face the far ends of their links.
    pub fn facing(&self, piece: usize, centre: Point) -> Pose {
        let (mut direct, mut mirror) = (Point::default(), Point::default());
        for &(_, near, far) in &self.pieces[piece].links {
            let towards = (self.corners[far as usize].position - centre).unit();
            let outward = self.corners[near as usize].own_outward;
            (direct, mirror) = (direct + towards * outward.conjugate(), mirror + towards * outward);
        }
        let mirrored = mirror.dot(mirror) > direct.dot(direct);
        Pose { centre, heading: if mirrored { mirror } else { direct }.unit(), mirrored }
    }

    /// Gives every piece the pose that `change` makes of its present one.
    pub fn transform(&mut self, change: impl Fn(Pose) -> Pose) {
        (0..self.pieces.len()).for_each(|piece| self.place(piece, change(self.pieces[piece].pose)));
    }
}

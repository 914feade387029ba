//! The picture of a Stallings graph.
//!
//! It uses presentation attributes alone, and no identifiers, so that it can stand under a strict
//! content security policy, and several times in one page.

use std::fmt::{self, Write};

use super::anneal::lay_out;
use super::figure::{Figure, LOOP_OFFSET, LOOP_RADIUS, VERTEX_RADIUS};
use crate::budget::Footprint;
use crate::drawing::plane::{Point, point};
use crate::drawing::{A_COLOUR, B_COLOUR, INK, blank_document, summary};
use crate::group::Letter::{A, B};
use crate::subgroup::{BASE, Graph, NONE, Vertex};
use crate::{Budget, Error, Limit, Result, Subgroup};

/// The pixels in a b-edge.
const SCALE: f64 = 56.0;
const RADIUS: f64 = VERTEX_RADIUS * SCALE;
const MARGIN: f64 = 16.0;
const LEGEND: Point = point(250.0, 34.0);
const SHADE: &str = "#dbe8f6";
/// The most bytes written for a vertex, with its edges.
const VERTEX_BYTES: usize = 330;

/// A picture of the Stallings graph, the same on every machine. The a-edges are thick and orange,
/// the b-edges are blue arrows, the b-triangles are shaded, and the base is the dark vertex.
///
/// ```
/// use psl2z::{Budget, Family, Subgroup, notation};
///
/// let budget = Budget::default();
/// let picture = notation::svg(&Subgroup::named(Family::Gamma0, 11, &budget)?, &budget)?;
/// assert!(picture.starts_with("<svg"));
/// # Ok::<(), psl2z::Error>(())
/// ```
///
/// # Errors
///
/// The size passes [`Limit::DrawingVertices`].
pub fn svg(subgroup: &Subgroup, budget: &Budget) -> Result<String> {
    let size = subgroup.size();
    budget
        .allow(Limit::DrawingVertices, size, format_args!("a picture of {size} vertices"))
        .map_err(|error| {
            Error::new(error.kind(), format!("{error}: use format=dot and draw it with Graphviz"))
        })?;
    let figure = lay_out(subgroup.graph(), budget)?;
    let mut claim = budget.claim(figure.footprint())?;
    let mut document = blank_document(size as usize * VERTEX_BYTES, &mut claim)?;
    let (low, high) = bounds(&figure);
    let width = ((high.x - low.x).max(LEGEND.x) + 2.0 * MARGIN).ceil();
    // A large picture is seen shrunk, so its legend grows with it.
    let zoom = (width.max(high.y - low.y) / 80.0).floor().max(10.0) / 10.0;
    let zoom = zoom.min((width / LEGEND.x).floor());
    let height = (high.y - low.y + zoom * LEGEND.y + 2.0 * MARGIN).ceil();
    let origin = point((width - low.x - high.x) / 2.0, MARGIN - low.y);
    let _ = write!(
        document,
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img">
<title>The Stallings graph of {summary}</title>
<rect width="{width}" height="{height}" fill="#fff"/>
<g class="graph">
{graph}</g>
<g class="legend" transform="translate({legend_origin}) scale({zoom})">
{legend}</g>
</svg>
"##,
        summary = summary(subgroup),
        graph = Canvas::graph(subgroup.graph(), &figure, origin),
        legend_origin = point((width - zoom * LEGEND.x) / 2.0, height - MARGIN - zoom * 4.0),
        legend = Canvas::legend(),
    );
    Ok(document)
}

/// Opposite corners, in pixels, of a box round all that is drawn.
fn bounds(figure: &Figure) -> (Point, Point) {
    let vertices = figure.corners[1..].iter().map(|corner| (corner.position, VERTEX_RADIUS));
    let loops = figure.pieces.iter().flat_map(|piece| &figure.discs[piece.discs.clone()][1..]);
    let (mut low, mut high) = (point(f64::MAX, f64::MAX), point(f64::MIN, f64::MIN));
    for (p, radius) in vertices.chain(loops.map(|disc| (disc.centre, disc.radius))) {
        low = point(low.x.min(p.x - radius), low.y.min(p.y - radius));
        high = point(high.x.max(p.x + radius), high.y.max(p.y + radius));
    }
    (low * SCALE, high * SCALE)
}

/// The elements of each layer, from the lowest up.
#[derive(Default)]
struct Canvas {
    triangles: String,
    a_edges: String,
    b_edges: String,
    arrowheads: String,
    vertices: String,
    labels: String,
}

impl fmt::Display for Canvas {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { triangles, a_edges, b_edges, arrowheads, vertices, labels } = self;
        write!(
            f,
            r##"<g class="triangles" fill="{SHADE}">
{triangles}</g>
<g class="a-edges" fill="none" stroke="{A_COLOUR}" stroke-width="2.6">
{a_edges}</g>
<g class="b-edges" fill="none" stroke="{B_COLOUR}" stroke-width="1.3">
{b_edges}</g>
<g class="arrowheads" fill="{B_COLOUR}">
{arrowheads}</g>
<g class="vertices" fill="#fff" stroke="{INK}" stroke-width="1.1">
{vertices}</g>
<g class="labels" fill="{INK}" font-family="Helvetica, Arial, sans-serif" font-size="11" text-anchor="middle">
{labels}</g>
"##
        )
    }
}

impl Canvas {
    fn graph(graph: &Graph, figure: &Figure, origin: Point) -> Self {
        let mut canvas = Self::default();
        let at = |v: Vertex| origin + figure.corners[v as usize].position * SCALE;
        let outward = |v: Vertex| figure.corners[v as usize].outward;
        for piece in &figure.pieces {
            if let [u, v, w] = piece.corners[..] {
                let _ =
                    writeln!(canvas.triangles, r#"<path d="M{} L{} L{} Z"/>"#, at(u), at(v), at(w));
            }
        }
        for v in graph.vertices() {
            match graph.follow(v, A) {
                w if w < v => {}
                w if w == v => ring(&mut canvas.a_edges, at(v), outward(v)),
                w if figure.piece_of(w) != figure.piece_of(v) => {
                    line(&mut canvas.a_edges, at(v), at(w))
                }
                w => canvas.arch(at(v), at(w), outward(v) + outward(w)),
            }
            match graph.follow(v, B) {
                NONE => {}
                w if w == v => canvas.b_loop(at(v), outward(v) * -1.0),
                w => canvas.arrow(at(v), at(w)),
            }
            canvas.vertex(at(v), v);
        }
        canvas
    }

    fn legend() -> Self {
        let (mut canvas, at) = (Self::default(), |x| point(x, 0.0));
        let letter = r#" font-size="13" font-style="italic""#;
        line(&mut canvas.a_edges, at(12.0), at(44.0));
        canvas.label(at(54.0), "a", letter);
        canvas.arrow(at(84.0), at(116.0));
        canvas.label(at(126.0), "b", letter);
        canvas.dot(at(161.0), 5.0, true);
        canvas.label(at(172.0), "base vertex", r#" font-size="12" text-anchor="start""#);
        canvas
    }

    /// An a-edge beside a b-edge, bulging towards `side`.
    fn arch(&mut self, p: Point, q: Point, side: Point) {
        let (radius, sweep) = (0.52 * SCALE, u8::from((q - p).cross(side) < 0.0));
        let is_long = u8::from(side.length() > 0.5);
        let _ = writeln!(
            self.a_edges,
            r#"<path d="M{p} A{radius:.1},{radius:.1} 0 {is_long} {sweep} {q}"/>"#
        );
    }

    fn arrow(&mut self, p: Point, q: Point) {
        line(&mut self.b_edges, p, q);
        self.arrowhead((p + q) * 0.5, (q - p).unit());
    }

    fn b_loop(&mut self, p: Point, side: Point) {
        ring(&mut self.b_edges, p, side);
        self.arrowhead(
            p + side * ((LOOP_OFFSET + LOOP_RADIUS) * SCALE - 0.5),
            side * point(0.0, 1.0),
        );
    }

    fn arrowhead(&mut self, middle: Point, direction: Point) {
        let [tip, left, notch, right] = [(5.5, 0.0), (-4.5, 3.8), (-2.3, 0.0), (-4.5, -3.8)]
            .map(|(x, y)| middle + direction * point(x, y));
        let _ = writeln!(self.arrowheads, r#"<path d="M{tip} L{left} L{notch} L{right} Z"/>"#);
    }

    fn vertex(&mut self, p: Point, v: Vertex) {
        self.dot(p, RADIUS, v == BASE);
        match v {
            BASE => self.label(p, v, r##" fill="#fff" font-weight="bold""##),
            ..100 => self.label(p, v, ""),
            100..1000 => self.label(p, v, r#" font-size="9.5""#),
            _ => self.label(p, v, r#" font-size="7.5""#),
        }
    }

    fn dot(&mut self, Point { x, y }: Point, radius: f64, is_dark: bool) {
        let fill = if is_dark { format!(r#" fill="{INK}""#) } else { String::new() };
        let _ =
            writeln!(self.vertices, r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius:.1}"{fill}/>"#);
    }

    fn label(&mut self, Point { x, y }: Point, text: impl fmt::Display, attributes: &str) {
        let _ = writeln!(
            self.labels,
            r#"<text x="{x:.1}" y="{y:.1}" dy=".35em"{attributes}>{text}</text>"#
        );
    }
}

fn line(layer: &mut String, p: Point, q: Point) {
    let _ = writeln!(layer, r#"<path d="M{p} L{q}"/>"#);
}

/// A loop at `p`, on the given side.
fn ring(layer: &mut String, p: Point, side: Point) {
    let (Point { x, y }, radius) = (p + side * (LOOP_OFFSET * SCALE), LOOP_RADIUS * SCALE);
    let _ = writeln!(layer, r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius:.1}"/>"#);
}

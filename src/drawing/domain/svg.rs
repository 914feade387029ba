//! The picture of a domain, layer by layer.
//!
//! Like that of a graph, it uses presentation attributes alone, and no identifiers. So nothing is
//! clipped: each path ends where the picture does.

use std::fmt::{Display, Write};

use super::labels::{DIGIT, FONT, HEIGHT, MINUS, Name, Row, SMALL_FONT, digits};
use super::model::{Model, Precise, ROOMY};
use super::tiling::{Domain, Edge};
use crate::budget::{Claim, Cost, Pace};
use crate::drawing::plane::{Point, point};
use crate::drawing::{INK, summary};
use crate::geometry::polygon::Side;
use crate::{Result, Subgroup};

/// The colours of the pairs of sides, in turn. Each is dark enough for digits on white.
const PALETTE: [&str; 10] = [
    "#0067a5", "#d1495b", "#00845c", "#c77700", "#7b3fa0", "#008b9e", "#8c510a", "#c2379a",
    "#617a00", "#3d4bc7",
];
const FREE: &str = "#a8761c";
const MARGIN: f64 = 20.0;
/// The radius of the label of a side.
const BADGE: f64 = 8.0;
/// Beyond an open side, triangles narrower than this are left out.
const FINEST: f64 = 5.0;
/// The most bytes written for a triangle, and for a side with the name of its corner.
const TRIANGLE_BYTES: usize = 480;
const SIDE_BYTES: usize = 900;

/// Appends a line to a layer.
macro_rules! put {
    ($layer:expr, $($format:tt)*) => {{
        let _ = writeln!($layer, $($format)*);
    }};
}

/// The elements of each layer, from the lowest up.
#[derive(Default)]
struct Canvas {
    funnels: String,
    funnel_tiles: String,
    tiles: String,
    edges: String,
    rim: String,
    leaders: String,
    free_sides: String,
    sides: String,
    marks: String,
    names: String,
}

pub(super) fn document(
    subgroup: &Subgroup,
    domain: &Domain,
    names: &[Name],
    model: &Model,
    claim: &mut Claim,
) -> Result<String> {
    let beyond = triangles_beyond(domain, model, claim)?;
    let bytes = (domain.triangles.len() + beyond.len()) * TRIANGLE_BYTES + names.len() * SIDE_BYTES;
    // The layers may double as they grow, and are then copied into a text that does too.
    claim.add(Cost::of::<u8>(3 * bytes) + Cost::steps(bytes, Pace::Step))?;

    let mut canvas = Canvas::default();
    canvas.tessellate(domain, &beyond, model);
    let row = Row::new(domain, names, model);
    canvas.name_corners(domain, names, &row, model);
    let mut depth = row.far;
    for (i, (edge, side)) in domain.sides().enumerate() {
        if !canvas.side(edge, side, model) {
            canvas.link([row.positions[i], row.positions[i + 1]], row.far, side, model);
            depth = row.far + 2.0 * BADGE + 8.0;
        }
    }
    let (low, high) = canvas.frame(names, &row, depth, model);
    let (legend, legend_width) = legend(&domain.polygon.sides);
    // A large picture is seen shrunk, so its legend grows with it.
    let zoom = ((high.x - low.x) / 100.0).floor().max(10.0) / 10.0;
    let width = ((high.x - low.x).max(legend_width) + 2.0 * MARGIN).ceil();
    let height = (high.y - low.y + 32.0 * zoom + 2.0 * MARGIN).ceil();
    let origin = point(((width - low.x - high.x) / 2.0).round(), (MARGIN - low.y).round());
    let legend_origin = point((width - zoom * legend_width) / 2.0, height - MARGIN - 4.0 * zoom);

    let Canvas { funnels, funnel_tiles, tiles, edges, rim, leaders, free_sides, .. } = &canvas;
    let Canvas { sides, marks, names, .. } = &canvas;
    Ok(format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img" font-family="Helvetica, Arial, sans-serif" text-anchor="middle">
<title>A fundamental domain of {summary}</title>
<rect width="{width}" height="{height}" fill="#fff"/>
<g class="domain" transform="translate({origin})">
<g class="funnels" fill="#fdf7ea">
{funnels}</g>
<g class="funnel-tiles" fill="#f3e3c1">
{funnel_tiles}</g>
<path class="polygon" fill="#f1f6fb" d="{outline}Z"/>
<g class="tiles" fill="#cbdcee">
{tiles}</g>
<g class="farey-edges" fill="none" stroke="#7f9bb8" stroke-width="0.6">
{edges}</g>
<g class="rim" fill="none" stroke="{INK}" stroke-width="0.8">
{rim}</g>
<g class="leaders" fill="none" stroke="#777" stroke-width="0.6">
{leaders}</g>
<g class="free-sides" fill="none" stroke="{FREE}" stroke-width="4">
{free_sides}</g>
<g class="sides" fill="none" stroke="{INK}" stroke-linejoin="round">
{sides}</g>
<g class="marks" fill="{INK}">
{marks}</g>
<g class="corners" fill="{INK}">
{names}</g>
</g>
<g class="legend" fill="{INK}" transform="translate({legend_origin}) scale({zoom})">
{legend}</g>
</svg>
"##,
        summary = summary(subgroup),
        outline = model.path(&Vec::from_iter(domain.outline())),
    ))
}

/// The Farey triangles beyond the open sides that are in the picture and wide enough to see.
fn triangles_beyond(domain: &Domain, model: &Model, claim: &mut Claim) -> Result<Vec<Edge>> {
    let (mut found, mut next) = (Vec::new(), 0);
    for (edge, _) in domain.sides().filter(|&(_, side)| side == Side::Open) {
        claim.push(&mut found, edge)?;
    }
    while let Some(edge) = found.get(next) {
        for half in edge.halves().into_iter().filter(|&half| model.span(half) >= FINEST) {
            claim.push(&mut found, half)?;
        }
        next += 1;
    }
    Ok(found)
}

fn colour(side: Side) -> &'static str {
    match side {
        Side::Paired(label) => PALETTE[(label as usize - 1) % PALETTE.len()],
        Side::Open => FREE,
        Side::Even | Side::Odd => INK,
    }
}

impl Canvas {
    fn tessellate(&mut self, domain: &Domain, beyond: &[Edge], model: &Model) {
        let odd = || domain.sides().filter(|&(_, side)| side == Side::Odd).map(|(edge, _)| edge);
        let whole = domain.triangles.iter().flat_map(|triangle| triangle.tiles());
        for tile in whole.chain(odd().map(|edge| edge.tiles()[0])) {
            put!(self.tiles, r#"<path d="{}Z"/>"#, model.path(&[&tile[..], &tile[..1]].concat()));
        }
        for tile in beyond.iter().flat_map(|triangle| triangle.tiles()) {
            let path = model.path(&[&tile[..], &tile[..1]].concat());
            put!(self.funnel_tiles, r#"<path d="{path}Z"/>"#);
        }
        for edge in domain.triangles.iter().copied().chain(odd()) {
            put!(self.edges, r#"<path d="{}"/>"#, model.path(&edge.ends()));
        }
    }

    /// Draws a side with its mark, and says whether that is large enough to tell the side by.
    fn side(&mut self, edge: Edge, side: Side, model: &Model) -> bool {
        let span = if model.is_vertical(edge) { f64::MAX } else { model.span(edge) };
        let [left, right] = edge.ends();
        let path = match side {
            Side::Odd => model.path(&[left, Some(edge.centre()), right]),
            _ => model.path(&[left, right]),
        };
        let width = (span / 14.0).clamp(0.7, 1.9);
        let stroke = match side {
            Side::Paired(_) => format!(r#"stroke="{}" stroke-width="{width:.1}""#, colour(side)),
            Side::Open => format!(r#"stroke="{FREE}" stroke-dasharray="4 3""#),
            Side::Even | Side::Odd => format!(r#"stroke-width="{:.1}""#, 0.8 * width),
        };
        put!(self.sides, r#"<path d="{path}" {stroke}/>"#);
        let size = (span / ROOMY).clamp(0.4, 1.0);
        match side {
            Side::Even => mark(&mut self.marks, model.pixel(edge.middle()), side, size),
            Side::Odd => mark(&mut self.marks, model.pixel(edge.centre()), side, size),
            Side::Paired(_) if span < ROOMY => return false,
            Side::Paired(_) => mark(&mut self.marks, model.summit(edge), side, 1.0),
            Side::Open => {
                put!(self.funnels, r#"<path d="{}"/>"#, model.beyond(edge));
                // A gap at each end keeps neighbouring free sides apart.
                let gap = (span / 8.0).min(1.5);
                let (from, to) = (model.position(edge.1) - gap, model.position(edge.0) + gap);
                let start = Precise(model.outside(from, 0.0));
                put!(
                    self.free_sides,
                    r#"<path d="M{start}{}"/>"#,
                    model.back_along_rim(from, to, 0.0)
                );
            }
        }
        span >= ROOMY / 2.0
    }

    /// Marks a narrow side as a Farey symbol does: by a link under the names of its ends.
    fn link(&mut self, [from, to]: [f64; 2], depth: f64, side: Side, model: &Model) {
        let middle = (from + to) / 2.0;
        let [start, bend, end] = [(from + 2.0, 0.0), (middle, 9.0), (to - 2.0, 0.0)]
            .map(|(position, more)| Precise(model.outside(position, depth + more)));
        put!(self.leaders, r#"<path d="M{start}Q{bend} {end}" stroke="{}"/>"#, colour(side));
        mark(&mut self.marks, model.outside(middle, depth + 7.0 + BADGE), side, 1.0);
    }

    fn name_corners(&mut self, domain: &Domain, names: &[Name], row: &Row, model: &Model) {
        let is_disc = matches!(model, Model::Disc { .. });
        for (i, name) in names.iter().enumerate().skip(1) {
            if !is_disc && i + 1 == names.len() {
                break;
            }
            let (from, to) = (model.position(domain.columns[i]), row.positions[i]);
            // A leader leaves the rim and meets the name squarely, and follows the rim between.
            let pieces = if is_disc { ((to - from).abs() / 20.0).min(11.0) as u32 + 1 } else { 1 };
            let mut path = format!("M{}", Precise(model.outside(from, 0.0)));
            for share in (0..=pieces).map(|piece| f64::from(piece) / f64::from(pieces)) {
                let at = model.outside(from + (to - from) * share, 4.0 + (row.near - 6.0) * share);
                let _ = write!(path, "L{}", Precise(at));
            }
            put!(self.leaders, r#"<path d="{path}L{}"/>"#, Precise(model.outside(to, row.near)));
            self.name(model.outside(to, (row.near + row.far) / 2.0), name);
        }
    }

    fn name(&mut self, at: Point, name: &Name) {
        let layer = &mut self.names;
        layer.push_str("<g>");
        match *name {
            Name::Infinity => text(layer, at, FONT + 3.0, "∞"),
            Name::Integer(n) => text(layer, at, FONT, n.to_string().replace('-', "−")),
            Name::Numbered(place) => {
                let subscript = format!(r#"<tspan dy="3" font-size="9">{place}</tspan>"#);
                text(
                    layer,
                    at,
                    FONT,
                    format!(r#"<tspan font-style="italic">x</tspan>{subscript}"#),
                );
            }
            Name::Fraction(p, q) => {
                let minus = if p < 0 { MINUS * SMALL_FONT } else { 0.0 };
                let (bar, middle) = (name.width() - minus, at + point(minus / 2.0, 0.0));
                if p < 0 {
                    text(layer, at - point(bar / 2.0 + 0.5, 0.4), SMALL_FONT, "−");
                }
                text(layer, middle - point(0.0, HEIGHT / 4.0), SMALL_FONT, p.abs());
                text(layer, middle + point(0.0, HEIGHT / 4.0), SMALL_FONT, q);
                let start = Precise(middle - point(bar / 2.0, 0.35));
                let _ = write!(layer, r#"<path d="M{start}h{bar:.1}v.7h-{bar:.1}Z"/>"#);
            }
        }
        put!(layer, "</g>");
    }

    /// Draws the rim, and returns opposite corners of a box round all that is drawn.
    fn frame(&mut self, names: &[Name], row: &Row, depth: f64, model: &Model) -> (Point, Point) {
        match *model {
            Model::Disc { radius, .. } => {
                put!(self.rim, r#"<circle r="{radius}"/>"#);
                (point(-1.0, -1.0) * (radius + depth), point(1.0, 1.0) * (radius + depth))
            }
            Model::HalfPlane { scale, left, right, top } => {
                let (left, right, last) =
                    (left * scale - 16.0, right * scale + 16.0, names.len() - 2);
                put!(self.rim, r#"<path d="M{left},0H{right}"/>"#);
                self.name(point((left + right) / 2.0, -top * scale - 10.0), &Name::Infinity);
                let left = left.min(row.positions[1] - names[1].width() / 2.0);
                let right = right.max(row.positions[last] + names[last].width() / 2.0);
                (point(left, -top * scale - 16.0), point(right, depth))
            }
        }
    }
}

fn text(layer: &mut String, Point { x, y }: Point, size: f64, content: impl Display) {
    let y = y + 0.36 * size;
    let _ = write!(layer, r#"<text x="{x:.1}" y="{y:.1}" font-size="{size}">{content}</text>"#);
}

/// The sign of a kind of side, at this fraction of its full size.
fn mark(layer: &mut String, at @ Point { x, y }: Point, side: Side, size: f64) {
    let colour = colour(side);
    let ring = |radius: f64, width: f64| {
        format!(
            r##"<circle cx="{x:.2}" cy="{y:.2}" r="{radius:.1}" fill="#fff" stroke="{colour}" stroke-width="{width:.1}"/>"##
        )
    };
    match side {
        Side::Even => put!(layer, r#"<g class="even">{}</g>"#, ring(4.0 * size, 1.5 * size)),
        Side::Odd => {
            let corner = |i: f64| Precise(at + Point::on_circle(i / 3.0 - 0.25) * (6.5 * size));
            put!(
                layer,
                r#"<path class="odd" d="M{}L{}L{}Z"/>"#,
                corner(0.0),
                corner(1.0),
                corner(2.0)
            );
        }
        Side::Paired(label) => {
            let _ = write!(layer, r#"<g class="pair" fill="{colour}">{}"#, ring(BADGE, 1.0));
            let font = (1.55 * BADGE / (DIGIT * digits(label.into()))).min(SMALL_FONT);
            text(layer, at, (2.0 * font).floor() / 2.0, label);
            put!(layer, "</g>");
        }
        Side::Open => {
            let start = Precise(at - point(BADGE, 0.0));
            put!(layer, r#"<path d="M{start}h{}" stroke="{FREE}" stroke-width="4"/>"#, 2.0 * BADGE);
        }
    }
}

/// The key to the kinds of side that occur, and its width.
fn legend(sides: &[Side]) -> (String, f64) {
    let (mut layer, mut x) = (String::new(), 0.0);
    // If any sides are paired, two have the label 1.
    for (side, meaning, width) in [
        (Side::Paired(1), "paired sides", 76.0),
        (Side::Even, "order 2", 46.0),
        (Side::Odd, "order 3", 46.0),
        (Side::Open, "free side", 54.0),
    ] {
        if sides.contains(&side) {
            mark(&mut layer, point(x + BADGE, 0.0), side, 1.0);
            x += 2.0 * BADGE + 5.0;
            put!(
                layer,
                r#"<text x="{x}" y="4.3" font-size="12" text-anchor="start">{meaning}</text>"#
            );
            x += width + 18.0;
        }
    }
    (layer, x - 18.0)
}

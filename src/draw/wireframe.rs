//! Turns coloured vertices and edges into shapes: lines and discs while they are few, and pixels beyond that.

use super::color::Color;
use super::depth_buffer::DepthBuffer;
use super::figure::Panel;
use super::projection::{PADDING, Projection, range};
use super::scene::Shape;
use crate::runtime::{self, Array, mix};

/// More lines and discs than this make an SVG that is slow to open.
pub(super) const MOST_SHAPES: usize = 80_000;
/// A solid with more edges than this is a tangle when one can see through it, so it is drawn opaque.
const MOST_TRANSPARENT_EDGES: usize = 4500;
/// Lines longer than this in all, in pixels, cover the page many times over. Only a sample of them is drawn.
const MOST_INK: f64 = 3e7;

#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub ends: [u32; 2],
    /// Whether it is grey and behind the others, rather than the colour of its first end.
    pub is_muted: bool,
}

/// What is to be drawn. Edges come from an iterator, so that a large graph is never copied.
pub(super) struct Wireframe<E> {
    pub projection: Projection,
    pub colors: Array<Color>,
    pub edges: E,
    /// Scales the width of the edges that are not muted.
    pub boldness: f32,
}

impl<E: Iterator<Item = Edge> + Clone> Wireframe<E> {
    pub fn panel(&self, caption: String) -> Panel {
        let edge_count = self.edges.clone().count();
        let is_tangle = self.projection.is_solid && edge_count > MOST_TRANSPARENT_EDGES;
        let shapes = if is_tangle || edge_count + self.colors.len() > MOST_SHAPES {
            [self.image()].into_iter().collect()
        } else {
            self.lines_and_discs()
        };
        Panel { size: self.projection.size, shapes, caption }
    }

    /// The distance between vertices that are spread evenly over the page, or through its cube.
    fn even_spacing(&self, dimension: i32) -> f32 {
        let [width, height] = self.projection.size;
        let count = self.colors.len().max(1) as f32;
        ((width * height).sqrt() / count.powf(1.0 / dimension as f32)).max(width.max(height) / count)
    }

    /// The room that each vertex has: the mean length of its edges, but no more than `most`. Marks are sized by it,
    /// so that the fine regions of a graded mesh stay legible.
    fn spacings(&self, most: f32) -> Array<f32> {
        let mut sums = Array::<[f32; 2]>::zeroed(self.colors.len());
        for edge in self.edges.clone() {
            let length = self.projection.distance(edge.ends);
            for end in edge.ends {
                let [sum, count] = &mut sums[end as usize];
                (*sum, *count) = (*sum + length, *count + 1.0);
            }
        }
        sums.iter().map(|&[sum, count]| if count > 0.0 { most.min(sum / count) } else { most }).collect()
    }

    fn color_of(&self, edge: Edge) -> Color {
        if edge.is_muted { Color::MUTED } else { self.colors[edge.ends[0] as usize] }
    }

    fn lines_and_discs(&self) -> Array<Shape> {
        let Projection { points, is_solid, .. } = &self.projection;
        let spacings = self.spacings(self.even_spacing(2));
        let (far, near) = range(points.iter().map(|point| f64::from(point[2])));
        let haze = |color: Color, depth: f32| {
            color.towards(Color::WHITE, 0.6 * (near as f32 - depth) / ((near - far) as f32).max(1.0))
        };

        // Shapes are painted by depth, then by rank, then by look, which lets an SVG join them.
        let mut shapes = Array::new();
        for edge in self.edges.clone() {
            let [from, to] = edge.ends.map(|end| points[end as usize]);
            let spacing = spacings[edge.ends[0] as usize].min(spacings[edge.ends[1] as usize]);
            let boldness = if edge.is_muted { 0.85 } else { self.boldness };
            let width = (boldness * (0.36 * spacing.sqrt()).clamp(0.6, 3.0) * 5.0).round() / 5.0;
            let depth = from[2].min(to[2]);
            let color = haze(self.color_of(edge), depth);
            let line = Shape::Line { from: [from[0], from[1]], to: [to[0], to[1]], width, color };
            shapes.push((depth, (u8::from(!edge.is_muted), color, width.to_bits(), shapes.len()), line));
        }
        for ((&[x, y, depth], &color), &spacing) in points.iter().zip(&self.colors).zip(&spacings) {
            let least = if *is_solid { 3.0 } else { 0.9 };
            let disc = Shape::Disc {
                center: [x, y],
                radius: (0.13 * spacing).clamp(least, PADDING - 4.0),
                color: haze(color, depth),
            };
            shapes.push((depth, (2, color, 0, shapes.len()), disc));
        }
        shapes.sort_unstable_by(|first, second| first.0.total_cmp(&second.0).then(first.1.cmp(&second.1)));
        shapes.into_iter().map(|(_, _, shape)| shape).collect()
    }

    fn image(&self) -> Shape {
        let Projection { points, size, is_solid } = &self.projection;
        let mut buffer = DepthBuffer::filled(*size, Color::WHITE);
        let ink: f64 = self.edges.clone().map(|edge| f64::from(self.projection.distance(edge.ends))).sum();
        let threshold = ((MOST_INK / ink).min(1.0) * u64::MAX as f64) as u64;
        for (index, edge) in self.edges.clone().enumerate() {
            if index % 4096 == 0 {
                runtime::checkpoint();
            }
            if mix(0, index as u64) <= threshold {
                let behind = if edge.is_muted { 1.0 } else { 0.0 };
                let [from, to] = edge.ends.map(|end| points[end as usize]).map(|[x, y, z]| [x, y, z - behind]);
                buffer.line(from, to, self.color_of(edge));
            }
        }

        // In a solid, the vertices swell until they touch and hide what is behind them.
        let spacings = self.spacings(self.even_spacing(if *is_solid { 3 } else { 2 }));
        let (share, least) = if *is_solid { (0.72, 1.0) } else { (0.2, 0.6) };
        let radius_of = |spacing: f32| (share * spacing).clamp(least, 3.0 * PADDING);
        for (vertex, ((&point, &color), &spacing)) in points.iter().zip(&self.colors).zip(&spacings).enumerate() {
            if vertex % 4096 == 0 {
                runtime::checkpoint();
            }
            buffer.ball(point, radius_of(spacing), color);
        }
        if *is_solid {
            let mean = spacings.iter().map(|&spacing| f64::from(spacing)).sum::<f64>() / spacings.len() as f64;
            buffer.shade(radius_of(mean as f32));
        }
        buffer.into_shape()
    }
}

//! Turns a surface of coloured elements into shapes: polygons while it is flat and they are few, and otherwise pixels.

use super::color::Color;
use super::depth_buffer::{DepthBuffer, LIGHT, lit};
use super::figure::Panel;
use super::projection::Projection;
use super::scene::Shape;
use super::surface::Surface;
use super::wireframe::MOST_SHAPES;
use crate::graph::NONE;
use crate::runtime::{self, Array};

/// How much darker than its fill the outline of a large element is.
const OUTLINE: f32 = 0.5;

pub(super) struct Mosaic {
    pub projection: Projection,
    pub surface: Surface,
    /// One for each element.
    pub colors: Array<Color>,
}

impl Mosaic {
    pub fn panel(&self, caption: String) -> Panel {
        // No order of painting is right for every solid, so its faces are sorted out sample by sample.
        let shapes = if self.projection.is_solid || self.surface.corner_count() > MOST_SHAPES {
            [self.image()].into_iter().collect()
        } else {
            self.polygons()
        };
        Panel { size: self.projection.size, shapes, caption }
    }

    fn place(&self, corners: &[u32], points: &mut Vec<[f32; 3]>) {
        points.clear();
        points.extend(corners.iter().map(|&corner| self.projection.points[corner as usize]));
    }

    fn polygons(&self) -> Array<Shape> {
        let mut points = Vec::new();
        let polygons = self.surface.polygons().map(|(element, corners)| {
            self.place(corners, &mut points);
            let (fill, area) = (self.colors[element], area_vector(&points)[2].abs());
            Shape::Polygon {
                corners: points.iter().map(|&[x, y, _]| [x, y]).collect::<Array<_>>(),
                fill,
                outline: outline(fill, area),
            }
        });
        polygons.collect()
    }

    fn image(&self) -> Shape {
        let mut buffer = DepthBuffer::filled(self.projection.size, NONE);
        let (mut looks, mut points) = (Array::with_capacity(self.surface.polygons().len()), Vec::new());
        for (polygon, (element, corners)) in self.surface.polygons().enumerate() {
            if polygon % 1024 == 0 {
                runtime::checkpoint();
            }
            self.place(corners, &mut points);
            let (color, normal) = (self.colors[element], area_vector(&points));
            let fill = if self.projection.is_solid { lit(color, light_on(normal)) } else { color };
            looks.push((fill, outline(fill, normal[2].abs())));
            buffer.polygon(&points, polygon as u32);
        }
        let color = |polygon: u32, is_rim: bool| match looks.get(polygon as usize) {
            Some(&(fill, outline)) => {
                if is_rim {
                    outline
                } else {
                    fill
                }
            }
            None => Color::WHITE,
        };
        buffer.colored(color).into_shape()
    }
}

/// Outlines fade as elements shrink to a few pixels, where they would hide the fill.
fn outline(fill: Color, area: f32) -> Color {
    fill.towards(Color::INK, OUTLINE * ((area.sqrt() - 1.0) / 12.0).clamp(0.0, 1.0))
}

/// The normal of a polygon, as long as its area is large.
fn area_vector(points: &[[f32; 3]]) -> [f32; 3] {
    let from_first = |point: [f32; 3]| [0, 1, 2].map(|axis| point[axis] - points[0][axis]);
    points.windows(2).fold([0.0; 3], |sum, side| {
        let (from, to) = (from_first(side[0]), from_first(side[1]));
        [(0, 1, 2), (1, 2, 0), (2, 0, 1)].map(|(axis, a, b)| sum[axis] + (from[a] * to[b] - from[b] * to[a]) / 2.0)
    })
}

/// Lambert's cosine for the side of a face that is turned to the viewer.
fn light_on(normal: [f32; 3]) -> f32 {
    let dot = |other: [f32; 3]| (0..3).map(|axis| normal[axis] * other[axis]).sum::<f32>();
    (normal[2].signum() * dot(LIGHT) / dot(normal).sqrt()).max(0.0)
}

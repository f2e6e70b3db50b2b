//! The few shapes that every figure is made of, and that both encoders can write.

use tiny_skia::{BYTES_PER_PIXEL, IntSize, Pixmap};

use super::color::Color;
use crate::runtime::Array;

/// A position in pixels, from the top left.
pub(super) type Point = [f32; 2];

pub(super) const OUTLINE_WIDTH: f32 = 1.0;

/// One shape. A list of them is painted first to last.
#[derive(Clone)]
pub(super) enum Shape {
    /// A line with round ends.
    Line {
        from: Point,
        to: Point,
        width: f32,
        color: Color,
    },
    Disc {
        center: Point,
        radius: f32,
        color: Color,
    },
    Rectangle {
        corner: Point,
        size: Point,
        color: Color,
    },
    /// A filled polygon, with an outline [`OUTLINE_WIDTH`] wide.
    Polygon {
        corners: Array<Point>,
        fill: Color,
        outline: Color,
    },
    /// Pixels, each `zoom` wide.
    Image {
        corner: Point,
        zoom: f32,
        pixels: Pixmap,
    },
    /// One line of text, placed by the middle of its top edge.
    Text {
        top: Point,
        size: TextSize,
        color: Color,
        text: String,
    },
}

/// The sizes in which the built-in font comes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum TextSize {
    Caption = 20,
    Title = 32,
}

impl TextSize {
    pub fn height(self) -> f32 {
        f32::from(self as u8)
    }

    /// A little more than a character's width, in our font or a viewer's.
    pub fn advance(self) -> f32 {
        0.5 * self.height()
    }
}

/// Shapes at an offset from the figure's corner.
pub(super) struct Layer<'a> {
    pub offset: Point,
    pub shapes: &'a [Shape],
}

/// Transparent pixels.
pub(super) fn blank_pixels(width: usize, height: usize) -> Pixmap {
    let (width, height) = (width.max(1), height.max(1));
    let bytes = Array::zeroed(width * height * BYTES_PER_PIXEL).into_vec();
    let pixels = IntSize::from_wh(width as u32, height as u32).and_then(|size| Pixmap::from_vec(bytes, size));
    pixels.expect("a figure is a few thousand pixels wide")
}

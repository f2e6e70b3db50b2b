//! Paints shapes into pixels and encodes them as PNG.

use noto_sans_mono_bitmap::{FontWeight, RasterHeight, get_raster, get_raster_width};
use tiny_skia::{FillRule, LineCap, LineJoin, Paint, PathBuilder, Pixmap, PixmapPaint, Rect, Stroke, Transform};

use super::color::Color;
use super::scene::{Layer, OUTLINE_WIDTH, Point, Shape, TextSize, blank_pixels};
use crate::{Error, ErrorKind, Result, runtime};

pub(super) fn encode(size: Point, layers: &[Layer]) -> Result<Vec<u8>> {
    let mut canvas = blank_pixels(size[0] as usize, size[1] as usize);
    runtime::check_room(0);
    canvas.fill(tiny_skia::Color::WHITE);
    for layer in layers {
        for shape in layer.shapes {
            paint(&mut canvas, shape, Transform::from_translate(layer.offset[0], layer.offset[1]));
        }
    }
    compress(&canvas)
}

pub(super) fn compress(pixels: &Pixmap) -> Result<Vec<u8>> {
    // The encoder copies the pixels, and may hold their compressed form twice.
    runtime::check_room(3 * pixels.data().len());
    pixels.encode_png().map_err(|error| Error::new(ErrorKind::Internal, format!("cannot encode a PNG: {error}")))
}

/// Gives `None` for a shape without extent, which leaves no mark.
fn paint(canvas: &mut Pixmap, shape: &Shape, place: Transform) -> Option<()> {
    match *shape {
        Shape::Line { from, to, width, color } => {
            let mut path = PathBuilder::new();
            path.move_to(from[0], from[1]);
            path.line_to(to[0], to[1]);
            let stroke = Stroke { width, line_cap: LineCap::Round, ..Stroke::default() };
            canvas.stroke_path(&path.finish()?, &solid(color), &stroke, place, None);
        }
        Shape::Disc { center, radius, color } => {
            let circle = PathBuilder::from_circle(center[0], center[1], radius)?;
            canvas.fill_path(&circle, &solid(color), FillRule::Winding, place, None);
        }
        Shape::Rectangle { corner, size, color } => {
            let outline = PathBuilder::from_rect(Rect::from_xywh(corner[0], corner[1], size[0], size[1])?);
            canvas.fill_path(&outline, &solid(color), FillRule::Winding, place, None);
        }
        Shape::Polygon { ref corners, fill, outline } => {
            let mut path = PathBuilder::new();
            path.move_to(corners.first()?[0], corners[0][1]);
            corners[1..].iter().for_each(|&[x, y]| path.line_to(x, y));
            path.close();
            let path = path.finish()?;
            canvas.fill_path(&path, &solid(fill), FillRule::Winding, place, None);
            let stroke = Stroke { width: OUTLINE_WIDTH, line_join: LineJoin::Round, ..Stroke::default() };
            canvas.stroke_path(&path, &solid(outline), &stroke, place, None);
        }
        Shape::Image { corner, zoom, ref pixels } => {
            let place = place.pre_translate(corner[0], corner[1]).pre_scale(zoom, zoom);
            canvas.draw_pixmap(0, 0, pixels.as_ref(), &PixmapPaint::default(), place, None);
        }
        Shape::Text { top, size, color, ref text } => {
            let pixels = typeset(text, size, color);
            let left = top[0] as i32 - pixels.width() as i32 / 2;
            canvas.draw_pixmap(left, top[1] as i32, pixels.as_ref(), &PixmapPaint::default(), place, None);
        }
    }
    Some(())
}

fn solid(Color([red, green, blue]): Color) -> Paint<'static> {
    let mut paint = Paint::default();
    paint.set_color_rgba8(red, green, blue, u8::MAX);
    paint
}

fn typeset(text: &str, size: TextSize, color: Color) -> Pixmap {
    let height = match size {
        TextSize::Caption => RasterHeight::Size20,
        TextSize::Title => RasterHeight::Size32,
    };
    let advance = get_raster_width(FontWeight::Regular, height);
    let width = advance * text.chars().count();
    let mut pixels = blank_pixels(width, height.val());
    let glyph_of = |letter| get_raster(letter, FontWeight::Regular, height);
    for (index, glyph) in text.chars().filter_map(|letter| glyph_of(letter).or_else(|| glyph_of('?'))).enumerate() {
        for (line, coverages) in pixels.pixels_mut().chunks_exact_mut(width).zip(glyph.rows()) {
            for (pixel, &coverage) in line[index * advance..].iter_mut().zip(coverages) {
                *pixel = color.with_opacity(coverage);
            }
        }
    }
    pixels
}

//! Writes shapes as SVG.

use std::fmt::{self, Display, Formatter, Write};

use super::png;
use super::scene::{Layer, OUTLINE_WIDTH, Point, Shape};
use crate::Result;
use crate::runtime::Array;

/// XML parsers limit the length of an attribute, so a long path is written as several.
const MOST_SHAPES_IN_A_PATH: usize = 2000;

pub(super) fn encode([width, height]: Point, layers: &[Layer]) -> Result<Vec<u8>> {
    let mut svg = Document(Array::new());
    svg.line(format_args!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="{width}" height="{height}" viewBox="0 0 {width} {height}" stroke-linecap="round" font-family="'Noto Sans Mono', 'DejaVu Sans Mono', monospace" text-anchor="middle">"#
    ));
    svg.line(format_args!(r#"<rect width="{width}" height="{height}" fill="white"/>"#));
    for layer in layers {
        svg.line(format_args!(r#"<g transform="translate({})">"#, Pair(layer.offset)));
        for run in layer.shapes.chunk_by(look_alike).flat_map(|run| run.chunks(MOST_SHAPES_IN_A_PATH)) {
            svg.element(run)?;
        }
        svg.line(format_args!("</g>"));
    }
    svg.line(format_args!("</svg>"));
    Ok(svg.0.into_vec())
}

/// Whether two shapes can share a path.
fn look_alike(first: &Shape, second: &Shape) -> bool {
    match (first, second) {
        (Shape::Line { width, color, .. }, Shape::Line { width: other_width, color: other, .. }) => {
            (width, color) == (other_width, other)
        }
        (Shape::Rectangle { color, .. }, Shape::Rectangle { color: other, .. }) => color == other,
        _ => false,
    }
}

struct Document(Array<u8>);

impl Write for Document {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.extend_from_slice(text.as_bytes());
        Ok(())
    }
}

impl Document {
    fn line(&mut self, text: fmt::Arguments) {
        writeln!(self, "{text}").expect("writing to memory cannot fail");
    }

    /// Writes a run of shapes that look alike.
    fn element(&mut self, run: &[Shape]) -> Result<()> {
        match &run[0] {
            Shape::Line { width, color, .. } => self.line(format_args!(
                r#"<path fill="none" stroke="{color}" stroke-width="{width:.2}" d="{}"/>"#,
                Outline(run)
            )),
            Shape::Rectangle { color, .. } => self.line(format_args!(r#"<path fill="{color}" d="{}"/>"#, Outline(run))),
            Shape::Polygon { corners, fill, outline } => self.line(format_args!(
                r#"<polygon fill="{fill}" stroke="{outline}" stroke-width="{OUTLINE_WIDTH}" stroke-linejoin="round" points="{}"/>"#,
                corners.iter().map(|&corner| Pair(corner).to_string()).collect::<Vec<_>>().join(" ")
            )),
            Shape::Disc { center: [x, y], radius, color } => {
                self.line(format_args!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius:.1}" fill="{color}"/>"#));
            }
            Shape::Image { corner: [x, y], zoom, pixels } => self.line(format_args!(
                r#"<image x="{x}" y="{y}" width="{}" height="{}" image-rendering="{}" xlink:href="data:image/png;base64,{}"/>"#,
                pixels.width() as f32 * zoom,
                pixels.height() as f32 * zoom,
                if *zoom > 1.0 { "optimizeSpeed" } else { "optimizeQuality" },
                Base64(&png::compress(pixels)?)
            )),
            Shape::Text { top: [x, y], size, color, text } => self.line(format_args!(
                r#"<text x="{x}" y="{:.0}" font-size="{:.0}" fill="{color}">{}</text>"#,
                y + 0.75 * size.height(),
                0.8 * size.height(),
                text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
            )),
        }
        Ok(())
    }
}

/// A point, to a tenth of a pixel.
struct Pair(Point);

impl Display for Pair {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        write!(formatter, "{:.1} {:.1}", self.0[0], self.0[1])
    }
}

/// The path data of lines and rectangles.
struct Outline<'a>(&'a [Shape]);

impl Display for Outline<'_> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|shape| match *shape {
            Shape::Line { from, to, .. } => write!(formatter, "M{}L{}", Pair(from), Pair(to)),
            Shape::Rectangle { corner, size: [width, height], .. } => {
                write!(formatter, "M{}h{width:.1}v{height:.1}h-{width:.1}z", Pair(corner))
            }
            _ => Ok(()),
        })
    }
}

/// Bytes in the encoding of RFC 4648.
struct Base64<'a>(&'a [u8]);

impl Display for Base64<'_> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        const DIGITS: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
        for group in self.0.chunks(3) {
            let bits = (0..3).fold(0, |bits, at| bits << 8 | usize::from(group.get(at).copied().unwrap_or(0)));
            for at in 0..4 {
                let digit = if at <= group.len() { DIGITS[bits >> (18 - 6 * at) & 63] } else { b'=' };
                formatter.write_char(char::from(digit))?;
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::Base64;

    #[test]
    fn base64_matches_the_examples_of_its_standard() {
        for (plain, encoded) in [("", ""), ("f", "Zg=="), ("fo", "Zm8="), ("foo", "Zm9v"), ("foobar", "Zm9vYmFy")] {
            assert_eq!(Base64(plain.as_bytes()).to_string(), encoded);
        }
    }
}

//! A finished picture: panels side by side, each with a caption, under a title.

use std::fmt;
use std::path::Path;

use super::color::Color;
use super::scene::{Layer, Point, Shape, TextSize};
use super::{png, svg};
use crate::runtime::{self, Array};
use crate::{Error, Result};

const MARGIN: f32 = 36.0;
/// A thin drawing is centred in this width, which a caption needs.
const LEAST_PANEL_WIDTH: f32 = 560.0;
const MOST_TITLE_LINES: usize = 4;

/// How a [`Figure`] is encoded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Pixels.
    Png,
    /// Lines and text that can be scaled and edited; a very large drawing is embedded as pixels.
    Svg,
}

impl Format {
    /// The format that `path`'s extension names, in either case.
    pub fn from_path(path: impl AsRef<Path>) -> Option<Self> {
        Self::required_of(path.as_ref()).ok()
    }

    /// The same, or an error that says what the name lacks.
    pub(crate) fn required_of(path: &Path) -> Result<Self> {
        match path.extension().map(|extension| extension.to_ascii_lowercase()) {
            Some(extension) if extension == "png" => Ok(Self::Png),
            Some(extension) if extension == "svg" => Ok(Self::Svg),
            _ => Err(Error::argument(format!("{}: a picture's name must end in .png or .svg", path.display()))),
        }
    }
}

/// One drawing, and the facts to print under it.
#[derive(Clone)]
pub(super) struct Panel {
    pub size: Point,
    pub shapes: Array<Shape>,
    pub caption: String,
}

/// A picture, ready to be encoded or saved.
#[derive(Clone)]
pub struct Figure {
    title: String,
    panels: Vec<Panel>,
}

impl Figure {
    pub(super) fn new(panels: Vec<Panel>) -> Self {
        Self { title: String::new(), panels }
    }

    /// Puts `title` above the picture. The font of a PNG has only ASCII, and shows any other character as `?`.
    #[must_use]
    pub fn with_title(mut self, title: &str) -> Self {
        self.title = title.chars().map(|letter| if is_printable(letter) { letter } else { ' ' }).collect();
        self
    }

    /// The bytes of a PNG or SVG file.
    ///
    /// # Errors
    /// When memory runs out.
    pub fn encode(&self, format: Format) -> Result<Vec<u8>> {
        runtime::catch(|| {
            let mut labels = Vec::new();
            let (size, mut layers) = self.arrange(&mut labels);
            layers.push(Layer { offset: [0.0; 2], shapes: &labels });
            match format {
                Format::Png => png::encode(size, &layers),
                Format::Svg => svg::encode(size, &layers),
            }
        })
    }

    /// Writes the figure in the format that `path`'s extension names. A failure leaves an existing file as it was.
    ///
    /// # Errors
    /// When the extension is neither `png` nor `svg`, or the file cannot be written.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        let bytes = self.encode(Format::required_of(path.as_ref())?)?;
        crate::io::replace_file(path, |file| file.write_all(&bytes))
    }

    /// The figure's size and its panels' places. The title and captions are added to `labels`.
    fn arrange(&self, labels: &mut Vec<Shape>) -> (Point, Vec<Layer<'_>>) {
        let width_of = |panel: &Panel| panel.size[0].max(LEAST_PANEL_WIDTH).ceil();
        let width = self.panels.iter().map(|panel| width_of(panel) + MARGIN).sum::<f32>() + MARGIN;
        let mut write = |lines: Vec<String>, [middle, mut top]: Point, size: TextSize, color: Color| {
            for text in lines {
                labels.push(Shape::Text { top: [middle, top], size, color, text });
                top += size.height() + 4.0;
            }
            top
        };

        let mut title = wrap(&self.title, " ", width - 2.0 * MARGIN, TextSize::Title);
        if title.len() > MOST_TITLE_LINES {
            title.truncate(MOST_TITLE_LINES);
            title[MOST_TITLE_LINES - 1].push_str("...");
        }
        let gap = if title.is_empty() { 12.0 } else { 20.0 };
        let top = write(title, [width / 2.0, MARGIN - 12.0], TextSize::Title, Color::INK) + gap;

        let (mut layers, mut left, mut bottom) = (Vec::new(), MARGIN, top);
        for panel in &self.panels {
            let middle = left + width_of(panel) / 2.0;
            layers.push(Layer { offset: [(middle - panel.size[0] / 2.0).round(), top], shapes: &panel.shapes });
            let caption = wrap(&panel.caption, ", ", width_of(panel), TextSize::Caption);
            let under = [middle, (top + panel.size[1] + 20.0).round()];
            bottom = bottom.max(write(caption, under, TextSize::Caption, Color::CAPTION));
            left += width_of(panel) + MARGIN;
        }
        ([width, bottom + MARGIN - 12.0], layers)
    }
}

impl fmt::Debug for Figure {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Figure").field("title", &self.title).finish_non_exhaustive()
    }
}

/// Whether XML allows `letter`, and it belongs on one line.
fn is_printable(letter: char) -> bool {
    !letter.is_control() && !matches!(letter, '\u{fffe}' | '\u{ffff}')
}

/// Breaks `text` into lines that fit `width`: after a `separator` where there is one, and anywhere otherwise.
fn wrap(text: &str, separator: &str, width: f32, size: TextSize) -> Vec<String> {
    let (mut lines, mut rest) = (Vec::new(), text.trim());
    while !rest.is_empty() {
        let end = match rest.char_indices().nth((width / size.advance()) as usize) {
            Some((limit, _)) => rest[..limit].rfind(separator).map_or(limit, |at| at + separator.len()),
            None => rest.len(),
        };
        lines.push(rest[..end].trim_end().to_owned());
        rest = rest[end..].trim_start();
    }
    lines
}

/// `count` with its noun, and commas between its thousands.
pub(super) fn counted(count: u64, one: &str, many: &str) -> String {
    let mut digits = count.to_string();
    for at in (1..digits.len()).rev().skip(2).step_by(3) {
        digits.insert(at, ',');
    }
    format!("{digits} {}", if count == 1 { one } else { many })
}

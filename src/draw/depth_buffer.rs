//! Paints any number of lines, balls and polygons in fixed memory, keeping at each sample the one nearest the viewer.

use super::color::Color;
use super::projection::PADDING;
use super::scene::{Point, Shape, blank_pixels};
use crate::runtime::Array;

/// Samples along each side of a pixel. Their mean smooths the edges.
const SAMPLES: usize = 2;
/// Pixels around the drawing, into which the outermost balls may reach.
const BORDER: f32 = 2.0 * PADDING;
const NOTHING: f32 = f32::NEG_INFINITY;
/// The unit vector towards the light: right, down, and towards the viewer.
pub(super) const LIGHT: [f32; 3] = [-0.36, -0.64, 0.68];

/// `color` on a surface whose cosine to the light is `light`.
pub(super) fn lit(color: Color, light: f32) -> Color {
    match light - 0.68 {
        excess @ 0.0.. => color.towards(Color::WHITE, 0.7 * excess),
        lack => color.towards(Color::INK, -0.7 * lack),
    }
}

/// What is painted is a colour, or anything that [`colored`](Self::colored) later turns into one.
pub(super) struct DepthBuffer<T = Color> {
    width: usize,
    height: usize,
    depths: Array<f32>,
    colors: Array<T>,
}

impl<T: Copy + PartialEq> DepthBuffer<T> {
    pub fn filled(size: Point, background: T) -> Self {
        let [width, height] = size.map(|side| (side + 2.0 * BORDER) as usize * SAMPLES);
        let (depths, colors) = (Array::filled(width * height, NOTHING), Array::filled(width * height, background));
        Self { width, height, depths, colors }
    }

    fn to_samples(point: [f32; 3]) -> [f32; 3] {
        point.map(|value| (value + BORDER) * SAMPLES as f32)
    }

    #[inline]
    fn mark(&mut self, x: usize, y: usize, depth: f32, color: T) {
        let at = y * self.width + x;
        if x < self.width && y < self.height && depth > self.depths[at] {
            (self.depths[at], self.colors[at]) = (depth, color);
        }
    }

    /// Fills the samples whose centres are inside a polygon, which need be neither convex nor plane.
    pub fn polygon(&mut self, corners: &[[f32; 3]], color: T) {
        let centres_between = |low: f32, high: f32| (low - 0.5).ceil() as usize..(high - 0.5).ceil() as usize;
        let mut crossings = Array::new();
        for (at, &corner) in corners.iter().enumerate() {
            let ends = [corner, corners[(at + 1) % corners.len()]].map(Self::to_samples);
            // Both polygons at a side follow it downwards, so that rounding leaves no gap between them.
            let [top, bottom] = if ends[0][1] < ends[1][1] { ends } else { [ends[1], ends[0]] };
            for row in centres_between(top[1], bottom[1]) {
                let share = (row as f32 + 0.5 - top[1]) / (bottom[1] - top[1]);
                crossings.push((row, [0, 2].map(|axis| top[axis] + share * (bottom[axis] - top[axis]))));
            }
        }
        crossings.sort_unstable_by(|first, second| first.0.cmp(&second.0).then(first.1[0].total_cmp(&second.1[0])));
        for span in crossings.chunks_exact(2) {
            let ((row, [left, start]), (_, [right, end])) = (span[0], span[1]);
            for column in centres_between(left, right) {
                self.mark(column, row, start + (end - start) * (column as f32 + 0.5 - left) / (right - left), color);
            }
        }
    }

    /// Gives each sample a colour by what it holds, and by whether a sample beside it holds something else.
    pub fn colored(self, color: impl Fn(T, bool) -> Color) -> DepthBuffer {
        let Self { width, height, depths, colors: held } = self;
        let color_at = |at: usize| {
            let beside = [at.wrapping_sub(width), at.wrapping_sub(1), at + 1, at + width];
            color(held[at], beside.iter().any(|&other| held.get(other).is_some_and(|&other| other != held[at])))
        };
        DepthBuffer { width, height, depths, colors: (0..held.len()).map(color_at).collect() }
    }
}

impl DepthBuffer {
    /// A line one pixel wide.
    pub fn line(&mut self, from: [f32; 3], to: [f32; 3], color: Color) {
        let [from, to] = [from, to].map(Self::to_samples);
        let (across, down) = ((to[0] - from[0]).abs(), (to[1] - from[1]).abs());
        let steps = across.max(down) as usize + 1;
        let is_steep = usize::from(down > across);
        for step in 0..=steps {
            let [x, y, depth] = [0, 1, 2].map(|axis| from[axis] + (to[axis] - from[axis]) * step as f32 / steps as f32);
            self.mark(x as usize, y as usize, depth, color);
            self.mark(x as usize + is_steep, y as usize + 1 - is_steep, depth, color);
        }
    }

    pub fn ball(&mut self, center: [f32; 3], radius: f32, color: Color) {
        let ([x, y, depth], radius) = (Self::to_samples(center), radius * SAMPLES as f32);
        // Most balls of a solid are deep inside it.
        if self.depths[y as usize * self.width + x as usize] > depth + 6.0 * radius {
            return;
        }
        for row in (y - radius) as usize..=(y + radius) as usize {
            for column in (x - radius) as usize..=(x + radius) as usize {
                let squared = radius * radius - (column as f32 + 0.5 - x).powi(2) - (row as f32 + 0.5 - y).powi(2);
                if squared >= 0.0 {
                    self.mark(column, row, depth + squared.sqrt(), color);
                }
            }
        }
    }

    /// Lights the surface by its slope: mostly that over several balls of the given `radius`, which shows the shape,
    /// and a little that of each ball, which shows the vertices.
    pub fn shade(&mut self, radius: f32) {
        let reach = (1.5 * radius * SAMPLES as f32) as usize + 1;
        let smooth = self.blurred(&self.blurred(&self.depths, 1, reach), self.width, reach);
        for at in (0..self.depths.len()).filter(|&at| self.depths[at] != NOTHING) {
            let light = 0.7 * self.light_at(&smooth, at, reach) + 0.3 * self.light_at(&self.depths, at, 1);
            self.colors[at] = lit(self.colors[at], light);
        }
    }

    /// The mean of the painted `depths` within `reach` steps of `stride` from each painted sample.
    fn blurred(&self, depths: &[f32], stride: usize, reach: usize) -> Array<f32> {
        let mut means = Array::filled(depths.len(), NOTHING);
        let (lines, length, line_stride) =
            if stride == 1 { (self.height, self.width, self.width) } else { (self.width, self.height, 1) };
        for line in 0..lines {
            let index = |step: usize| line * line_stride + step * stride;
            let painted = |step: usize| (step < length).then(|| depths[index(step)]).filter(|&depth| depth != NOTHING);
            let (mut sum, mut count) = (0.0, 0.0);
            for front in 0..length + reach {
                for (step, sign) in [(front, 1.0), (front.wrapping_sub(2 * reach + 1), -1.0)] {
                    if let Some(depth) = painted(step) {
                        (sum, count) = (sum + sign * f64::from(depth), count + sign);
                    }
                }
                if painted(front.wrapping_sub(reach)).is_some() {
                    means[index(front - reach)] = (sum / count) as f32;
                }
            }
        }
        means
    }

    /// Lambert's cosine for the surface `depths`, from its slope over `reach` samples each way.
    fn light_at(&self, depths: &[f32], at: usize, reach: usize) -> f32 {
        let [right, down] = [reach, reach * self.width].map(|offset| {
            let painted = |at: usize| depths.get(at).copied().filter(|&depth| depth != NOTHING);
            let (before, after) = (painted(at.wrapping_sub(offset)), painted(at + offset));
            let span = reach * (usize::from(before.is_some()) + usize::from(after.is_some())).max(1);
            (after.unwrap_or(depths[at]) - before.unwrap_or(depths[at])) / span as f32
        });
        ((LIGHT[2] - right * LIGHT[0] - down * LIGHT[1]) / (1.0 + right * right + down * down).sqrt()).max(0.0)
    }

    pub fn into_shape(self) -> Shape {
        let width = self.width / SAMPLES;
        let mut pixels = blank_pixels(width, self.height / SAMPLES);
        for (at, pixel) in pixels.pixels_mut().iter_mut().enumerate() {
            let first = (at / width * self.width + at % width) * SAMPLES;
            let samples = (0..SAMPLES * SAMPLES).map(|sample| first + sample / SAMPLES * self.width + sample % SAMPLES);
            let sum = |channel: usize| samples.clone().map(|at| usize::from(self.colors[at].0[channel])).sum::<usize>();
            *pixel = Color([0, 1, 2].map(|channel| (sum(channel) / (SAMPLES * SAMPLES)) as u8)).with_opacity(u8::MAX);
        }
        Shape::Image { corner: [-BORDER; 2], zoom: 1.0, pixels }
    }
}

//! Colours, and the choice of one for each part so that neighbouring parts are easy to tell apart.
//!
//! Likeness is distance in Oklab (Ottosson, 2020), where equal steps look about equally large.

use std::fmt;

use tiny_skia::{ColorU8, PremultipliedColorU8};

use crate::Graph;
use crate::graph::{Groups, NONE};
use crate::runtime::{self, Array};

/// Up to this many parts, each has a colour of its own.
const PALETTE_SIZE: usize = 256;
/// Colours this far apart are told apart at a glance.
const CLEARLY_DIFFERENT: f32 = 0.13;
/// The palette starts with these.
const FIRST_COLORS: [u32; 10] =
    [0x2f6db5, 0xee8a22, 0x3a9e57, 0xd1404a, 0x8e5cc2, 0x25b3c4, 0xe57bb8, 0x8a5a3b, 0xb5b620, 0x1f4e5f];
/// The colours that a curve passes through, from start to end.
const RAMP: [u32; 7] = [0x4b2991, 0x2f6db5, 0x1fa8b0, 0x55b04a, 0xe2b21c, 0xea6f24, 0xb8233f];

/// Red, green and blue, in sRGB.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Color(pub [u8; 3]);

impl Color {
    pub const WHITE: Self = Self::hex(0xffffff);
    pub const INK: Self = Self::hex(0x1d2733);
    pub const CAPTION: Self = Self::hex(0x46505c);
    pub const MUTED: Self = Self::hex(0xc9cdd3);
    pub const PAPER: Self = Self::hex(0xf3f5f8);
    pub const PLAIN: Self = Self::hex(FIRST_COLORS[0]);
    pub const ENTRY: Self = Self::hex(0x17457e);
    pub const FILL: Self = Self::hex(0xf2a24b);

    const fn hex(code: u32) -> Self {
        let [_, red, green, blue] = code.to_be_bytes();
        Self([red, green, blue])
    }

    /// The colour of a curve at `fraction` of its length.
    pub fn along_curve(fraction: f32) -> Self {
        let position = fraction * (RAMP.len() - 1) as f32;
        let stop = (position as usize).min(RAMP.len() - 2);
        Self::hex(RAMP[stop]).towards(Self::hex(RAMP[stop + 1]), position - stop as f32)
    }

    pub fn towards(self, other: Self, fraction: f32) -> Self {
        let blend = |at: usize| f32::from(self.0[at]) * (1.0 - fraction) + f32::from(other.0[at]) * fraction;
        Self(std::array::from_fn(|at| (blend(at) + 0.5) as u8))
    }

    pub fn with_opacity(self, opacity: u8) -> PremultipliedColorU8 {
        ColorU8::from_rgba(self.0[0], self.0[1], self.0[2], opacity).premultiply()
    }

    fn oklab(self) -> [f32; 3] {
        const TO_CONES: [[f32; 3]; 3] = [[0.4122, 0.5363, 0.0514], [0.2119, 0.6807, 0.1074], [0.0883, 0.2817, 0.63]];
        const TO_LAB: [[f32; 3]; 3] = [[0.2105, 0.7936, -0.0041], [1.978, -2.4286, 0.4506], [0.0259, 0.7828, -0.8087]];
        let times = |matrix: [[f32; 3]; 3], [x, y, z]: [f32; 3]| matrix.map(|[a, b, c]| a * x + b * y + c * z);
        let linear = self.0.map(|channel| (f32::from(channel) / 255.0).powf(2.2));
        times(TO_LAB, times(TO_CONES, linear).map(f32::cbrt))
    }
}

impl fmt::Display for Color {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "#{:02x}{:02x}{:02x}", self.0[0], self.0[1], self.0[2])
    }
}

/// Lightness counts for less than hue, since thin lines and shading change it too.
fn distance(first: [f32; 3], second: [f32; 3]) -> f32 {
    (0..3).map(|axis| ((first[axis] - second[axis]) * [0.6, 1.0, 1.0][axis]).powi(2)).sum::<f32>().sqrt()
}

/// The first colours, then again and again the one least like all so far, of those neither pale, grey nor garish.
fn palette() -> Vec<(Color, [f32; 3])> {
    let lattice = (0..16 * 16 * 16u32).map(|at| Color([at >> 8, at >> 4 & 15, at & 15].map(|level| level as u8 * 17)));
    let mut candidates: Vec<_> = lattice
        .map(|color| (color, color.oklab(), f32::INFINITY))
        .filter(|(_, [lightness, a, b], _)| (0.42..0.82).contains(lightness) && (0.08..0.18).contains(&a.hypot(*b)))
        .collect();
    let mut next = |index: usize| {
        let farthest = candidates.iter().max_by(|first, second| first.2.total_cmp(&second.2));
        let color = FIRST_COLORS.get(index).map(|&code| Color::hex(code)).or(farthest.map(|candidate| candidate.0))?;
        let place = color.oklab();
        candidates.iter_mut().for_each(|(_, other, nearest)| *nearest = nearest.min(distance(place, *other)));
        Some((color, place))
    };
    (0..PALETTE_SIZE).filter_map(&mut next).collect()
}

/// A colour for each of `parts`: the next in the palette that is clearly unlike its neighbours', or else the least
/// like them.
pub(super) fn part_colors(graph: &Graph, parts: usize, labels: &[u32]) -> Array<Color> {
    let palette = palette();
    let mut choices = Array::filled(parts, NONE);
    let mut is_taken = [false; PALETTE_SIZE];
    for (part, members) in Groups::new(labels, parts).members.iter().enumerate() {
        runtime::checkpoint();
        let (mut is_beside, mut beside) = ([false; PALETTE_SIZE], Vec::new());
        for &neighbor in members.iter().flat_map(|&vertex| graph.neighbors(vertex as usize)) {
            let choice = choices[labels[neighbor as usize] as usize] as usize;
            if choice != NONE as usize && !std::mem::replace(&mut is_beside[choice], true) {
                beside.push(palette[choice].1);
            }
        }
        let start = if parts <= PALETTE_SIZE { 0 } else { part };
        let (mut best, mut best_gap) = (part % PALETTE_SIZE, 0.0);
        for choice in (start..start + PALETTE_SIZE).map(|at| at % PALETTE_SIZE) {
            if is_taken[choice] || is_beside[choice] {
                continue;
            }
            let gap = beside.iter().map(|&other| distance(palette[choice].1, other)).fold(f32::INFINITY, f32::min);
            if gap > best_gap {
                (best, best_gap) = (choice, gap);
            }
            if gap >= CLEARLY_DIFFERENT {
                break;
            }
        }
        choices[part] = best as u32;
        is_taken[best] = parts <= PALETTE_SIZE;
    }
    choices.iter().map(|&choice| palette[choice as usize].0).collect()
}

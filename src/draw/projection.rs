//! Maps points of any dimension to the page, at one scale on every axis.

use super::scene::Point;
use crate::Coordinates;
use crate::runtime::Array;

/// The longer side of a drawing, in pixels.
const SIDE: f32 = 1200.0;
/// Room for the discs and line ends of the outermost vertices.
pub(super) const PADDING: f32 = 14.0;
/// An axis whose extent is below this share of the widest is rounding error in a flat mesh.
const FLAT: f64 = 1e-9;
/// The viewer's angles around and above a solid, in radians: three faces of a box show, and no lattice lines up.
const AZIMUTH: f32 = 0.56;
const ELEVATION: f32 = 0.42;

/// Vertices on the page.
pub(super) struct Projection {
    /// Pixels to the right, down, and towards the viewer.
    pub points: Array<[f32; 3]>,
    pub size: Point,
    /// Whether the points span three dimensions.
    pub is_solid: bool,
}

impl Projection {
    /// Drops the axes along which the points do not spread, and all but the three widest.
    pub fn of(coordinates: &Coordinates) -> Self {
        let axes = widest_axes(coordinates);
        let widest = axes.iter().map(|axis| axis.half_extent).fold(0.0, f64::max);
        let is_solid = axes.len() == 3;
        let mut points: Array<[f32; 3]> = coordinates
            .points()
            .map(|point| {
                let along = |axis: &Axis| ((point[axis.index] / 2.0 - axis.half_low) / widest) as f32;
                let [x, y, z] = std::array::from_fn(|at| axes.get(at).map_or(0.0, along));
                if is_solid { view_from_above([x, y, z]) } else { [x, -y, 0.0] }
            })
            .collect();

        let ranges = [0, 1, 2].map(|axis| range(points.iter().map(|point| f64::from(point[axis]))));
        let extents = ranges.map(|(low, high)| (high - low) as f32);
        let longest = extents[0].max(extents[1]);
        let scale = if longest > 0.0 { SIDE / longest } else { 0.0 };
        for point in points.iter_mut() {
            *point = std::array::from_fn(|axis| (point[axis] - ranges[axis].0 as f32) * scale + PADDING);
        }
        Self { points, size: [0, 1].map(|axis| (extents[axis] * scale + 2.0 * PADDING).ceil()), is_solid }
    }

    /// The distance between two vertices, in pixels.
    pub fn distance(&self, ends: [u32; 2]) -> f32 {
        let [from, to] = ends.map(|end| self.points[end as usize]);
        (0..3).map(|axis| (from[axis] - to[axis]).powi(2)).sum::<f32>().sqrt()
    }
}

/// Halves, so that the extent of finite values cannot overflow.
struct Axis {
    index: usize,
    half_low: f64,
    half_extent: f64,
}

fn widest_axes(coordinates: &Coordinates) -> Array<Axis> {
    let measure = |index: usize| {
        let (half_low, half_high) = range(coordinates.points().map(|point| point[index] / 2.0));
        Axis { index, half_low, half_extent: half_high - half_low }
    };
    let mut axes: Array<Axis> = (0..coordinates.dimension().min(coordinates.values().len())).map(measure).collect();
    axes.sort_unstable_by(|a, b| b.half_extent.total_cmp(&a.half_extent).then(a.index.cmp(&b.index)));
    axes.truncate(3);
    let least = axes.first().map_or(0.0, |widest| widest.half_extent * FLAT);
    axes.retain(|axis| axis.half_extent > least);
    axes.sort_unstable_by_key(|axis| axis.index);
    axes
}

/// The least and the greatest of `values`, or zeros when there are none.
pub(super) fn range(values: impl Iterator<Item = f64>) -> (f64, f64) {
    values.map(|value| (value, value)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or_default()
}

/// An orthographic view with the third axis upright.
fn view_from_above([x, y, z]: [f32; 3]) -> [f32; 3] {
    let ((sine, cosine), (rise, run)) = (AZIMUTH.sin_cos(), ELEVATION.sin_cos());
    let (right, away) = (x * cosine + y * sine, y * cosine - x * sine);
    [right, -(z * run + away * rise), z * rise - away * run]
}

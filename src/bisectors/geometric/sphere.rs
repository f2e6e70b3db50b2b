//! Random sphere bisection: the best of many random circles and lines.
//!
//! Gilbert, Miller and Teng, "Geometric mesh partitioning: implementation and experiments", 1998; section 3.1.3 of the
//! GraphLab.jl paper. The points are lifted stereographically to a sphere, and a conformal map spreads them so that
//! their centerpoint is the sphere's centre. Any great circle then nearly balances, and is shifted until it does.

use super::inertia::{Inertia, NOISE};
use super::split::{Goal, Values};
use super::trials::Trials;
use super::{Region, dot, largest_magnitude, normalize, require_points};
use crate::runtime::{self, Array, Random, mix, parallel};
use crate::{Bisection, Bisector, Coordinates, Error, Options, Result, Subproblem};

/// How many points estimate a centerpoint, or the directions in which a cloud is long.
const SAMPLE_SIZE: usize = 256;
const CENTERING_STEPS: usize = 5;
const CIRCLES_PER_CENTERPOINT: usize = 12;
/// One trial in this many is a line.
const TRIALS_PER_LINE: usize = 5;
/// A centerpoint stays this far inside the sphere, where the conformal map is well defined.
const LARGEST_RADIUS: f64 = 1.0 - 1e-6;
const MOST_TRIALS: usize = 1 << 20;

/// Tries [`Options::trials`] random circles and lines, and keeps the smallest cut.
#[derive(Clone, Copy, Debug, Default)]
pub struct RandomSphere;

impl Bisector for RandomSphere {
    fn bisect(&self, problem: &Subproblem) -> Result<Bisection> {
        check_trials(problem.options)?;
        let (region, points) = (Region::of(problem), require_points(problem.coordinates, "random sphere")?);
        let goal = Goal::of(problem, &region);
        let mut trials = Trials::new(&region, &goal);
        enter_circles_and_lines(&mut trials, points, problem.options.trials, problem.seed);
        Ok(trials.winner().sides.into_vec().into())
    }

    fn is_concurrent(&self) -> bool {
        true
    }
}

pub(crate) fn check_trials(options: &Options) -> Result<()> {
    match options.trials {
        1..=MOST_TRIALS => Ok(()),
        trials => Err(Error::argument(format!("trials is {trials}, outside 1 to {MOST_TRIALS}"))),
    }
}

/// Enters `count` cuts of the trials' region, which is a whole graph.
pub(crate) fn enter_circles_and_lines(trials: &mut Trials, points: &Coordinates, count: usize, seed: u64) {
    runtime::phase("circles and lines", || {
        let flat = Cloud::standardized(trials.region, points);
        let mut random = Random::new(seed);
        let lines = count / TRIALS_PER_LINE;
        flat.enter_planes(trials, lines, 1, &mut random);

        let mut circles = count - lines;
        let mut sphere =
            Cloud { dimension: flat.dimension + 1, values: Array::zeroed(flat.values.len() + flat.size()) };
        for centerpoints_left in (1..=circles.div_ceil(CIRCLES_PER_CENTERPOINT)).rev() {
            let center = centerpoint(&flat.sample(&mut random));
            sphere.fill(|vertex, point| lift(flat.point(vertex), &center, point));
            let share = circles / centerpoints_left;
            sphere.enter_planes(trials, share, 2, &mut random);
            circles -= share;
        }
    })
}

/// Points of moderate magnitude about the origin.
struct Cloud {
    dimension: usize,
    values: Array<f64>,
}

impl Cloud {
    /// The points, centred, and at a root mean square distance of one.
    fn standardized(region: &Region, points: &Coordinates) -> Self {
        const FURTHEST: f64 = 1e50;
        let inertia = Inertia::of(region, points);
        let radius = inertia.variance.sqrt().max(NOISE * largest_magnitude(&inertia.center)).max(f64::MIN_POSITIVE);
        let mut cloud = Self { dimension: points.dimension(), values: Array::zeroed(points.values().len()) };
        cloud.fill(|vertex, point| {
            for (value, offset) in point.iter_mut().zip(inertia.offsets(points.point(vertex))) {
                // Only a point without weight can be beyond this.
                *value = (offset / radius).clamp(-FURTHEST, FURTHEST);
            }
        });
        cloud
    }

    fn size(&self) -> usize {
        self.values.len() / self.dimension
    }

    #[inline(always)]
    fn point(&self, vertex: usize) -> &[f64] {
        &self.values[vertex * self.dimension..][..self.dimension]
    }

    fn points(&self) -> std::slice::ChunksExact<'_, f64> {
        self.values.chunks_exact(self.dimension)
    }

    fn fill(&mut self, write: impl Fn(usize, &mut [f64]) + Sync) {
        let dimension = self.dimension;
        parallel::for_each_chunk(&mut self.values, Region::BLOCK * dimension, |start, values| {
            values
                .chunks_exact_mut(dimension)
                .zip(start / dimension..)
                .for_each(|(point, vertex)| write(vertex, point));
        });
    }

    /// One point from each of several equal runs of the points; all of them, if they are few.
    fn sample(&self, random: &mut Random) -> Self {
        let (size, count) = (self.size(), self.size().min(SAMPLE_SIZE));
        let mut values = Array::with_capacity(count * self.dimension);
        for run in 0..count {
            values.extend_from_slice(self.point(random.in_stratum(run, count, size)));
        }
        Self { dimension: self.dimension, values }
    }

    /// Enters cuts by `count` random planes. Each normal is multiplied `bias` times by the inertia tensor, which
    /// favours cutting the cloud across its length.
    fn enter_planes(&self, trials: &mut Trials, count: usize, bias: usize, random: &mut Random) {
        let (sample, seed, region, goal) = (self.sample(random), random.bits(), trials.region, trials.goal);
        trials.enter(count, |trial| {
            let mut random = Random::new(mix(seed, trial as u64));
            let mut normal: Array<f64> = (0..self.dimension).map(|_| bell_curve(&mut random)).collect();
            for _ in 0..bias {
                normal = sample.inertia_times(&normal);
            }
            let (origin, blur) = (0.0, NOISE);
            match *normal {
                [x, y, z] => {
                    let points = self.values.as_chunks::<3>().0;
                    Values { of: move |vertex| dot(&points[vertex] as &[f64; 3], &[x, y, z]), origin, blur }
                        .split(region, goal)
                }
                _ => Values { of: |vertex| dot(self.point(vertex), &normal), origin, blur }.split(region, goal),
            }
        });
    }

    /// The direction of the inertia tensor times `vector`.
    fn inertia_times(&self, vector: &[f64]) -> Array<f64> {
        let mut image = Array::<f64>::zeroed(self.dimension);
        for point in self.points() {
            let pull = dot(point, vector);
            image.iter_mut().zip(point).for_each(|(sum, value)| *sum += pull * value);
        }
        normalize(&mut image);
        image
    }
}

/// Nearly Gaussian, without the logarithm and cosine whose last bits differ between machines.
fn bell_curve(random: &mut Random) -> f64 {
    (0..6).map(|_| random.uniform() - 0.5).sum()
}

/// The point of the unit ball that, moved to the origin, takes the centroid of the lifted `sample` there too.
///
/// This conformal barycentre serves as the centerpoint: no small cap of the sphere can then hold most of the points.
fn centerpoint(sample: &Cloud) -> Array<f64> {
    let [mut center, mut image] = [(); 2].map(|()| Array::<f64>::zeroed(sample.dimension + 1));
    for _ in 0..CENTERING_STEPS {
        let mut step = Array::<f64>::zeroed(center.len());
        for point in sample.points() {
            lift(point, &center, &mut image);
            step.iter_mut().zip(&image).for_each(|(sum, value)| *sum += value / sample.size() as f64);
        }
        // The map moves points near the centre twice as far as it moves the centre itself.
        let shortening = 1.0 + (1.0 - dot(&step, &step)).max(0.01).sqrt();
        step.iter_mut().for_each(|value| *value /= shortening);
        center.iter_mut().for_each(|value| *value = -*value);
        move_to_origin(&center, &mut step);
        let excess = (dot(&step, &step).sqrt() / LARGEST_RADIUS).max(1.0);
        center.iter_mut().zip(&step).for_each(|(value, moved)| *value = moved / excess);
    }
    center
}

/// Projects `point` stereographically onto the unit sphere, then maps `center` to the origin.
#[inline(always)]
fn lift(point: &[f64], center: &[f64], image: &mut [f64]) {
    let shrink = 2.0 / (1.0 + dot(point, point));
    image.iter_mut().zip(point).for_each(|(lifted, value)| *lifted = shrink * value);
    image[point.len()] = 1.0 - shrink;
    move_to_origin(center, image);
}

/// Applies to `point` the Möbius transformation of the unit ball that takes `center` to the origin.
#[inline(always)]
fn move_to_origin(center: &[f64], point: &mut [f64]) {
    let depth = 1.0 - dot(center, center);
    let distance: f64 = point.iter().zip(center).map(|(value, center)| (value - center) * (value - center)).sum();
    let factor = 1.0 / (distance + depth * (1.0 - dot(point, point)));
    for (value, center) in point.iter_mut().zip(center) {
        *value = (depth * (*value - center) - distance * center) * factor;
    }
}

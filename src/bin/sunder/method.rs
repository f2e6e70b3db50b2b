//! The values of `--method`, and the library call that each stands for.

use clap::ValueEnum;
use sunder::{Bisector, Coordinates, Curve, Error, ErrorKind, Graph, Options, Ordering, Partition, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum PartitionMethod {
    /// Multilevel, all parts at once
    Kway,
    /// Multilevel, by recursive bisection
    Recursive,
    /// Planes across the axes (needs coordinates)
    Coordinate,
    /// Planes across the principal axis (needs coordinates)
    Inertial,
    /// The best of random circles and lines (needs coordinates)
    Sphere,
    /// The Fiedler vector
    Spectral,
    /// Random circles in a spectral embedding
    Geospectral,
    /// Intervals of a graph-filling curve
    GraphFilling,
    /// Intervals of a Hilbert curve (needs coordinates)
    Hilbert,
    /// Intervals of a Morton curve (needs coordinates)
    Morton,
    /// Intervals of a Sierpinski curve (needs 2-D coordinates)
    Sierpinski,
    /// Intervals of a k-d tree curve (needs coordinates)
    Adaptive,
}

impl PartitionMethod {
    pub fn needs_coordinates(self) -> bool {
        !matches!(self, Self::Kway | Self::Recursive | Self::Spectral | Self::Geospectral | Self::GraphFilling)
    }

    /// Whether the method can work with these points and this many weights for each vertex.
    pub fn applies_to(self, points: Option<&Coordinates>, constraints: usize) -> bool {
        let dimension = points.map_or(0, Coordinates::dimension);
        match self {
            Self::Kway | Self::Recursive => true,
            _ if constraints > 1 => false,
            Self::Sierpinski => dimension == 2,
            Self::Hilbert | Self::Morton | Self::Adaptive => (2..=3).contains(&dimension),
            _ => dimension > 0 || !self.needs_coordinates(),
        }
    }

    pub fn run(
        self,
        graph: &Graph,
        points: Option<&Coordinates>,
        parts: usize,
        options: &Options,
    ) -> Result<Partition> {
        let bisect =
            |bisector: &dyn Bisector, points| sunder::recursive_bisection(graph, points, parts, bisector, options);
        let along = |curve| sunder::part_sfc(graph, require(points, self)?, parts, curve, options);
        match self {
            Self::Kway => sunder::part_kway(graph, parts, options),
            Self::Recursive => sunder::part_recursive(graph, parts, options),
            Self::Coordinate => bisect(&sunder::bisectors::Coordinate, Some(require(points, self)?)),
            Self::Inertial => bisect(&sunder::bisectors::Inertial, Some(require(points, self)?)),
            Self::Sphere => bisect(&sunder::bisectors::RandomSphere, Some(require(points, self)?)),
            Self::Spectral => bisect(&sunder::bisectors::Spectral, None),
            Self::Geospectral => bisect(&sunder::bisectors::Geospectral, None),
            Self::GraphFilling => sunder::part_graph_filling(graph, parts, options),
            Self::Hilbert => along(Curve::Hilbert),
            Self::Morton => along(Curve::Morton),
            Self::Sierpinski => along(Curve::Sierpinski),
            Self::Adaptive => sunder::part_adaptive_sfc(graph, require(points, self)?, parts, options),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum OrderMethod {
    /// Nested dissection by multilevel vertex separators
    Multilevel,
    /// Nested dissection by planes across the axes (needs coordinates)
    Coordinate,
    /// Nested dissection by planes across the principal axis (needs coordinates)
    Inertial,
    /// Nested dissection by random circles and lines (needs coordinates)
    Sphere,
    /// Nested dissection by the Fiedler vector
    Spectral,
    /// Nested dissection by random circles in a spectral embedding
    Geospectral,
    /// Minimum degree alone
    MinDegree,
}

impl OrderMethod {
    pub fn needs_coordinates(self) -> bool {
        matches!(self, Self::Coordinate | Self::Inertial | Self::Sphere)
    }

    pub fn run(self, graph: &Graph, points: Option<&Coordinates>, options: &Options) -> Result<Ordering> {
        let dissect =
            |bisector: &dyn Bisector, points| sunder::nested_dissection_with(graph, points, bisector, options);
        match self {
            Self::Multilevel => sunder::nested_dissection(graph, options),
            Self::Coordinate => dissect(&sunder::bisectors::Coordinate, Some(require(points, self)?)),
            Self::Inertial => dissect(&sunder::bisectors::Inertial, Some(require(points, self)?)),
            Self::Sphere => dissect(&sunder::bisectors::RandomSphere, Some(require(points, self)?)),
            Self::Spectral => dissect(&sunder::bisectors::Spectral, None),
            Self::Geospectral => dissect(&sunder::bisectors::Geospectral, None),
            Self::MinDegree => sunder::minimum_degree(graph, options),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum CurveMethod {
    /// From the edges alone, by a hierarchy of partitions
    GraphFilling,
    /// Hilbert's curve (needs coordinates)
    Hilbert,
    /// Morton's, or Lebesgue's, curve (needs coordinates)
    Morton,
    /// Sierpinski's curve (needs 2-D coordinates)
    Sierpinski,
    /// Through the leaves of a k-d tree (needs coordinates)
    Adaptive,
}

impl CurveMethod {
    pub fn needs_coordinates(self) -> bool {
        self != Self::GraphFilling
    }

    /// The vertex at each position of the curve.
    pub fn run(self, graph: &Graph, points: Option<&Coordinates>, options: &Options) -> Result<Vec<u32>> {
        let along = |curve| sunder::curve_order(require(points, self)?, curve, options);
        match self {
            Self::GraphFilling => sunder::graph_filling_order(graph, options),
            Self::Hilbert => along(Curve::Hilbert),
            Self::Morton => along(Curve::Morton),
            Self::Sierpinski => along(Curve::Sierpinski),
            Self::Adaptive => along(Curve::Adaptive),
        }
    }
}

/// How `method` is spelled on the command line.
pub fn name_of(method: impl ValueEnum) -> String {
    method.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
}

fn require<'a>(points: Option<&'a Coordinates<'a>>, method: impl ValueEnum) -> Result<&'a Coordinates<'a>> {
    points.ok_or_else(|| {
        let name = name_of(method);
        let message = format!("--method {name} needs coordinates, and none were found: name a file with --coords");
        Error::new(ErrorKind::InvalidArgument, message)
    })
}

//! Structured grids, whose files give only the number of points along each axis.

use super::cells::Dataset;
use crate::io::meshes::vtk_types::{PIXEL, POLY_LINE, POLY_VERTEX, VOXEL};
use crate::runtime::Array;

/// The first axis runs fastest.
#[derive(Clone, Copy)]
pub(super) struct Grid {
    pub sides: [usize; 3],
}

impl Grid {
    /// Three numbers could ask for gigabytes, so a large grid must come with a byte of its file for each point.
    pub fn new(sides: [u32; 3], file_length: usize) -> Result<Self, String> {
        let count: u128 = sides.iter().map(|&side| u128::from(side)).product();
        if count == 0 || count > (file_length as u128 + (1 << 18)).min(u32::MAX.into()) {
            return Err(format!("a grid of {count} points is not credible in a file of {file_length} bytes"));
        }
        Ok(Self { sides: sides.map(|side| side as usize) })
    }

    pub fn point_count(self) -> usize {
        self.sides.iter().product()
    }

    fn strides(self) -> [usize; 3] {
        [1, self.sides[0], self.sides[0] * self.sides[1]]
    }

    fn step_of(self, point: usize, axis: usize) -> usize {
        point / self.strides()[axis] % self.sides[axis]
    }

    /// Every point, given the coordinate at each step of each axis.
    pub fn points(self, coordinate: impl Fn(usize, usize) -> f64) -> Array<f64> {
        (0..3 * self.point_count()).map(|at| coordinate(at % 3, self.step_of(at / 3, at % 3))).collect()
    }

    pub fn add_cells(self, dataset: &mut Dataset) -> Result<(), String> {
        let axes: Vec<usize> = (0..3).filter(|&axis| self.sides[axis] > 1).collect();
        let code = [POLY_VERTEX, POLY_LINE, PIXEL, VOXEL][axes.len()];
        let mut offsets = vec![0];
        for &axis in &axes {
            offsets.extend(offsets.clone().into_iter().map(|offset| offset + self.strides()[axis]));
        }
        let starts_cell = |&point: &usize| axes.iter().all(|&axis| self.step_of(point, axis) + 1 < self.sides[axis]);
        (0..self.point_count()).filter(starts_cell).try_for_each(|first| {
            let corners: [u32; 8] = std::array::from_fn(|at| (first + offsets[at % offsets.len()]) as u32);
            dataset.add_cell(code.into(), &corners[..offsets.len()])
        })
    }
}

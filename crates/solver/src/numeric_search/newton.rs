//! Newton's method, for equations that no change of a single variable can satisfy together.

use jbraid_term::{Primitive, UnaryOp, Value};

use super::NumericSearch;
use super::landscape::Comparison;

const MOST_ITERATIONS: usize = 40;
const MOST_HALVINGS: usize = 8;
/// Each iteration evaluates once for each variable.
const MOST_VARIABLES: usize = 32;
const PROJECTION_SWEEPS: usize = 30;
/// An inequality is aimed a little beyond its boundary.
const OVERSHOOT: f64 = 1.1;

impl NumericSearch<'_> {
    /// Follows the linearized comparisons for as long as that lowers the cost.
    pub(super) fn follow_slopes(&mut self) {
        let is_float = |index: &usize| self.point[*index].as_floating().is_some();
        let floats: Vec<usize> = (0..self.point.len()).filter(is_float).collect();
        if floats.len() > MOST_VARIABLES || self.landscape.comparisons.is_empty() {
            return;
        }
        for _ in 0..MOST_ITERATIONS {
            let (origin, mut step) = (self.point.clone(), self.newton_step(&floats));
            let has_improved = (0..MOST_HALVINGS).any(|_| {
                let mut point = origin.clone();
                for (&index, change) in floats.iter().zip(&mut step) {
                    point[index] = self.shifted(index, origin[index], *change);
                    *change /= 2.0;
                }
                self.improve(point)
            });
            if !has_improved || self.is_over() {
                return;
            }
        }
    }

    /// A short change of the variables that satisfies the linearized comparisons, found by
    /// projecting onto each in turn. Variables count in units of their own size.
    fn newton_step(&mut self, floats: &[usize]) -> Vec<f64> {
        let mut point = self.point.clone();
        let excesses = self.excesses(&point);
        let mut slopes = vec![Vec::with_capacity(floats.len()); excesses.len()];
        let mut units = Vec::with_capacity(floats.len());
        for &index in floats {
            let value = point[index];
            let size = value.as_floating().map_or(1.0, f64::abs);
            let unit = if size.is_normal() { size } else { 1.0 };
            let is_single = self.landscape.variables[index].kind == Primitive::Float;
            let nudge = if is_single { 1e-3 } else { 1e-7 };
            point[index] = self.shifted(index, value, unit * nudge);
            for ((row, after), before) in
                slopes.iter_mut().zip(self.excesses(&point)).zip(&excesses)
            {
                row.push(Some((after - before) / nudge).filter(|it| it.is_finite()).unwrap_or(0.0));
            }
            point[index] = value;
            units.push(unit);
        }
        let mut step = vec![0.0; floats.len()];
        let rows = self.landscape.comparisons.iter().zip(&slopes).zip(&excesses);
        for ((comparison, row), excess) in std::iter::repeat_n(rows, PROJECTION_SWEEPS).flatten() {
            project(&mut step, *comparison, row, *excess);
        }
        step.iter().zip(units).map(|(change, unit)| change * unit).collect()
    }

    fn excesses(&mut self, point: &[Value]) -> Vec<f64> {
        self.evaluate(point);
        self.landscape.comparisons.iter().map(|&it| self.landscape.excess(it)).collect()
    }

    fn shifted(&self, index: usize, value: Value, change: f64) -> Value {
        let sum = Value::double(value.as_floating().unwrap_or_default() + change);
        UnaryOp::To(self.landscape.variables[index].kind).apply(sum)
    }
}

fn project(step: &mut [f64], comparison: Comparison, slopes: &[f64], excess: f64) {
    let dot = |other: &[f64]| slopes.iter().zip(other).map(|(a, b)| a * b).sum::<f64>();
    let left = excess + dot(step);
    let wanted = if comparison.is_equation { left } else { left.max(0.0) * OVERSHOOT };
    let share = wanted / dot(slopes);
    if share.is_finite() {
        step.iter_mut().zip(slopes).for_each(|(change, slope)| *change -= share * slope);
    }
}

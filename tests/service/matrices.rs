//! Small matrices with their signs, multiplied in the plain way, to check answers by.

use serde_json::Value;

use crate::harness::items;

pub type Matrix = [[i128; 2]; 2];

pub const IDENTITY: Matrix = [[1, 0], [0, 1]];

/// Rows of numbers or of decimal strings.
pub fn matrix(rows: &Value) -> Matrix {
    let entry = |x: &Value| x.to_string().trim_matches('"').parse().unwrap();
    [0, 1].map(|i| [0, 1].map(|j| entry(&rows[i][j])))
}

pub fn times(x: Matrix, y: Matrix) -> Matrix {
    x.map(|[p, q]| [0, 1].map(|j| p * y[0][j] + q * y[1][j]))
}

pub fn inverse([[p, q], [r, s]]: Matrix) -> Matrix {
    [[s, -q], [-r, p]]
}

pub fn scaled(sign: i64, x: Matrix) -> Matrix {
    x.map(|row| row.map(|entry| i128::from(sign) * entry))
}

/// A list of factors, multiplied out.
pub fn product(factors: &Value, generators: &[Matrix]) -> Matrix {
    items(factors).iter().fold(IDENTITY, |product, factor| {
        let (g, power) = (factor["generator"].as_u64().unwrap(), factor["power"].as_i64().unwrap());
        let g = if power < 0 { inverse(generators[g as usize]) } else { generators[g as usize] };
        (0..power.abs()).fold(product, |product, _| times(product, g))
    })
}

//! Shrinks a PNG by a whole factor while its rows are read, so that it is never in memory whole.

use crate::LONGEST_SIDE;
use image::{DynamicImage, RgbaImage};
use png::{Decoder, Limits, Transformations};
use std::io::Cursor;

/// Each pass's first column and row, and its steps across and down.
const ADAM7: &[[usize; 4]] =
    &[[0, 0, 8, 8], [4, 0, 8, 8], [0, 4, 4, 8], [2, 0, 4, 4], [0, 2, 2, 4], [1, 0, 2, 2], [0, 1, 1, 2]];
/// Which bounds the length of a row.
const DECODER_BYTES: usize = 8 << 20;

pub fn decode(upload: &[u8]) -> Option<DynamicImage> {
    let mut decoder = Decoder::new_with_limits(Cursor::new(upload), Limits { bytes: DECODER_BYTES });
    decoder.set_transformations(Transformations::normalize_to_color8());
    let mut reader = decoder.read_info().ok()?;
    let (width, height) = (reader.info().width as usize, reader.info().height as usize);
    let passes = if reader.info().interlaced { ADAM7 } else { &[[0, 0, 1, 1]] };
    let samples = reader.output_color_type().0.samples();
    let factor = (width.max(height) / LONGEST_SIDE as usize).max(1);
    let (columns, rows) = (width.div_ceil(factor), height.div_ceil(factor));

    // Colours are weighted by their opacity, so that what is invisible tints nothing.
    let mut sums = vec![[0_f32; 4]; columns * rows];
    for &[left, top, across, down] in passes.iter().filter(|[left, ..]| *left < width) {
        for y in (top..height).step_by(down) {
            let sums = &mut sums[y / factor * columns..][..columns];
            for (pixel, x) in reader.next_row().ok()??.data().chunks_exact(samples).zip((left..width).step_by(across)) {
                let [red, green, blue, alpha] = rgba(pixel).map(f32::from);
                let sum = &mut sums[x / factor];
                *sum = [sum[0] + red * alpha, sum[1] + green * alpha, sum[2] + blue * alpha, sum[3] + alpha];
            }
        }
    }
    let image = RgbaImage::from_fn(columns as u32, rows as u32, |x, y| {
        let (x, y) = (x as usize, y as usize);
        let count = factor.min(width - x * factor) * factor.min(height - y * factor);
        let [red, green, blue, alpha] = sums[y * columns + x];
        [red / alpha, green / alpha, blue / alpha, alpha / count as f32].map(|mean| mean.round() as u8).into()
    });
    Some(image.into())
}

fn rgba(pixel: &[u8]) -> [u8; 4] {
    match *pixel {
        [grey] => [grey, grey, grey, u8::MAX],
        [grey, alpha] => [grey, grey, grey, alpha],
        [red, green, blue] => [red, green, blue, u8::MAX],
        [red, green, blue, alpha] => [red, green, blue, alpha],
        _ => [0; 4],
    }
}

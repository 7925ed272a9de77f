//! Decodes a JPEG at a half, a quarter or an eighth of its size, which `image`'s own decoder cannot.

use crate::Refusal;
use image::{DynamicImage, GrayImage, RgbImage};
use jpeg_decoder::{CodingProcess, Decoder, PixelFormat};

pub fn bytes_per_pixel(upload: &[u8]) -> Result<u64, Refusal> {
    let mut decoder = Decoder::new(upload);
    let info = decoder.read_info().ok().and_then(|()| decoder.info()).ok_or(Refusal::Unreadable)?;
    match info.coding_process {
        CodingProcess::DctSequential => Ok(1),
        CodingProcess::DctProgressive => coefficient_bytes(upload).ok_or(Refusal::Unreadable),
        CodingProcess::Lossless => Err(Refusal::Unreadable),
    }
}

/// Each sample of a progressive picture takes two bytes until its last scan. Colours usually have fewer than light.
fn coefficient_bytes(upload: &[u8]) -> Option<u64> {
    const PROGRESSIVE_FRAME: u8 = 0xc2;
    let mut rest = upload.get(2..)?;
    let components = loop {
        match rest {
            [0xff, PROGRESSIVE_FRAME, _, _, _, _, _, _, _, count, list @ ..] => {
                break list.get(..3 * usize::from(*count))?;
            }
            [0xff, 0xc0..=0xcf | 0xda..=0xfe, high, low, ..] => {
                rest = rest.get(2 + usize::from(u16::from_be_bytes([*high, *low]))..)?;
            }
            _ => rest = rest.get(1..)?,
        }
    };
    let factors = || components.chunks(3).map(|component| (u64::from(component[1] >> 4), u64::from(component[1] & 15)));
    let pixels = factors().map(|(across, _)| across).max()? * factors().map(|(_, down)| down).max()?;
    let samples: u64 = factors().map(|(across, down)| across * down).sum();
    (pixels > 0).then(|| (2 * samples).div_ceil(pixels).max(1))
}

/// The result is at least as large as was asked for.
pub fn decode(upload: &[u8], width: u32, height: u32) -> Option<DynamicImage> {
    let mut decoder = Decoder::new(upload);
    let (width, height) = decoder.scale(width as u16, height as u16).ok()?;
    let (width, height, pixels) = (width.into(), height.into(), decoder.decode().ok()?);
    match decoder.info()?.pixel_format {
        PixelFormat::L8 => GrayImage::from_raw(width, height, pixels).map(Into::into),
        PixelFormat::RGB24 => RgbImage::from_raw(width, height, pixels).map(Into::into),
        PixelFormat::CMYK32 => {
            let light = |ink: u8, black: u8| (u16::from(!ink) * u16::from(!black) / 255) as u8;
            let rgb = pixels.chunks_exact(4).flat_map(|inks| [0, 1, 2].map(|ink| light(inks[ink], inks[3])));
            RgbImage::from_raw(width, height, rgb.collect()).map(Into::into)
        }
        PixelFormat::L16 => None,
    }
}

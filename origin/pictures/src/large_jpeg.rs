//! Decodes a JPEG at a half, a quarter or an eighth of its size, which `image`'s own decoder cannot.

use crate::Refusal;
use image::{DynamicImage, GrayImage, RgbImage};
use jpeg_decoder::{CodingProcess, Decoder, PixelFormat};

pub fn bytes_per_pixel(upload: &[u8]) -> Result<u64, Refusal> {
    let mut decoder = Decoder::new(upload);
    let info = decoder.read_info().ok().and_then(|()| decoder.info()).ok_or(Refusal::Unreadable)?;
    match info.coding_process {
        CodingProcess::DctSequential => Ok(2),
        // All its coefficients are held until its last scan.
        CodingProcess::DctProgressive => Ok(2 * info.pixel_format.pixel_bytes() as u64),
        CodingProcess::Lossless => Err(Refusal::Unreadable),
    }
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

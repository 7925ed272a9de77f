//! An upload is never served as it came. It is decoded and encoded anew, which leaves all its metadata behind.
//! What that will take of memory is known from its header, before any of it is spent.

mod large_jpeg;
mod large_png;

use image::codecs::jpeg::JpegEncoder;
use image::metadata::Orientation;
use image::{DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader, ImageResult};
use std::io::Cursor;

pub const MAX_PIXELS: u64 = 50_000_000;
/// No picture is decoded that would need more.
pub const MOST_MEGABYTES: u32 = 190;

const LONGEST_SIDE: u32 = 1024;
const JPEG_QUALITY: u8 = 85;
/// Below this, a picture is decoded whole.
const LARGE_PIXELS: u64 = 8_000_000;
/// For the shrunk copies, and the encoder.
const OVERHEAD_MEGABYTES: u64 = 20;

#[derive(Debug, PartialEq)]
pub enum Refusal {
    Unreadable,
    /// With the most that a picture of its kind may have.
    TooManyPixels(u64),
}

impl From<ImageError> for Refusal {
    fn from(error: ImageError) -> Self {
        if matches!(error, ImageError::Limits(_)) { Self::TooManyPixels(MAX_PIXELS) } else { Self::Unreadable }
    }
}

pub struct Picture {
    pub bytes: Vec<u8>,
    pub extension: &'static str,
}

#[derive(Clone, Copy)]
enum Way {
    Whole,
    LargeJpeg,
    LargePng,
}

/// What an upload's header says.
pub struct Plan {
    pub megabytes: u32,
    way: Way,
    size: (u32, u32),
    orientation: Orientation,
}

fn reader(upload: &[u8]) -> Result<ImageReader<Cursor<&[u8]>>, Refusal> {
    ImageReader::new(Cursor::new(upload)).with_guessed_format().map_err(|_| Refusal::Unreadable)
}

impl Plan {
    pub fn of(upload: &[u8]) -> Result<Self, Refusal> {
        let reader = reader(upload)?;
        let format = reader.format();
        let mut decoder = reader.into_decoder()?;
        let size = decoder.dimensions();
        let pixels = u64::from(size.0) * u64::from(size.1);
        let (way, bytes_per_pixel) = match format {
            _ if pixels == 0 => return Err(Refusal::Unreadable),
            _ if pixels > MAX_PIXELS => return Err(Refusal::TooManyPixels(MAX_PIXELS)),
            Some(ImageFormat::Jpeg) if pixels > LARGE_PIXELS => (Way::LargeJpeg, large_jpeg::bytes_per_pixel(upload)?),
            Some(ImageFormat::Png) if pixels > LARGE_PIXELS => (Way::LargePng, 1),
            Some(ImageFormat::WebP) => (Way::Whole, webp_bytes_per_pixel(upload)?),
            // The screen, a frame that may lie beside it, and that frame's indices.
            Some(ImageFormat::Gif) => (Way::Whole, 9),
            _ => (Way::Whole, 12),
        };
        let most_pixels = ((u64::from(MOST_MEGABYTES) - OVERHEAD_MEGABYTES) << 20) / bytes_per_pixel;
        if pixels > most_pixels {
            return Err(Refusal::TooManyPixels(most_pixels / 1_000_000 * 1_000_000));
        }
        let megabytes = (((pixels * bytes_per_pixel) >> 20) + OVERHEAD_MEGABYTES) as u32;
        Ok(Self { megabytes, way, size, orientation: decoder.orientation().unwrap_or(Orientation::NoTransforms) })
    }

    /// It blocks, for up to some seconds.
    pub fn carry_out(&self, upload: &[u8]) -> Result<Picture, Refusal> {
        let (width, height) = fitted(self.size);
        let mut image = match self.way {
            Way::LargeJpeg => large_jpeg::decode(upload, width, height).ok_or(Refusal::Unreadable)?,
            Way::LargePng => large_png::decode(upload).ok_or(Refusal::Unreadable)?,
            Way::Whole => {
                let (mut reader, mut limits) = (reader(upload)?, image::Limits::default());
                limits.max_alloc = Some(u64::from(self.megabytes) << 20);
                reader.limits(limits);
                reader.decode()?
            }
        };
        if (image.width(), image.height()) != (width, height) {
            image = image.thumbnail_exact(width, height);
        }
        image.apply_orientation(self.orientation);
        Ok(encode(image)?)
    }
}

/// Its decoder can neither shrink nor stream, and keeps working copies beside the result.
fn webp_bytes_per_pixel(upload: &[u8]) -> Result<u64, Refusal> {
    let mut decoder = image_webp::WebPDecoder::new(Cursor::new(upload)).map_err(|_| Refusal::Unreadable)?;
    Ok(match (decoder.is_animated(), decoder.is_lossy(), decoder.has_alpha()) {
        (true, ..) => 16,
        (_, true, true) => 11,
        (_, true, false) | (_, false, true) => 5,
        (_, false, false) => 7,
    })
}

fn fitted((width, height): (u32, u32)) -> (u32, u32) {
    let ratio = (f64::from(LONGEST_SIDE) / f64::from(width.max(height))).min(1.0);
    let side = |length: u32| ((f64::from(length) * ratio).round() as u32).max(1);
    (side(width), side(height))
}

fn encode(image: DynamicImage) -> ImageResult<Picture> {
    let pixels = image.into_rgba8();
    let mut bytes = Vec::new();
    if pixels.as_raw().iter().skip(3).step_by(4).any(|alpha| *alpha < u8::MAX) {
        pixels.write_to(&mut Cursor::new(&mut bytes), ImageFormat::Png)?;
        return Ok(Picture { bytes, extension: "png" });
    }
    DynamicImage::from(pixels)
        .into_rgb8()
        .write_with_encoder(JpegEncoder::new_with_quality(&mut bytes, JPEG_QUALITY))?;
    Ok(Picture { bytes, extension: "jpg" })
}

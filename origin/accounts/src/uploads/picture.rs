//! An upload is never served as it came. It is decoded and encoded anew, which leaves all its metadata behind.

use anyhow::Context;
use axum::body::Bytes;
use image::codecs::jpeg::JpegEncoder;
use image::metadata::Orientation;
use image::{DynamicImage, ImageDecoder, ImageFormat, ImageReader};
use kernel::prelude::*;
use std::io::Cursor;
use tokio::sync::Semaphore;

const MAX_PIXELS: u64 = 50_000_000;
const LONGEST_SIDE: u32 = 1024;
const JPEG_QUALITY: u8 = 85;

/// One picture can take 400 MB to decode.
static DECODING: Semaphore = Semaphore::const_new(1);

pub struct Picture {
    pub bytes: Vec<u8>,
    pub extension: &'static str,
}

pub async fn prepare(upload: Bytes) -> Result<Picture> {
    let _turn = DECODING.acquire().await.context("waiting to decode")?;
    tokio::task::spawn_blocking(move || Ok(encode(decode(&upload)?)?)).await.context("decoding an image")?
}

fn decode(upload: &[u8]) -> Result<DynamicImage> {
    let unreadable = || refuse(400, "upload.not_an_image", "file must be a whole JPEG, PNG, WebP or GIF image");
    let too_large =
        || refuse(400, "upload.too_many_pixels", "file must have at most 50 megapixels").with("maxPixels", MAX_PIXELS);
    let reader = ImageReader::new(Cursor::new(upload)).with_guessed_format().map_err(|_| unreadable())?;
    // So far only the header has been read.
    let mut decoder = reader.into_decoder().map_err(|error| match error {
        image::ImageError::Limits(_) => too_large(),
        _ => unreadable(),
    })?;
    let (width, height) = decoder.dimensions();
    if u64::from(width) * u64::from(height) > MAX_PIXELS {
        return Err(too_large());
    }
    let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
    let mut image =
        DynamicImage::from_decoder(decoder).ok().filter(|_| width > 0 && height > 0).ok_or_else(unreadable)?;
    if width.max(height) > LONGEST_SIDE {
        image = image.thumbnail(LONGEST_SIDE, LONGEST_SIDE);
    }
    image.apply_orientation(orientation);
    Ok(image)
}

fn encode(image: DynamicImage) -> anyhow::Result<Picture> {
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

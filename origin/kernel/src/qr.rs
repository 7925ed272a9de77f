use anyhow::{Result, anyhow};
use fast_qr::convert::svg::SvgBuilder;
use fast_qr::{ECL, QRBuilder, QRCode};
use image::{GrayImage, ImageFormat, Luma};
use std::io::Cursor;

/// In modules, as the standard asks.
const MARGIN: usize = 4;
const MODULE_PIXELS: usize = 12;

fn encode(text: &str) -> Result<QRCode> {
    QRBuilder::new(text).ecl(ECL::M).build().map_err(|error| anyhow!("no QR code can be made: {error:?}"))
}

pub fn svg(text: &str) -> Result<String> {
    Ok(SvgBuilder::default().to_str(&encode(text)?))
}

pub async fn png(text: String) -> Result<Vec<u8>> {
    tokio::task::spawn_blocking(move || draw(&text)).await?
}

fn draw(text: &str) -> Result<Vec<u8>> {
    let code = encode(text)?;
    let module = |pixel: u32| (pixel as usize / MODULE_PIXELS).checked_sub(MARGIN).filter(|module| *module < code.size);
    let side = ((code.size + 2 * MARGIN) * MODULE_PIXELS) as u32;
    let image = GrayImage::from_fn(side, side, |x, y| {
        let is_dark = module(y).zip(module(x)).is_some_and(|(row, column)| code[row][column].value());
        Luma([if is_dark { 0 } else { 255 }])
    });
    let mut bytes = Cursor::new(Vec::new());
    image.write_to(&mut bytes, ImageFormat::Png)?;
    Ok(bytes.into_inner())
}

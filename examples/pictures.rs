//! Draws the pictures of the documentation into a folder.
//!
//! `cargo run --example pictures -- docs/images`

#[path = "common/thermostat.rs"]
mod thermostat;

use hd44780_lcd::{font, profile, sim::Module, test_card, Config, Font, Frame, Rom, Screen};
use std::error::Error;
use std::path::PathBuf;

type Outcome<T> = Result<T, Box<dyn Error>>;

fn picture<const COLS: usize, const ROWS: usize>(
    config: Config,
    fonts: &'static [Font],
    frame: &Frame<COLS, ROWS>,
    backlight: bool,
) -> Outcome<String> {
    let module = Module::new(config);
    let mut screen = Screen::new(module.lcd()).with_fonts(fonts);
    screen.set_backlight(backlight)?;
    screen.show(frame)?;
    Ok(module.to_svg())
}

/// Arranges pictures of equal size in a grid, with `across` pictures in each row.
fn grid(pictures: &[String], across: usize) -> Outcome<String> {
    let pixels = |name: &str| -> Outcome<usize> {
        let (_, rest) = pictures[0].split_once(&format!(" {name}=\"")).ok_or("no size")?;
        Ok(rest.split('"').next().ok_or("no size")?.parse::<usize>()? + 6)
    };
    let (width, height) = (pixels("width")?, pixels("height")?);
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {0} {1}\" width=\"{0}\" \
         style=\"max-width:100%\">\n",
        width * across,
        height * pictures.len().div_ceil(across),
    );
    for (number, picture) in pictures.iter().enumerate() {
        let (x, y) = (number % across * width, number / across * height);
        svg += &format!("<g transform=\"translate({x} {y})\">{picture}</g>\n");
    }
    Ok(svg + "</svg>\n")
}

/// Draws every glyph of a font, on as many 8x1 modules as are needed.
fn specimen(font: Font) -> Outcome<String> {
    let eight = |glyphs: &'static [(char, _)]| {
        let mut frame = profile::LCD0801.frame();
        frame.print(0, 0, &glyphs.iter().map(|glyph| glyph.0).collect::<String>());
        // Pass the glyphs as a user font, so that they have priority over the ROM.
        picture(profile::LCD0801.into(), Box::leak(Box::new([Font::new(glyphs)])), &frame, true)
    };
    // Map the glyphs to private-use characters, because a frame would expand `ĳ` to two letters.
    let glyphs = ('\u{E000}'..).zip(font.glyphs().map(|entry| entry.1)).collect::<Vec<_>>().leak();
    grid(&glyphs.chunks(8).map(eight).collect::<Outcome<Vec<_>>>()?, 3)
}

/// One Russian page on the common ROM, where some letters need fallbacks, and on the Cyrillic ROM.
fn russian_page() -> Outcome<String> {
    let mut frame = profile::LCD2004.frame();
    frame.print(
        0,
        0,
        "Замена пластика\nСопло остывает: 95°\nЖдите, затем нажмите\nкнопку для выхода",
    );
    let on = |rom| picture(profile::LCD2004.with_rom(rom).into(), &[font::CYRILLIC], &frame, true);
    grid(&[on(Rom::A00)?, on(Rom::ST0T)?], 2)
}

fn test_card() -> Outcome<String> {
    let (config, mut frame) = (profile::LCD1602.into(), profile::LCD1602.frame());
    let pages = test_card::pages(config).take(8).map(|page| {
        page.draw(&mut frame);
        let svg = picture(config, &[], &frame, page.is_lit())?;
        Ok(svg.replacen(
            '\n',
            &format!("\n<title>{}</title>\n", page.caption().replace('>', "&gt;")),
            1,
        ))
    });
    grid(&pages.collect::<Outcome<Vec<_>>>()?, 2)
}

/// A Markdown link definition that embeds a picture, because rustdoc does not copy image files.
fn inline_link(name: &str, svg: &str) -> String {
    let escape = |character| match character {
        '<' | '>' | '#' | '%' | '"' | '\n' => format!("%{:02X}", u32::from(character)),
        _ => character.to_string(),
    };
    format!("[{name}]: <data:image/svg+xml,{}>\n\n", svg.chars().map(escape).collect::<String>())
}

fn main() -> Outcome<()> {
    let folder = PathBuf::from(std::env::args_os().nth(1).ok_or("usage: pictures FOLDER")?);
    std::fs::create_dir_all(&folder)?;
    let warming_up = thermostat::page(thermostat::TARGET - 7);
    let front = picture(profile::LCD2004.into(), thermostat::FONTS, &warming_up, true)?;
    std::fs::write(folder.join("thermostat.link"), inline_link("thermostat", &front))?;
    for (name, svg) in [
        ("thermostat", front),
        ("test-card", test_card()?),
        ("latin", specimen(font::LATIN)?),
        ("cyrillic", specimen(font::CYRILLIC)?),
        ("greek", specimen(font::GREEK)?),
        ("symbols", specimen(font::SYMBOLS)?),
        ("russian", russian_page()?),
    ] {
        std::fs::write(folder.join(name).with_extension("svg"), svg)?;
    }
    Ok(())
}

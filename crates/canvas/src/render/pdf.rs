//! A scene as a PDF of one page: vectors, and text in the embedded part of the font.

use std::error::Error;

use ab_glyph::{Font, GlyphId};
use dualheap_harness::store::MARK;
use miniz_oxide::deflate::compress_to_vec_zlib;
use pdf_writer::types::{
    CidFontType, FontFlags, LineCapStyle, LineJoinStyle, SystemInfo, UnicodeCmap,
};
use pdf_writer::{Content, Filter, Name, Pdf, Rect, Ref, Str, TextStr};
use subsetter::GlyphRemapper;

use crate::scene::{Align, BAND_OPACITY, DOT_RADIUS, Pen, Point, Scene, Shape, rows_of};

/// Six and a half inches: the text of a page with margins of one inch.
const PAGE_WIDTH: f32 = 468.0;
const TRANSLUCENT: Name = Name(b"Band");
/// Regular and bold. The prefix marks a font as a subset.
const FONTS: [Name; 2] = [Name(b"DUALHP+DejaVuSans"), Name(b"DUALHB+DejaVuSans-Bold")];
const IDENTITY: SystemInfo = SystemInfo {
    registry: Str(b"Adobe"),
    ordering: Str(b"Identity"),
    supplement: 0,
};

pub(super) fn render(scene: &Scene) -> Result<Vec<u8>, Box<dyn Error>> {
    let (scale, height) = (PAGE_WIDTH / scene.width as f32, scene.height as f32);
    let mut fonts = [Pen::LABEL, Pen::HEADING].map(Subset::new);
    let mut content = Content::new();
    // A scene's y runs down the page.
    content.transform([scale, 0.0, 0.0, -scale, 0.0, scale * height]);
    content.set_line_join(LineJoinStyle::RoundJoin);
    for (shape, colour) in &scene.shapes {
        let [red, green, blue] = colour.map(|channel| f32::from(channel) / 255.0);
        content.save_state().set_fill_rgb(red, green, blue);
        draw(content.set_stroke_rgb(red, green, blue), shape, &mut fonts);
        content.restore_state();
    }

    let [info, catalog, pages, page, stream] = [1, 2, 3, 4, 5].map(Ref::new);
    let mut pdf = Pdf::new();
    pdf.document_info(info).creator(TextStr(MARK));
    pdf.catalog(catalog).pages(pages);
    pdf.pages(pages).kids([page]).count(1);
    write_compressed(&mut pdf, stream, &content.finish());
    let [regular, bold] = fonts;
    let embedded = [regular.embed(&mut pdf, 6)?, bold.embed(&mut pdf, 11)?];
    let mut page = pdf.page(page);
    page.parent(pages).contents(stream);
    page.media_box(Rect::new(0.0, 0.0, PAGE_WIDTH, scale * height));
    let mut resources = page.resources();
    resources.fonts().pairs(FONTS.into_iter().zip(embedded));
    resources
        .ext_g_states()
        .insert(TRANSLUCENT)
        .dict()
        .pair(Name(b"ca"), BAND_OPACITY as f32);
    drop(resources);
    drop(page);
    Ok(pdf.finish())
}

fn write_compressed(pdf: &mut Pdf, id: Ref, bytes: &[u8]) {
    let compressed = compress_to_vec_zlib(bytes, 6);
    pdf.stream(id, &compressed).filter(Filter::FlateDecode);
}

fn path<'a>(content: &'a mut Content, points: &[Point]) -> &'a mut Content {
    for (place, &(x, y)) in points.iter().enumerate() {
        match place {
            0 => content.move_to(x as f32, y as f32),
            _ => content.line_to(x as f32, y as f32),
        };
    }
    content
}

fn draw(content: &mut Content, shape: &Shape, fonts: &mut [Subset; 2]) {
    // A stroke of no length with round ends is a disc.
    let mut dots = |strokes: &[[Point; 2]], radius: f64| {
        content.set_line_cap(LineCapStyle::RoundCap);
        content.set_line_width(2.0 * radius as f32);
        strokes
            .iter()
            .for_each(|ends| _ = path(content, ends).stroke());
    };
    match shape {
        Shape::Disc(centre, radius) => dots(&[[*centre; 2]], *radius),
        Shape::Cloud(centres) => dots(&rows_of(centres), DOT_RADIUS),
        Shape::Line(points, width) => {
            _ = path(content.set_line_width(*width as f32), points).stroke()
        }
        Shape::Area(points) => _ = path(content, points).fill_nonzero(),
        Shape::Band(points) => _ = path(content.set_parameters(TRANSLUCENT), points).fill_nonzero(),
        Shape::Text(text, (x, y), pen) => {
            let (lead, drop, face) = (pen.lead(text), pen.drop(), usize::from(pen.bold));
            let matrix = match pen.align {
                Align::Upwards => [0.0, -1.0, -1.0, 0.0, x + drop, y + lead],
                _ => [1.0, 0.0, 0.0, -1.0, x - lead, y + drop],
            };
            let codes = Vec::from_iter(text.chars().flat_map(|letter| fonts[face].code(letter)));
            content.begin_text().set_font(FONTS[face], pen.em() as f32);
            content.set_text_matrix(matrix.map(|entry| entry as f32));
            content.show(Str(&codes)).end_text();
        }
    }
}

/// The glyphs of one face that a page uses.
struct Subset {
    pen: Pen,
    glyphs: GlyphRemapper,
    /// Lets a reader search and copy the text.
    letters: UnicodeCmap,
}

impl Subset {
    fn new(pen: Pen) -> Self {
        Self {
            pen,
            glyphs: GlyphRemapper::new(),
            letters: UnicodeCmap::new(Name(b"Letters"), IDENTITY),
        }
    }

    fn code(&mut self, letter: char) -> [u8; 2] {
        let known = self.glyphs.num_gids();
        let code = self.glyphs.remap(self.pen.face().glyph_id(letter).0);
        if code == known {
            self.letters.pair(code, letter);
        }
        code.to_be_bytes()
    }

    /// Writes five objects, numbered from `first`, and returns the font among them.
    fn embed(self, pdf: &mut Pdf, first: i32) -> Result<Ref, Box<dyn Error>> {
        let [font, glyphs, descriptor, file, letters] =
            [0, 1, 2, 3, 4].map(|i| Ref::new(first + i));
        let (face, name) = (self.pen.face(), FONTS[usize::from(self.pen.bold)]);
        let in_thousandths = |length: f32| 1000.0 * length / face.units_per_em().unwrap_or(1.0);
        let [ascent, descent] =
            [face.ascent_unscaled(), face.descent_unscaled()].map(in_thousandths);
        let width = |glyph| in_thousandths(face.h_advance_unscaled(GlyphId(glyph)));
        pdf.type0_font(font)
            .base_font(name)
            .encoding_predefined(Name(b"Identity-H"))
            .descendant_font(glyphs)
            .to_unicode(letters);
        pdf.cid_font(glyphs)
            .subtype(CidFontType::Type2)
            .base_font(name)
            .system_info(IDENTITY)
            .font_descriptor(descriptor)
            .cid_to_gid_map_predefined(Name(b"Identity"))
            .widths()
            .consecutive(0, self.glyphs.remapped_gids().map(width));
        pdf.font_descriptor(descriptor)
            .name(name)
            .flags(FontFlags::SYMBOLIC)
            .bbox(Rect::new(-1100.0, -500.0, 2000.0, 1250.0))
            .italic_angle(0.0)
            .ascent(ascent)
            .descent(descent)
            .cap_height(729.0)
            .stem_v(95.0)
            .font_file2(file);
        let subset = subsetter::subset(face.font_data(), 0, &self.glyphs)?;
        write_compressed(pdf, file, &subset);
        write_compressed(pdf, letters, &self.letters.finish());
        Ok(font)
    }
}

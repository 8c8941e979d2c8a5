//! The report as one page that needs no other file.

use base64::prelude::{BASE64_STANDARD, Engine};
use dualheap_harness::store::MARK;
use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

use super::markdown::{Anchors, FOLDING, Report};
use crate::chapter::Chapter;
use crate::chart::{Figure, PHONE, SCREEN};
use crate::markdown::MARKS;
use crate::render::svg;

const TEMPLATE: &str = include_str!("page.html");

pub(super) fn page(chapters: &[Chapter]) -> String {
    let report = Report::of(chapters, false);
    let (mut events, mut anchors) = (Vec::new(), Anchors::default());
    let (mut figures, markdown) = (report.figures.iter(), report.text());
    let mut parser = Parser::new_ext(&markdown, Options::ENABLE_TABLES).into_offset_iter();
    while let Some((mut event, place)) = parser.next() {
        let source = markdown[place].trim();
        let html = |text: &str| Event::InlineHtml(text.to_owned().into());
        match &mut event {
            Event::Start(Tag::Heading { id, .. }) => {
                *id = source
                    .strip_prefix("## ")
                    .map(|title| anchors.next(title).into());
            }
            Event::Start(Tag::TableCell) => {
                if let Some((_, class)) = MARKS.iter().find(|(mark, _)| source.starts_with(mark)) {
                    event = html(&format!("<td class=\"{class}\">"));
                }
            }
            Event::Html(_) if FOLDING.contains(&source) => {}
            Event::Html(text) | Event::InlineHtml(text) => event = Event::Text(text.clone()),
            Event::Start(Tag::Image { .. }) => {
                parser.find(|(event, _)| *event == Event::End(TagEnd::Image));
                event = html(&figures.next().copied().map(enlargeable).unwrap_or_default());
            }
            Event::Start(Tag::Table(_)) => events.push(html("<div class=\"scrolls\">")),
            Event::End(TagEnd::Table) => events.push(std::mem::replace(&mut event, html("</div>"))),
            _ => {}
        }
        events.push(event);
    }
    let mut body = String::new();
    pulldown_cmark::html::push_html(&mut body, events.into_iter());
    let title = body
        .split_once("<h1>")
        .and_then(|(_, rest)| rest.split_once("</h1>"));
    let page = TEMPLATE.replace("<!-- title -->", title.unwrap_or_default().0);
    let page = page.replace("<!-- mark -->", &format!("<!-- {MARK} -->"));
    page.replace("<!-- report -->", &body)
}

/// The figure laid out for a desk and for a phone. The style sheet shows one, and enlarges it.
fn enlargeable(figure: &Figure) -> String {
    let alt = svg::escaped(&figure.title).replace('"', "&quot;");
    let [wide, narrow] = [("wide", SCREEN), ("narrow", PHONE)].map(|(class, width)| {
        let data = BASE64_STANDARD.encode(svg::render(&figure.scene(width, false)));
        format!(r#"<img class="{class}" alt="{alt}" src="data:image/svg+xml;base64,{data}">"#)
    });
    let switch = r#"<input type="checkbox" aria-label="Enlarge the figure">"#;
    format!(r#"<label class="figure">{switch}{wide}{narrow}</label>"#)
}

//! A scene as SVG. It follows the reader's dark mode on screen, and is light in print.

use maud::{Markup, html};

use super::legend::printable;
use super::scene::{Anchor, At, FONT_SIZE, Ink, Item, Outline, Scene, number};

pub fn render(scene: &Scene, title: &str) -> String {
    let (width, height) = (scene.width, scene.height);
    let svg = html! {
        svg xmlns="http://www.w3.org/2000/svg" class="grid-picture" role="img"
            width=(width) height=(height) viewBox={"0 0 " (width) " " (height)}
            font-family="system-ui, sans-serif" font-size=(FONT_SIZE) stroke-linejoin="round" {
            title { (printable(title)) }
            style { (style()) }
            rect class="ground" width=(width) height=(height) rx="6" {}
            "\n"
            @for item in &scene.items { (draw(item)) "\n" }
        }
        "\n"
    };
    svg.into_string()
}

/// Every rule is scoped, since within a page it applies to the whole page.
fn style() -> String {
    let theme = |ground: &str, dark: bool| {
        let inks = Ink::ALL.map(|ink| {
            let (name, on_white, on_dark) = ink.swatch();
            let colour = if dark { on_dark } else { on_white };
            format!(".grid-picture .ink-{name}{{color:#{colour}}}")
        });
        format!(
            ".grid-picture .ground,.grid-picture .hollow{{fill:{ground}}}\
             .grid-picture .backed{{stroke:{ground};paint-order:stroke}}{}",
            inks.concat()
        )
    };
    let (light, dark) = (theme("#fff", false), theme("#14181D", true));
    format!("{light}@media screen and (prefers-color-scheme:dark){{{dark}}}")
}

fn draw(item: &Item) -> Markup {
    let class = |ink: &Ink, more: &str| format!("ink-{}{more}", ink.swatch().0);
    match item {
        Item::Lines {
            lines,
            ink,
            width,
            dashed,
        } => html! {
            path class=(class(ink, "")) fill="none" stroke="currentColor" stroke-width=(width)
                stroke-dasharray=[dashed.then_some("6 4")]
                d={ @for line in lines { "M" (points(line)) } } {}
        },
        Item::Tint { boxes, ink } => html! {
            path class=(class(ink, "")) fill="currentColor" fill-opacity="0.13" d={
                @for &[from, to] in boxes { "M" (points(&[from, (to.0, from.1), to, (from.0, to.1)])) "Z" }
            } {}
        },
        Item::Symbol {
            outline,
            ink,
            filled,
        } => {
            let class = class(ink, if *filled { " backed" } else { " hollow" });
            html! {
                g class=(class) fill="currentColor" stroke="currentColor" stroke-width="1.5" {
                    @match outline {
                        Outline::Circle((x, y), radius) => {
                            circle cx=(number(*x)) cy=(number(*y)) r=(number(*radius)) {}
                        }
                        Outline::Polygon(corners) => { polygon points=(points(corners)) {} }
                    }
                }
            }
        }
        Item::Text {
            at,
            words,
            ink,
            anchor,
            backed,
        } => {
            let anchor = match anchor {
                Anchor::Start => None,
                Anchor::Middle => Some("middle"),
                Anchor::End => Some("end"),
            };
            html! {
                text class=(class(ink, if *backed { " backed" } else { "" })) fill="currentColor"
                    stroke-width=[backed.then_some(4)] text-anchor=[anchor]
                    x=(number(at.0)) y=(number(at.1 + 0.34 * FONT_SIZE)) { (words) }
            }
        }
    }
}

fn points(points: &[At]) -> String {
    let pairs = points
        .iter()
        .map(|&(x, y)| format!("{},{}", number(x), number(y)));
    pairs.collect::<Vec<_>>().join(" ")
}

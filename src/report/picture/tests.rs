//! What the three renderers must show, and what they must not let through.

use super::*;

const HOSTILE: &str = "<script>&]]> $x_1^2 \\input{a} 50% #~ \u{1b}[31m 点 é";

fn full(name: &str) -> Picture {
    let mut picture = Picture::new(5, 4, name);
    picture
        .set(name, [(0, 3), (3, 0)])
        .vertex("z", (3, 0))
        .pairs("pair", [[(1, 1), (2, 2)]], "both at 3, 3")
        .region("left", [(0, 0), (0, 1), (1, 0)])
        .region("low", [(1, 0), (2, 0)])
        .rectangle("bounds", Rectangle::new(1, 3, 1, 2));
    picture
}

#[test]
fn text_has_the_origin_at_the_lower_left_and_hides_nothing() {
    let expected = r"
 3   ●   ·   ·   ·   ·
       ┌╌╌╌╌╌╌╌╌╌╌╌┐
 2   · ╎ ·   a   · ╎ ·
 1  /·/╎ a   ·   · ╎ ·
       └╌╌╌╌╌╌╌╌╌╌╌┘
 0  /·/ /·\ \·\ ●■   ·
     0   1   2   3   4

  ●   S: (0,3), (3,0)
  ■   z = (3,0)
  a   pair: {(1,1), (2,2)}; both at 3, 3
 /·/  left
 \·\  low
 ╌╌╌  bounds
";
    assert_eq!(full("S").to_text(), expected[1..]);
}

#[test]
fn names_stay_text() {
    let picture = full(HOSTILE);
    let svg = picture.to_svg();
    assert!(svg.contains("&lt;script&gt;&amp;]]&gt;") && !svg.contains("<script"));
    let tikz = picture.to_tikz();
    assert!(tikz.contains(r"\$x\_1") && tikz.contains(r"50\% \#") && tikz.contains("[U+70B9]"));
    assert!(!tikz.contains(r"\input"));
    for drawing in [svg, tikz, picture.to_text()] {
        assert!(!drawing.contains('\u{1b}'));
    }
}

#[test]
fn a_large_grid_gives_a_small_drawing() {
    let mut picture = Picture::new(200, 300, "large");
    picture
        .set("S", (0..100).map(|i| (2 * i, 3 * i)))
        .region("half", (0..100).flat_map(|x| (0..300).map(move |y| (x, y))));
    let text = picture.to_text();
    assert!(text.lines().count() < 50 && text.lines().all(|line| line.chars().count() <= 100));
    assert!(text.contains("(100 vertices)") && text.contains("9 by 8 vertices"));
    assert!(picture.to_svg().len() < 40_000 && picture.to_tikz().len() < 40_000);
}

#[test]
fn what_lies_off_the_grid_is_listed_but_not_drawn() {
    let mut picture = Picture::new(3, 3, "off");
    picture
        .vertex("z", (3, 1))
        .pairs("pair", [[(2, 2), (usize::MAX, 3)]], "")
        .region("far", [(usize::MAX, 0)])
        .rectangle("reversed", Rectangle::new(2, 1, 0, 9));
    let text = picture.to_text();
    let (drawing, legend) = text.split_once("\n\n").unwrap();
    assert_eq!(drawing.matches('·').count(), 9);
    assert!(legend.contains("z = (3,1)"));
    // The legend's samples: one mark, and the two ends of a pair.
    assert_eq!(picture.to_svg().matches("<circle").count(), 3);
}

#[test]
fn tikz_compiles_whatever_the_names() {
    let folder = tempfile::tempdir().unwrap();
    let latin: String = (' '..='ÿ').collect();
    let picture = full(&format!("{HOSTILE} ζ₀ᵘ R₁ᵇ v₋₁ ∅ {latin}"));
    std::fs::write(folder.path().join("picture.tex"), picture.to_tikz()).unwrap();
    let run = std::process::Command::new("pdflatex")
        .args(["-halt-on-error", "-interaction=nonstopmode", "picture.tex"])
        .current_dir(&folder)
        .output()
        .expect("pdflatex should be installed");
    let log = String::from_utf8_lossy(&run.stdout);
    assert!(run.status.success() && log.contains("(1 page"), "{log}");
}

//! `#[derive(IntoLisp, FromLisp)]`.

use crate::support::{fails, on_small_stack, stressed, written};
use inline_lisp::{ErrorKind, FromLisp, IntoLisp, Lisp, Result, lisp};
use std::fmt::Debug;

#[derive(IntoLisp, FromLisp, PartialEq, Debug, Clone)]
struct Player {
    name: String,
    hit_points: u32,
    #[lisp(rename = "guild")]
    r#type: Option<String>,
    #[lisp(skip)]
    cache: Vec<u8>,
}

#[derive(IntoLisp, FromLisp, PartialEq, Debug)]
enum Shape {
    Empty,
    Circle { radius: f64 },
    Rectangle(f64, f64),
}

#[derive(IntoLisp, FromLisp, PartialEq, Debug)]
enum Tree<T> {
    Leaf,
    Node(Box<Tree<T>>, T, Box<Tree<T>>),
}

#[derive(IntoLisp, FromLisp, PartialEq, Debug)]
struct Grid<T, const N: usize>([T; N])
where
    T: Copy;

#[derive(IntoLisp, FromLisp, PartialEq, Debug)]
struct Marker;

#[derive(IntoLisp)]
struct Label<'a> {
    text: &'a str,
}

fn ada() -> Player {
    Player { name: "Ada".into(), hit_points: 9, r#type: None, cache: Vec::new() }
}

#[track_caller]
fn round_trip<T: IntoLisp + FromLisp + PartialEq + Debug>(value: T) {
    assert_eq!(stressed().call::<T>("values", (&value,)).unwrap(), value);
}

#[test]
fn structs_and_enums_round_trip() {
    round_trip(ada());
    round_trip([Shape::Empty, Shape::Circle { radius: 1.5 }, Shape::Rectangle(2.0, 3.0)]);
    round_trip(Tree::Node(Box::new(Tree::Leaf), ada(), Box::new(Tree::Leaf)));
    round_trip((Grid([1, 2]), Marker));
}

#[test]
fn lisp_reads_fields_by_name() -> Result<()> {
    let snippet =
        lisp! { (list (record-ref {ada()} 'hit-points) (record-ref {Label { text: "a" }} 'text)) };
    assert_eq!(snippet.eval::<(u32, String)>()?, (9, "a".into()));
    fails(lisp! { (record-ref {ada()} 'cache) }.run(), ErrorKind::Type, "no field `cache`");
    assert_eq!(Lisp::current().value(ada())?.field("name")?.get::<String>()?, "Ada");
    Ok(())
}

#[test]
fn match_takes_variants_apart() -> Result<()> {
    let shapes = [Shape::Empty, Shape::Circle { radius: 1.0 }, Shape::Rectangle(2.0, 3.0)];
    let areas = lisp! {
        (map (lambda (shape)
               (match shape
                 ('empty 0)
                 (($ 'shape-circle r) (* 3 r r))
                 (($ 'shape-rectangle w h) (* w h))))
             {shapes})
    };
    assert_eq!(areas.eval::<[f64; 3]>()?, [0.0, 3.0, 6.0]);
    Ok(())
}

#[test]
fn define_type_gives_the_usual_record_procedures() -> Result<()> {
    let lisp = stressed();
    lisp.define_type::<Player>()?;
    lisp.define_type::<Shape>()?;
    lisp.define("ada", ada())?;
    lisp.run("(set-player-hit-points! ada (+ 1 (player-hit-points ada)))")?;
    assert_eq!(lisp.get::<Player>("ada")?.hit_points, 10);
    assert_eq!(written(&lisp, "(list (player? ada) (shape-circle? ada))"), "(#t #f)");
    assert_eq!(lisp.eval::<Shape>("(make-shape-circle 2)")?, Shape::Circle { radius: 2.0 });
    assert_eq!(lisp.eval::<String>("(match ada (($ <player> name hp guild) name))")?, "Ada");
    Ok(())
}

#[test]
fn data_that_lisp_made_converts_too() -> Result<()> {
    let lisp = Lisp::new();
    let record = r#"(define-record-type <player> (new hit-points name) player? (hit-points hp) (name name))
                    (new 9 "Ada")"#;
    assert_eq!(lisp.eval::<Player>(record)?, ada());
    assert_eq!(lisp.eval::<Player>(r#"'((hit-points . 9) ("name" . "Ada"))"#)?, ada());
    assert_eq!(lisp.eval::<Grid<u8, 2>>("'((1 2))")?, Grid([1, 2]));
    Ok(())
}

#[test]
fn a_failure_names_the_field() {
    let lisp = Lisp::new();
    let wrong = lisp.eval::<Vec<Player>>(r#"'(((name . "Ada") (hit-points . -1)))"#);
    fails(wrong, ErrorKind::Conversion, "got -1, in field `hit-points` of `player`, at index 0");
    fails(lisp.eval::<Player>("'()"), ErrorKind::Conversion, "with a field `name`");
    fails(lisp.eval::<Shape>("'oval"), ErrorKind::Conversion, "one of `empty`, `shape-circle`");
}

#[test]
fn a_record_that_holds_itself_is_refused() {
    on_small_stack(|| {
        let lisp = Lisp::new();
        lisp.define_type::<Tree<i32>>().unwrap();
        let cycle = "(let ((t (make-tree-node 'leaf 1 'leaf))) (set-tree-node-2! t t) t)";
        fails(lisp.eval::<Tree<i32>>(cycle), ErrorKind::Conversion, "no cycle");
    });
}

//! What round-trips through `serde_json` round-trips through `Serde`.

use inline_lisp::{Lisp, Serde};
use proptest::collection::{btree_map, vec};
use proptest::option;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{RngSeed, TestRunner};
use serde::{Deserialize, Serialize};
use std::cell::Cell;
use std::collections::BTreeMap;

macro_rules! serde_types {
    ($($item:item)*) => {$(
        #[derive(Serialize, Deserialize, PartialEq, Clone, Debug)]
        $item
    )*};
}

type Child = Box<Node>;

serde_types! {
    #[derive(Copy, Eq, PartialOrd, Ord)]
    #[serde(rename_all = "lowercase")]
    enum Name { Null, Other }

    struct Marker;

    struct Wrapped(Option<Name>);

    struct Defaults(u8, #[serde(default, skip_serializing_if = "Option::is_none")] Option<bool>);

    #[serde(rename = "odd::Fields")]
    struct Fields {
        null: Option<bool>,
        name: Name,
        wrapped: Wrapped,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        child: Option<Child>,
    }

    struct Flattened {
        name: Option<Name>,
        #[serde(flatten)]
        node: Child,
    }

    struct Rest {
        #[serde(flatten)]
        fields: Fields,
        #[serde(flatten)]
        rest: BTreeMap<String, Node>,
    }

    #[serde(tag = "null")]
    enum Internal {
        #[serde(rename = "null")]
        Unit,
        Empty {},
        Newtype(Child),
        Struct { child: Child, name: Option<Name> },
    }

    #[serde(tag = "tag", content = "null")]
    enum Adjacent {
        #[serde(rename = "null")]
        Unit,
        EmptyTuple(),
        EmptyStruct {},
        Newtype(Option<Child>),
        Tuple(Name, Child),
        Struct { child: Child },
    }

    #[serde(untagged)]
    enum Untagged {
        Name(Name),
        Integer(i64),
        Text(String),
        Empty(),
        Pair(Option<bool>, Child),
        Struct { only: Child },
        Node(Child),
    }

    #[serde(rename = "odd::Node")]
    enum Node {
        #[serde(rename = "null")]
        Unit,
        EmptyTuple(),
        EmptyStruct {},
        OneLeft(Option<Name>, #[serde(skip)] u8),
        #[serde(rename = "a::b")]
        Numbered { #[serde(rename = "0")] first: Option<bool> },
        Scalars(bool, char, i64, u64, f64, String),
        Units((), Marker, Option<()>, (Name,), [u8; 0]),
        Options(Vec<Option<Option<bool>>>, Vec<Option<Name>>),
        Names(Vec<Name>),
        Defaults(Defaults),
        List(Vec<Option<Node>>),
        ByText(BTreeMap<String, Node>),
        ByName(BTreeMap<Name, Option<Name>>),
        ByNumber(BTreeMap<i8, Node>),
        Fields(Fields),
        Flattened(Flattened),
        Rest(Rest),
        Internal(Internal),
        Adjacent(Adjacent),
        Untagged(Untagged),
    }
}

fn name() -> impl Strategy<Value = Name> {
    select(&[Name::Null, Name::Other][..])
}

fn text() -> impl Strategy<Value = String> {
    select(&["", "null", "0", "a", "other", "λ"][..]).prop_map(String::from)
}

fn flag() -> impl Strategy<Value = Option<bool>> {
    any::<Option<bool>>()
}

fn leaf() -> impl Strategy<Value = Node> {
    prop_oneof![
        select(vec![Node::Unit, Node::EmptyTuple(), Node::EmptyStruct {}]),
        option::of(name()).prop_map(|name| Node::OneLeft(name, 0)),
        flag().prop_map(|first| Node::Numbered { first }),
        (any::<(bool, char, i64, u64, i16)>(), text())
            .prop_map(|((a, b, c, d, e), f)| { Node::Scalars(a, b, c, d, f64::from(e) / 4.0, f) }),
        (any::<Option<()>>(), name()).prop_map(|(a, b)| Node::Units((), Marker, a, (b,), [])),
        (vec(option::of(flag()), 0..3), vec(option::of(name()), 0..3))
            .prop_map(|(flags, names)| Node::Options(flags, names)),
        vec(name(), 0..3).prop_map(Node::Names),
        flag().prop_map(|flag| Node::Defaults(Defaults(1, flag))),
        btree_map(name(), option::of(name()), 0..3).prop_map(Node::ByName),
    ]
}

fn branch(node: BoxedStrategy<Node>) -> impl Strategy<Value = Node> {
    let child = || node.clone().prop_map(Box::new);
    let fields = || {
        (flag(), name(), option::of(name()), option::of(child())).prop_map(
            |(null, name, other, child)| Fields { null, name, wrapped: Wrapped(other), child },
        )
    };
    let internal = prop_oneof![
        select(vec![Internal::Unit, Internal::Empty {}]),
        child().prop_map(Internal::Newtype),
        (child(), option::of(name())).prop_map(|(child, name)| Internal::Struct { child, name }),
    ];
    let adjacent = prop_oneof![
        select(vec![Adjacent::Unit, Adjacent::EmptyTuple(), Adjacent::EmptyStruct {}]),
        option::of(child()).prop_map(Adjacent::Newtype),
        (name(), child()).prop_map(|(name, child)| Adjacent::Tuple(name, child)),
        child().prop_map(|child| Adjacent::Struct { child }),
    ];
    let untagged = prop_oneof![
        name().prop_map(Untagged::Name),
        any::<i64>().prop_map(Untagged::Integer),
        text().prop_map(Untagged::Text),
        Just(Untagged::Empty()),
        (flag(), child()).prop_map(|(flag, child)| Untagged::Pair(flag, child)),
        child().prop_map(|only| Untagged::Struct { only }),
        child().prop_map(Untagged::Node),
    ];
    prop_oneof![
        vec(option::of(node.clone()), 0..3).prop_map(Node::List),
        btree_map(text(), node.clone(), 0..3).prop_map(Node::ByText),
        btree_map(any::<i8>(), node.clone(), 0..3).prop_map(Node::ByNumber),
        fields().prop_map(Node::Fields),
        (option::of(name()), child())
            .prop_map(|(name, node)| Node::Flattened(Flattened { name, node })),
        (fields(), btree_map(text(), node.clone(), 0..3))
            .prop_map(|(fields, rest)| Node::Rest(Rest { fields, rest })),
        internal.prop_map(Node::Internal),
        adjacent.prop_map(Node::Adjacent),
        untagged.prop_map(Node::Untagged),
    ]
}

fn survives_json(node: &Node) -> bool {
    let json = serde_json::to_string(node);
    json.and_then(|json| serde_json::from_str::<Node>(&json)).is_ok_and(|back| back == *node)
}

#[test]
fn what_survives_json_survives_lisp() {
    const CASES: u32 = 4000;
    let mut runner = TestRunner::new(ProptestConfig {
        cases: CASES,
        rng_seed: RngSeed::Fixed(13),
        failure_persistence: None,
        ..ProptestConfig::default()
    });
    let (lisp, compared) = (Lisp::new(), Cell::new(0));
    let outcome = runner.run(&leaf().prop_recursive(4, 32, 2, branch), |node| {
        if survives_json(&node) {
            compared.set(compared.get() + 1);
            let back = lisp.call::<Serde<Node>>("values", (Serde(&node),));
            prop_assert_eq!(back.map(|back| back.0).map_err(|error| error.to_string()), Ok(node));
        }
        Ok(())
    });
    outcome.unwrap();
    assert!(compared.get() > CASES / 2, "only {} cases survived JSON", compared.get());
}

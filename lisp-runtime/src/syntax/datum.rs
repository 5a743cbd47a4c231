//! Between syntax and heap data: for `quote` and `read` one way, for `eval` the other, and both
//! ways for `defmacro`.

use super::{Form, LiveName, MAX_BYTES, Name, Position, Syntax, live_bytes, root_of};
use crate::error::{Blame, Result};
use crate::heap::{Exhausted, Heap, Root};
use crate::number::{Number, NumberWord};
use crate::rust_stack::with_room;
use crate::value::{Kind, Pair, Symbol, Vector, Word};
use rapidhash::{RapidHashMap, RapidHashSet};

/// What a macro's operands lose on becoming data, kept to be given back to its result.
#[derive(Default)]
pub struct Correspondence {
    /// Aliases that must not turn into the plain symbol, because it would mean something else.
    pub distinct: RapidHashSet<Name>,
    /// A list that stands inside this many others is passed as a symbol, as a hole is.
    pub max_depth: Option<usize>,
    /// The datum for each name, hole and literal, and the syntax that it first stood for.
    atoms: Vec<(Root, Syntax)>,
    symbol_of_name: RapidHashMap<Name, usize>,
    /// For each pair: where its list began, and the item in its `car`.
    pairs: Vec<(Root, Position, Syntax)>,
}

impl Correspondence {
    pub fn symbol_for(&mut self, heap: &Heap, syntax: &Syntax) -> Word {
        let symbol = match syntax.as_name() {
            Some(name) => {
                if let Some(&index) = self.symbol_of_name.get(name) {
                    return self.atoms[index].0.get();
                }
                self.symbol_of_name.insert(name.clone(), self.atoms.len());
                match self.distinct.contains(name) {
                    true => heap.uninterned_symbol(name.text()).word(),
                    false => name.to_symbol(heap),
                }
            }
            None => heap.uninterned_symbol("{…}").word(),
        };
        self.atoms.push((heap.root(symbol), syntax.clone()));
        symbol
    }
}

enum Purpose<'a> {
    Data,
    Literal,
    Operand(&'a mut Correspondence),
}

/// Where a datum goes once it is made.
#[derive(Clone, Copy)]
enum Place {
    Result,
    Pair(Pair, usize),
    Vector(Vector, usize),
}

/// The ways for syntax to become data.
pub trait ToData {
    /// Fresh, mutable data, as `read` gives.
    fn to_datum(&self, heap: &Heap) -> Result<Word>;

    /// The constant that `quote` gives.
    fn to_literal(&self, heap: &Heap) -> Result<Word>;

    /// What a `defmacro` transformer receives.
    fn to_operand(&self, heap: &Heap, record: &mut Correspondence) -> Result<Word>;
}

impl ToData for Syntax {
    fn to_datum(&self, heap: &Heap) -> Result<Word> {
        build(self, heap, Purpose::Data)
    }

    fn to_literal(&self, heap: &Heap) -> Result<Word> {
        build(self, heap, Purpose::Literal)
    }

    fn to_operand(&self, heap: &Heap, record: &mut Correspondence) -> Result<Word> {
        build(self, heap, Purpose::Operand(record))
    }
}

/// Makes each container before its contents, so that a label is known before its references.
fn build(whole: &Syntax, heap: &Heap, mut purpose: Purpose) -> Result<Word> {
    let mut result = Word::UNSPECIFIED;
    let mut labels = RapidHashMap::default();
    let (mut pending, mut shared) = (Vec::new(), RapidHashMap::default());
    let (mut depths, mut depth) = (Vec::new(), 0);
    let mut next = Some((whole, Place::Result));
    while let Some((labelled, place)) = next {
        let mut syntax = labelled;
        while let Form::Labelled(_, inner) = syntax.form() {
            syntax = inner;
        }
        let word = match (syntax.form(), &syntax.node().original) {
            (_, Some(original)) if !matches!(purpose, Purpose::Operand(_)) => {
                root_of(&**original).get()
            }
            (Form::Reference(label), _) => *labels.get(label).ok_or_else(|| {
                syntax.error(format!("#{label}# refers to no label of this datum"))
            })?,
            _ => {
                let is_operand = matches!(purpose, Purpose::Operand(_));
                let identity = syntax.identity_if_shared().filter(|_| !is_operand);
                match identity.and_then(|identity| shared.get(&identity)) {
                    Some(&word) => word,
                    None => {
                        let word = build_shell(syntax, heap, &mut purpose, depth, &mut pending)?;
                        if let Some(identity) = identity {
                            shared.insert(identity, word);
                        }
                        word
                    }
                }
            }
        };
        if let (Purpose::Operand(record), Form::Number(_) | Form::String(_) | Form::Char(_)) =
            (&mut purpose, syntax.form())
        {
            record.atoms.push((heap.root(word), syntax.clone()));
        }
        let mut outer = labelled;
        while let Form::Labelled(label, inner) = outer.form() {
            labels.insert(*label, word);
            outer = inner;
        }
        match place {
            Place::Result => result = word,
            Place::Pair(pair, side) => heap.store(&pair.slots()[side], word),
            Place::Vector(vector, index) => vector.set(heap, index, word),
        }
        if matches!(purpose, Purpose::Operand(Correspondence { max_depth: Some(_), .. })) {
            depths.resize(pending.len(), depth + 1);
            depth = depths.pop().unwrap_or(0);
        }
        next = pending.pop();
    }
    Ok(result)
}

fn build_shell<'s>(
    syntax: &'s Syntax,
    heap: &Heap,
    purpose: &mut Purpose,
    depth: usize,
    pending: &mut Vec<(&'s Syntax, Place)>,
) -> Result<Word> {
    let is_literal = matches!(purpose, Purpose::Literal);
    let freeze = |word: Word| {
        word.as_object().filter(|_| is_literal).inspect(|object| object.freeze());
        word
    };
    Ok(match (syntax.form(), purpose) {
        (Form::Symbol(_) | Form::Hole(_) | Form::Splice(_), Purpose::Operand(record)) => {
            record.symbol_for(heap, syntax)
        }
        (Form::List(items, _), Purpose::Operand(record))
            if !items.is_empty() && record.max_depth.is_some_and(|most| depth >= most) =>
        {
            record.symbol_for(heap, syntax)
        }
        (Form::Symbol(name), _) => name.to_symbol(heap),
        (Form::List(items, tail), purpose) => {
            let mut list = Word::NIL;
            for (index, item) in items.iter().enumerate().rev() {
                let is_last = list == Word::NIL;
                list = if is_literal {
                    heap.literal_pair(Word::NIL, list)
                } else {
                    heap.cons(Word::NIL, list)
                };
                let Some(pair) = list.as_pair() else { break };
                if let (Some(tail), true) = (tail, is_last) {
                    pending.push((tail, Place::Pair(pair, 1)));
                }
                pending.push((item, Place::Pair(pair, 0)));
                if let Purpose::Operand(record) = purpose {
                    let start = if index == 0 { syntax } else { item };
                    record.pairs.push((heap.root(list), start.position().clone(), item.clone()));
                }
            }
            list
        }
        (Form::Vector(items), _) => {
            let vector = heap.vector(items.len(), Word::NIL)?;
            for (index, item) in items.iter().enumerate().rev() {
                pending.push((item, Place::Vector(vector, index)));
            }
            freeze(vector.word())
        }
        (Form::Boolean(value), _) => Word::boolean(*value),
        (Form::Char(value), _) => Word::character(*value),
        (Form::Number(number), _) => number.to_word(heap)?,
        (Form::String(text), _) => freeze(heap.string(text)?.word()),
        (Form::Bytevector(bytes), _) => freeze(heap.bytevector(bytes)?.word()),
        (Form::Object(object), _) => root_of(&**object).get(),
        (Form::Hole(_) | Form::Splice(_) | Form::Labelled(..) | Form::Reference(_), _) => {
            return Err(syntax.error(
                "a hole cannot stand here: this datum must be known when the code is compiled",
            ));
        }
    })
}

/// Turns data into syntax. What it cannot place otherwise gets the position it was made with.
pub struct DatumReader<'a> {
    heap: &'a Heap,
    position: &'a Position,
    atoms: RapidHashMap<Word, &'a Syntax>,
    pairs: RapidHashMap<Word, (&'a Position, &'a Syntax)>,
    /// Shared structure is converted once; `None` marks what is being converted, hence a cycle.
    seen: RapidHashMap<Word, Option<(Syntax, bool)>>,
    /// How many symbols have turned back into holes or aliases.
    stand_ins: usize,
    /// The syntax that was alive before. Lists that share a tail make more than their data.
    bytes_before: usize,
    pay: &'a dyn Fn(usize) -> Result<()>,
    paid_bytes: usize,
}

/// How much syntax is made before it is paid for.
const INSTALMENT_BYTES: usize = 4096;

impl<'a> DatumReader<'a> {
    pub fn new(heap: &'a Heap, position: &'a Position, record: Option<&'a Correspondence>) -> Self {
        let (mut atoms, mut pairs) = (RapidHashMap::default(), RapidHashMap::default());
        if let Some(record) = record {
            atoms.reserve(record.atoms.len());
            for (symbol, syntax) in &record.atoms {
                atoms.insert(symbol.get(), syntax);
            }
            pairs.reserve(record.pairs.len());
            for (pair, start, item) in &record.pairs {
                pairs.insert(pair.get(), (start, item));
            }
        }
        DatumReader {
            heap,
            position,
            atoms,
            pairs,
            seen: RapidHashMap::default(),
            stand_ins: 0,
            bytes_before: live_bytes(),
            pay: &|_| Ok(()),
            paid_bytes: 0,
        }
    }

    pub fn read(&mut self, word: Word) -> Result<Syntax> {
        self.read_at(word, self.position, false)
    }

    /// Gives `pay` the bytes of the syntax as they are made, so that a limit can stop it.
    pub fn read_paying(
        mut self,
        word: Word,
        pay: &'a dyn Fn(usize) -> Result<()>,
    ) -> Result<Syntax> {
        self.pay = pay;
        let syntax = self.read(word)?;
        pay(self.bytes().saturating_sub(self.paid_bytes)).map(|()| syntax)
    }

    /// The memory that the syntax made so far takes.
    fn bytes(&self) -> usize {
        live_bytes().saturating_sub(self.bytes_before)
    }

    fn read_at(&mut self, word: Word, position: &'a Position, is_quoted: bool) -> Result<Syntax> {
        let bytes = self.bytes();
        if bytes > self.heap.limit().min(MAX_BYTES) {
            return Err(Exhausted { bytes }.into());
        }
        if bytes >= self.paid_bytes + INSTALMENT_BYTES {
            (self.pay)(bytes - std::mem::replace(&mut self.paid_bytes, bytes))?;
        }
        // A literal that a transformer has moved out of its list keeps its place.
        let moved = self.atoms.get(&word).filter(|_| std::ptr::eq(position, self.position));
        let position = moved.map_or(position, |operand| operand.position());
        let form = if word.is_pair() || word.kind() == Some(Kind::Vector) {
            return with_room(|| self.read_container(word, is_quoted))?;
        } else if let Some(symbol) = word.as_symbol() {
            return Ok(self.read_symbol(symbol, position));
        } else if let Some(text) = word.as_string() {
            return Ok(self.keeping(word, Form::String(text.to_string().into()), position));
        } else if let Some(bytes) = word.as_bytevector() {
            return Ok(self.keeping(word, Form::Bytevector(bytes.iter().collect()), position));
        } else if let Some(number) = Number::from_word(word) {
            Form::Number(number)
        } else if word == Word::NIL {
            Form::List(Vec::new(), None)
        } else {
            let simple = word.as_boolean().map(Form::Boolean).or(word.as_char().map(Form::Char));
            simple.unwrap_or_else(|| self.object(word))
        };
        Ok(Syntax::new(form, position.clone()))
    }

    fn keeping(&self, word: Word, form: Form, position: &Position) -> Syntax {
        Syntax::with_original(form, position.clone(), Some(Box::new(self.heap.root(word))))
    }

    fn object(&self, word: Word) -> Form {
        Form::Object(Box::new(self.heap.root(word)))
    }

    fn read_symbol(&mut self, symbol: Symbol, position: &Position) -> Syntax {
        let Some(&operand) = self.atoms.get(&symbol.word()) else {
            return Syntax::new(
                Form::Symbol(Name::from_symbol(self.heap, symbol)),
                position.clone(),
            );
        };
        self.stand_ins += usize::from(!symbol.is_interned());
        match operand.as_name() {
            Some(name) if !std::ptr::eq(position, self.position) => {
                Syntax::new(Form::Symbol(name.clone()), position.clone())
            }
            _ => operand.clone(),
        }
    }

    fn read_container(&mut self, word: Word, is_quoted: bool) -> Result<Syntax> {
        match self.seen.get(&word) {
            Some(Some((syntax, has_stand_ins))) => {
                self.stand_ins += usize::from(*has_stand_ins);
                return Ok(syntax.clone());
            }
            Some(None) => {
                return Ok(Syntax::new(self.object(word), self.position.clone()));
            }
            None => self.seen.insert(word, None),
        };
        let stand_ins = self.stand_ins;
        let position = self.pairs.get(&word).map_or(self.position, |known| known.0);
        let form = match word.as_vector() {
            Some(vector) => {
                let mut items = Vec::with_capacity(vector.len());
                for item in vector.iter() {
                    items.push(self.read(item)?);
                }
                Form::Vector(items)
            }
            None => self.read_list(word)?,
        };
        let has_stand_ins = self.stand_ins != stand_ins;
        let syntax = match (is_quoted || !word.is_pair()) && !has_stand_ins {
            true => self.keeping(word, form, position),
            false => Syntax::new(form, position.clone()),
        };
        self.seen.insert(word, Some((syntax.clone(), has_stand_ins)));
        Ok(syntax)
    }

    fn read_list(&mut self, list: Word) -> Result<Form> {
        let mut items: Vec<Syntax> = Vec::new();
        let (mut rest, mut landmark) = (list, list);
        while let Some(pair) = rest.as_pair() {
            let position = self.pairs.get(&rest).map_or(self.position, |known| known.1.position());
            let is_quoted = matches!(&items[..], [head] if head.as_name().is_some_and(|name| name.text().eq_ignore_ascii_case("quote")));
            items.push(self.read_at(pair.car(), position, is_quoted)?);
            rest = pair.cdr();
            if rest == landmark {
                let cycle = Syntax::new(self.object(rest), self.position.clone());
                return Ok(Form::List(items, Some(cycle)));
            }
            if items.len().is_power_of_two() {
                landmark = rest;
            }
        }
        let tail = if rest == Word::NIL { None } else { Some(self.read(rest)?) };
        Ok(Form::List(items, tail))
    }
}

//! The compiled form of modules, as it travels from a `lisp_module!` to its users.

use crate::forms::form;
use lisp_runtime::interpreter::MODULE_PREFIX;
use lisp_runtime::syntax::{Position, Syntax, image};
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};
use syn::parse::{Parse, ParseStream};

/// Libraries in the order of loading. Those of a module end with its own.
#[derive(Clone, Default)]
pub struct LibraryImages(Vec<LibraryImage>);

#[derive(Clone)]
pub struct LibraryImage {
    /// Tells it from every other module of the program.
    pub name: String,
    /// Its `define-library` form.
    pub image: Vec<u8>,
}

/// The R7RS name of the library of a module.
pub fn library_name(name: &str, position: &Position) -> Syntax {
    let parts = [MODULE_PREFIX, name].map(|part| Syntax::symbol(part, position.clone()));
    Syntax::list(parts.into(), position.clone())
}

impl LibraryImages {
    pub fn push(&mut self, library: LibraryImage) {
        if self.0.iter().all(|known| known.name != library.name) {
            self.0.push(library);
        }
    }

    pub fn extend(&mut self, more: &LibraryImages) {
        more.0.iter().for_each(|library| self.push(library.clone()));
    }

    fn last_name(&self) -> &str {
        self.0.last().map_or("", |library| &library.name)
    }

    /// The name by which a call from Rust knows an export, which no program would use.
    pub fn qualified(&self, export: &str) -> String {
        format!("{}::{export}", self.last_name())
    }

    /// `message` with the modules' names as the user wrote them.
    pub fn without_hashes(&self, message: &str) -> String {
        let names = self
            .0
            .iter()
            .filter_map(|library| Some((&library.name, library.name.split_once('@')?.0)));
        names.fold(message.to_owned(), |message, (name, written)| message.replace(name, written))
    }

    /// The form that imports the last library: whole, or one export by its qualified name.
    pub fn import(&self, only: Option<&str>, position: &Position) -> Syntax {
        let mut set = library_name(self.last_name(), position);
        if let Some(export) = only {
            let symbol = |name: &str| Syntax::symbol(name, position.clone());
            set = form("only", [set, symbol(export)], position);
            set = form("prefix", [set, symbol(&self.qualified(""))], position);
        }
        form("import", [set], position)
    }

    /// The definitions of the libraries, then `forms`; `None` if a module could not be compiled.
    pub fn before(&self, forms: &[Syntax]) -> Option<Vec<Syntax>> {
        let mut all = Vec::new();
        for library in &self.0 {
            all.extend(image::decode(&library.image).ok()?);
        }
        all.extend_from_slice(forms);
        Some(all)
    }

    /// An expression of type `&[&[u8]]`.
    pub fn images(&self) -> TokenStream {
        let images = self.0.iter().map(|library| Literal::byte_string(&library.image));
        quote!(&[#(#images),*])
    }
}

impl ToTokens for LibraryImages {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let names = self.0.iter().map(|library| &library.name);
        let images = self.0.iter().map(|library| Literal::byte_string(&library.image));
        tokens.extend(quote!([#(#names #images)*]));
    }
}

impl Parse for LibraryImages {
    fn parse(stream: ParseStream) -> syn::Result<LibraryImages> {
        let (mut libraries, inside);
        syn::bracketed!(inside in stream);
        libraries = LibraryImages::default();
        while !inside.is_empty() {
            let (name, image): (syn::LitStr, syn::LitByteStr) = (inside.parse()?, inside.parse()?);
            libraries.push(LibraryImage { name: name.value(), image: image.value() });
        }
        Ok(libraries)
    }
}

//! `#[lisp_methods]`.
//!
//! We need only the name of each function and whether it takes `self`; the runtime's traits see
//! to the types. So the block is read as tokens, which spares users a parser for all of Rust.

use super::naming::{LispAttributes, Subject, claim, is_ours, lisp_name, procedure_name};
use crate::punctuation::is_mark;
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Attribute, Generics, Token, Type, parse_quote};

struct ImplBlock {
    attributes: Vec<Attribute>,
    generics: Generics,
    subject: Type,
    items: Vec<ImplMember>,
}

/// A function, a constant or a macro call in the block.
struct ImplMember {
    attributes: Vec<Attribute>,
    tokens: Vec<TokenTree>,
}

impl Parse for ImplBlock {
    fn parse(input: ParseStream) -> syn::Result<ImplBlock> {
        let attributes = input.call(Attribute::parse_outer)?;
        if input.parse::<Option<Token![impl]>>()?.is_none() {
            return Err(input.error("`#[lisp_methods]` goes on an `impl` block"));
        }
        let (mut generics, subject): (Generics, Type) = (input.parse()?, input.parse()?);
        if input.peek(Token![for]) {
            return Err(input.error("`#[lisp_methods]` goes on a type's own `impl`, not a trait's"));
        }
        generics.where_clause = input.parse()?;
        let body;
        syn::braced!(body in input);
        let mut items = Vec::new();
        while !body.is_empty() {
            items.push(body.parse()?);
        }
        Ok(ImplBlock { attributes, generics, subject, items })
    }
}

impl Parse for ImplMember {
    fn parse(input: ParseStream) -> syn::Result<ImplMember> {
        let attributes = input.call(Attribute::parse_outer)?;
        let mut tokens = Vec::new();
        loop {
            let is_last = input.peek(Token![;]) || input.peek(syn::token::Brace);
            tokens.push(input.parse()?);
            if is_last || input.is_empty() {
                return Ok(ImplMember { attributes, tokens });
            }
        }
    }
}

fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(identifier) if identifier == word)
}

impl ImplMember {
    /// The name of a function, the tokens before `fn`, and those after the name.
    fn as_function(&self) -> Option<(&Ident, &[TokenTree], &[TokenTree])> {
        let keyword = self.tokens.iter().position(|token| is_word(token, "fn"))?;
        match self.tokens.split_at(keyword) {
            (before, [_, TokenTree::Ident(name), after @ ..]) => Some((name, before, after)),
            _ => None,
        }
    }

    fn conditions(&self) -> Vec<&Attribute> {
        self.attributes.iter().filter(|attribute| attribute.path().is_ident("cfg")).collect()
    }

    /// The constant that names this function, if it is the one that measures an object.
    fn measure(&self) -> syn::Result<Option<TokenStream>> {
        if !LispAttributes::of(Subject::Function, &self.attributes)?.is_owned_bytes {
            return Ok(None);
        }
        let Some((function, ..)) = self.as_function() else {
            let message = "`owned_bytes` goes on a `fn(&self) -> usize`";
            return Err(syn::Error::new_spanned(self.tokens.first(), message));
        };
        let conditions = self.conditions();
        Ok(Some(quote_spanned! {function.span()=>
            #(#conditions)*
            const OWNED_BYTES: ::core::option::Option<fn(&Self) -> ::core::primitive::usize> =
                ::core::option::Option::Some(Self::#function);
        }))
    }

    /// The statement that adds this function to the type's list, if it belongs there.
    fn registration(&self, taken: &mut Vec<String>) -> syn::Result<Option<TokenStream>> {
        let settings = LispAttributes::of(Subject::Function, &self.attributes)?;
        let is_listed = !settings.is_skipped && !settings.is_owned_bytes;
        let Some((function, before, after)) = self.as_function().filter(|_| is_listed) else {
            return Ok(None);
        };
        let refuse = |problem: &str| {
            let message = format!("{problem}; `#[lisp(skip)]` leaves it out");
            Err(syn::Error::new(function.span(), message))
        };
        if before.iter().any(|token| is_word(token, "async") || is_word(token, "unsafe")) {
            return refuse("a method called from Lisp cannot be `async` or `unsafe`");
        }
        let signature = |input: ParseStream| Ok((input.parse()?, input.parse()?));
        let (generics, rest): (Generics, TokenStream) =
            signature.parse2(after.iter().cloned().collect())?;
        if generics.type_params().count() + generics.const_params().count() > 0 {
            return refuse("a function called from Lisp cannot be generic");
        }
        let first_parameter: Vec<_> = match rest.into_iter().next() {
            Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Parenthesis => {
                group.stream().into_iter().take_while(|token| !is_mark(token, ',')).collect()
            }
            _ => return Ok(None),
        };
        let mut pattern = first_parameter.iter().take_while(|token| !is_mark(token, ':'));
        let is_method = pattern.any(|token| is_word(token, "self"));
        if is_method && !first_parameter.iter().any(|token| is_mark(token, '&')) {
            return refuse("Lisp keeps the object, so a method must take `&self` or `&mut self`");
        }
        let name = settings.rename.unwrap_or_else(|| procedure_name(function));
        let conditions = self.conditions();
        if conditions.is_empty() {
            claim(taken, &name, function)?;
        }
        let callee = quote_spanned!(function.span()=> Self::#function);
        Ok(Some(quote!(#(#conditions)* __functions.add(#name, #is_method, #callee);)))
    }
}

impl ToTokens for ImplBlock {
    fn to_tokens(&self, output: &mut TokenStream) {
        let ImplBlock { attributes, generics, subject, .. } = self;
        let bounds = &generics.where_clause;
        let items = self.items.iter().map(|ImplMember { attributes, tokens }| {
            let attributes = attributes.iter().filter(|attribute| !is_ours(attribute));
            quote!(#(#attributes)* #(#tokens)*)
        });
        output.extend(quote!(#(#attributes)* impl #generics #subject #bounds { #(#items)* }));
    }
}

/// Keeps the block even after a mistake, so that its methods do not go missing as well.
pub(crate) fn lisp_methods(arguments: TokenStream, item: TokenStream) -> TokenStream {
    let (kept, generated) = match syn::parse2::<ImplBlock>(item.clone()) {
        Ok(block) => (block.to_token_stream(), implementations(arguments, &block)),
        Err(error) => (item, Err(error)),
    };
    let generated = generated.unwrap_or_else(syn::Error::into_compile_error);
    quote!(#kept #generated)
}

fn type_name(arguments: TokenStream, subject: &Type) -> syn::Result<String> {
    let mut settings = LispAttributes::default();
    syn::meta::parser(|setting| settings.apply(setting, Subject::Type)).parse2(arguments)?;
    settings.rename.or_else(|| Some(lisp_name(last_segment(subject)?))).ok_or_else(|| {
        syn::Error::new_spanned(subject, "name this type: `#[lisp_methods(rename = \"name\")]`")
    })
}

fn last_segment(subject: &Type) -> Option<&Ident> {
    match subject {
        Type::Path(path) => Some(&path.path.segments.last()?.ident),
        Type::Group(group) => last_segment(&group.elem),
        _ => None,
    }
}

fn implementations(arguments: TokenStream, block: &ImplBlock) -> syn::Result<TokenStream> {
    let subject = &block.subject;
    let name = type_name(arguments, subject)?;
    let mut taken = Vec::new();
    let registrations = block.items.iter().map(|item| item.registration(&mut taken));
    let registrations = registrations.collect::<syn::Result<Vec<_>>>()?;
    let measures = block.items.iter().map(ImplMember::measure).collect::<syn::Result<Vec<_>>>()?;
    let mut generics = block.generics.clone();
    for parameter in block.generics.type_params().map(|parameter| &parameter.ident) {
        generics.make_where_clause().predicates.push(parse_quote!(#parameter: 'static));
    }
    let bounds = &generics.where_clause;
    let private = quote!(::inline_lisp::__private);
    let lisp = quote!(__lisp: &::inline_lisp::Lisp);
    let scope = quote!(__scope: &#private::Scope<'__loan>);
    let result = quote!(::inline_lisp::Result<::inline_lisp::Value>);
    Ok(quote! {
        #[automatically_derived]
        impl #generics ::inline_lisp::HostObject for #subject #bounds {
            const NAME: &'static str = #name;
            #(#measures)*

            fn list_functions(__functions: &mut #private::Functions<'_>) {
                #(#registrations)*
            }
        }

        #[automatically_derived]
        impl #generics ::inline_lisp::LispType for #subject #bounds {
            fn define_names(#lisp) -> ::inline_lisp::Result<()> {
                #private::define_object::<Self>(__lisp)
            }
        }

        #[automatically_derived]
        impl #generics ::inline_lisp::IntoLisp for #subject #bounds {
            fn to_lisp(&self, _: &::inline_lisp::Lisp) -> #result {
                ::core::result::Result::Err(#private::cannot_copy::<Self>())
            }

            fn into_lisp(self, #lisp) -> #result {
                #private::give(self, __lisp)
            }

            fn unbox_into_lisp(self: ::std::boxed::Box<Self>, #lisp) -> #result {
                #private::give(*self, __lisp)
            }

            fn lend_shared<'__loan>(&'__loan self, #lisp, #scope) -> #result {
                #private::lend_shared(self, __lisp, __scope)
            }

            fn lend_mutable<'__loan>(&'__loan mut self, #lisp, #scope) -> #result {
                #private::lend_mutable(self, __lisp, __scope)
            }
        }
    })
}

//! `#[derive(IntoLisp, FromLisp)]`.
//!
//! A struct is treated as an enum with one variant. Each variant becomes a record, or a symbol if
//! it is one of an enum's and has no fields.

use super::naming::{LispAttributes, Subject, claim, lisp_name};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use syn::spanned::Spanned;
use syn::{Data, DeriveInput, Generics, Member, parse_quote};

struct Variant {
    /// `Self` or `Self::Name`.
    path: TokenStream,
    name: String,
    is_symbol: bool,
    fields: Vec<Field>,
    skipped: Vec<Member>,
}

struct Field {
    member: Member,
    name: String,
    /// A missing conversion is reported here.
    type_span: Span,
}

impl Variant {
    fn new(path: TokenStream, name: String, fields: &syn::Fields) -> syn::Result<Variant> {
        let mut variant =
            Variant { path, name, is_symbol: false, fields: Vec::new(), skipped: Vec::new() };
        let mut taken = Vec::new();
        for (field, member) in fields.iter().zip(fields.members()) {
            let settings = LispAttributes::of(Subject::Field, &field.attrs)?;
            if settings.is_skipped {
                variant.skipped.push(member);
                continue;
            }
            let position = || variant.fields.len().to_string();
            let name = settings.rename.or(field.ident.as_ref().map(lisp_name));
            let name = name.unwrap_or_else(position);
            field.ident.iter().try_for_each(|identifier| claim(&mut taken, &name, identifier))?;
            variant.fields.push(Field { member, name, type_span: field.ty.span() });
        }
        Ok(variant)
    }

    fn shape(&self) -> TokenStream {
        let (name, fields) = (&self.name, self.fields.iter().map(|field| &field.name));
        quote!((::inline_lisp::__private::RecordLayout { name: #name, fields: &[#(#fields),*] }))
    }

    fn match_arm(&self) -> TokenStream {
        let Variant { path, name, .. } = self;
        if self.is_symbol {
            return quote!(#path { .. } => ::core::result::Result::Ok(__lisp.symbol(#name)));
        }
        let members = self.fields.iter().map(|field| &field.member);
        let variable = |(index, field): (usize, &Field)| {
            format_ident!("__field{index}", span = field.type_span)
        };
        let variables: Vec<_> = self.fields.iter().enumerate().map(variable).collect();
        let shape = self.shape();
        quote! {
            #path { #(#members: ref #variables,)* .. } => {
                #shape.make(__lisp, &[#(::inline_lisp::IntoLisp::to_lisp(#variables, __lisp)?),*])
            }
        }
    }

    fn construction(&self) -> TokenStream {
        let Variant { path, skipped, .. } = self;
        let fields = self.fields.iter().enumerate().map(|(index, field)| {
            let (member, get) = (&field.member, Ident::new("get", field.type_span));
            quote!(#member: __fields.#get(#index)?)
        });
        quote! {
            ::core::result::Result::Ok(#path {
                #(#fields,)*
                #(#skipped: ::core::default::Default::default(),)*
            })
        }
    }

    fn reading(&self) -> TokenStream {
        let (shape, construction) = (self.shape(), self.construction());
        quote!(#shape.read(__value, |__fields| #construction))
    }
}

fn variants(input: &DeriveInput) -> syn::Result<Vec<Variant>> {
    let type_name =
        LispAttributes::of(Subject::Type, &input.attrs)?.rename.unwrap_or(lisp_name(&input.ident));
    let mut taken = Vec::new();
    let of_enum = |variant: &syn::Variant| {
        let identifier = &variant.ident;
        let is_symbol = variant.fields.is_empty();
        let name = match LispAttributes::of(Subject::Type, &variant.attrs)?.rename {
            Some(name) => name,
            None if is_symbol => lisp_name(identifier),
            None => format!("{type_name}-{}", lisp_name(identifier)),
        };
        claim(&mut taken, &name, identifier)?;
        Ok(Variant { is_symbol, ..Variant::new(quote!(Self::#identifier), name, &variant.fields)? })
    };
    match &input.data {
        Data::Struct(data) => Ok(vec![Variant::new(quote!(Self), type_name, &data.fields)?]),
        Data::Enum(data) => data.variants.iter().map(of_enum).collect(),
        Data::Union(data) => {
            let message = "a union cannot cross into Lisp; wrap it in a struct or an enum";
            Err(syn::Error::new(data.union_token.span, message))
        }
    }
}

/// Bounds go on type parameters and not on field types, which would loop for a recursive type.
fn with_bound(input: &DeriveInput, bound: TokenStream) -> Generics {
    let mut generics = input.generics.clone();
    for parameter in input.generics.type_params().map(|parameter| &parameter.ident) {
        generics.make_where_clause().predicates.push(parse_quote!(#parameter: #bound));
    }
    generics
}

pub(crate) fn into_lisp(input: TokenStream) -> syn::Result<TokenStream> {
    let input: DeriveInput = syn::parse2(input)?;
    let (name, variants) = (&input.ident, variants(&input)?);
    let generics = with_bound(&input, quote!(::inline_lisp::IntoLisp));
    let (parameters, arguments, bounds) = generics.split_for_impl();
    let own_bounds = &input.generics.where_clause;
    let arms = variants.iter().map(Variant::match_arm);
    let shapes = variants.iter().filter(|variant| !variant.is_symbol).map(Variant::shape);
    Ok(quote! {
        #[automatically_derived]
        impl #parameters ::inline_lisp::IntoLisp for #name #arguments #bounds {
            fn to_lisp(&self, __lisp: &::inline_lisp::Lisp) -> ::inline_lisp::Result<::inline_lisp::Value> {
                ::inline_lisp::__private::nested(|| match *self { #(#arms,)* })
            }
        }

        #[automatically_derived]
        impl #parameters ::inline_lisp::LispType for #name #arguments #own_bounds {
            fn define_names(__lisp: &::inline_lisp::Lisp) -> ::inline_lisp::Result<()> {
                #(#shapes.define(__lisp)?;)*
                ::core::result::Result::Ok(())
            }
        }
    })
}

pub(crate) fn from_lisp(input: TokenStream) -> syn::Result<TokenStream> {
    let input: DeriveInput = syn::parse2(input)?;
    let (name, variants) = (&input.ident, variants(&input)?);
    let generics = with_bound(&input, quote!(::inline_lisp::FromLisp));
    let (parameters, arguments, bounds) = generics.split_for_impl();
    let body = match (&input.data, variants.as_slice()) {
        (Data::Struct(_), [only]) => only.reading(),
        _ => choice(&variants),
    };
    Ok(quote! {
        #[automatically_derived]
        impl #parameters ::inline_lisp::FromLisp for #name #arguments #bounds {
            fn from_lisp(__value: &::inline_lisp::Value) -> ::inline_lisp::Result<Self> {
                #body
            }
        }
    })
}

fn choice(variants: &[Variant]) -> TokenStream {
    let attempts = variants.iter().map(|variant| {
        let (name, shape) = (&variant.name, variant.shape());
        let (test, outcome) = if variant.is_symbol {
            (quote!(::inline_lisp::__private::spells(__value, #name)), variant.construction())
        } else {
            (quote!(#shape.names(__value)), variant.reading())
        };
        quote!(if #test { return #outcome; })
    });
    let names: Vec<_> = variants.iter().map(|variant| format!("`{}`", variant.name)).collect();
    let expected = format!("one of {}", names.join(", "));
    quote! {
        #(#attempts)*
        ::core::result::Result::Err(__value.mismatch(#expected))
    }
}

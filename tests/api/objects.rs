//! Host objects, given away and lent.

use crate::support::{Drops, Token, fails, forget, stressed, written};
use inline_lisp::{ErrorKind, Lisp, Procedure, Result, Value, lisp, lisp_methods};
use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

struct Account {
    owner: String,
    balance: u64,
    _token: Option<Token>,
}

#[lisp_methods]
impl Account {
    const LIMIT: u64 = { 1000 };

    fn open(owner: &str, balance: Option<u64>) -> Account {
        Account { owner: owner.into(), balance: balance.unwrap_or(0), _token: None }
    }

    /// A comment stays where it is.
    pub fn owner(&self) -> &str {
        &self.owner
    }

    fn is_empty(&self) -> bool {
        self.balance == 0
    }

    fn deposit(&mut self, amount: u64) -> Result<u64, &'static str> {
        self.balance =
            Some(self.balance + amount).filter(|&sum| sum <= Self::LIMIT).ok_or("full")?;
        Ok(self.balance)
    }

    #[lisp(rename = "absorb!")]
    fn absorb(&mut self, other: &mut Account) {
        self.balance += std::mem::take(&mut other.balance);
    }

    fn while_reading(&self, thunk: Procedure) -> Result<Value> {
        thunk.call(())
    }

    fn while_changing(&mut self, thunk: Procedure) -> Result<Value> {
        thunk.call(())
    }

    #[lisp(skip)]
    fn counted(self, drops: &Drops) -> Account {
        Account { _token: Some(drops.token()), ..self }
    }
}

struct Stack<T>(Vec<T>);

#[lisp_methods(rename = "pile")]
impl<T> Stack<T>
where
    T: inline_lisp::FromLisp + inline_lisp::IntoLisp,
{
    fn push(&mut self, item: T) {
        self.0.push(item);
    }

    fn pop(&mut self) -> Option<T> {
        self.0.pop()
    }
}

fn account() -> Account {
    Account::open("Ada", Some(10))
}

#[test]
fn a_lent_object_is_changed_in_place() -> Result<()> {
    let (mut ada, mut stack) = (account(), Stack(vec!['a']));
    let snippet = lisp! {
        (let ((account {&mut ada}))
          (send account 'deposit 5)
          (send {&mut stack} 'push 'b')
          (list (send account 'owner) (send account 'empty?)))
    };
    assert_eq!(written(&stressed(), snippet), r#"("Ada" #f)"#);
    assert_eq!((ada.balance, stack.0), (15, vec!['a', 'b']));
    Ok(())
}

#[test]
fn an_object_can_be_lent_to_a_call_or_spliced() -> Result<()> {
    let mut accounts = [account(), account()];
    let pay: Procedure = lisp! { (lambda (account) (send account 'deposit 1)) }.eval()?;
    assert_eq!(pay.call::<u64>((&mut accounts[0],))?, 11);
    lisp! { (for-each {&pay} (list {..&mut accounts})) }.run()?;
    assert_eq!(accounts.map(|account| account.balance), [12, 11]);
    fails(Lisp::current().define("kept", &account()), ErrorKind::Conversion, "cannot copy");
    Ok(())
}

#[test]
fn a_container_lends_each_of_its_objects() -> Result<()> {
    let lisp = stressed();
    let mut accounts = vec![Box::new(account()), Box::new(account())];
    let mut named = BTreeMap::from([("main", (1, Some(account())))]);
    lisp.run(lisp! {
        (define lent (cons (cadr (hash-table-ref {&mut named} "main")) {&mut accounts}))
        (for-each (lambda (account) (send account 'deposit 5)) lent)
    })?;
    assert_eq!(accounts[1].balance, 15);
    assert_eq!(named["main"].1.as_ref().map(|account| account.balance), Some(15));
    fails(lisp.run("(send (cadr lent) 'owner)"), ErrorKind::Conversion, "has returned");

    let pay: Procedure = lisp.eval("(lambda (all) (send (car all) 'deposit 1))")?;
    assert_eq!(pay.call::<u64>((accounts.iter_mut().collect::<Vec<_>>(),))?, 16);
    assert_eq!(pay.call::<u64>(((Some(&mut &mut accounts[0]),),))?, 17);
    fails(pay.call::<u64>((&accounts[..],)), ErrorKind::Conversion, "cannot be changed");
    fails(pay.call::<u64>((&mut [&accounts[0]],)), ErrorKind::Conversion, "cannot be changed");
    fails(pay.call::<u64>(([&Rc::new(account())],)), ErrorKind::Conversion, "cannot be changed");
    Ok(())
}

#[test]
fn a_shared_loan_cannot_be_changed() {
    let ada = account();
    fails(lisp! { (send {&ada} 'deposit 1) }.run(), ErrorKind::Conversion, "cannot be changed");
    assert_eq!(lisp! { (send {&ada} 'owner) }.eval::<String>().unwrap(), "Ada");
}

#[test]
fn a_loan_ends_with_its_evaluation_however_that_ends() -> Result<()> {
    let expired =
        || fails(lisp! { (send kept 'owner) }.run(), ErrorKind::Conversion, "has returned");
    let mut ada = account();
    let handle: Value = lisp! { (define kept {&mut ada}) kept }.eval()?;
    expired();
    fails(handle.with_ref(|ada: &Account| ada.balance), ErrorKind::Conversion, "has returned");

    assert!(lisp! { (define kept {&ada}) (raise 'stop) }.run().is_err());
    expired();

    let snippet =
        lisp! { (define kept {&mut ada}) (send kept 'while-changing {|| panic!("stop")}) };
    assert!(catch_unwind(AssertUnwindSafe(|| snippet.run())).is_err());
    expired();

    forget(lisp! { (define kept {&mut ada}) });
    drop(ada);
    expired();
    Ok(())
}

#[test]
fn conflicting_borrows_are_errors() -> Result<()> {
    let lisp = Lisp::new();
    lisp.define("a", account())?;
    for conflict in [
        "(send a 'absorb! a)",
        "(send a 'while-reading (lambda () (send a 'deposit 1)))",
        "(send a 'while-changing (lambda () (send a 'owner)))",
    ] {
        fails(lisp.run(conflict), ErrorKind::Conversion, "already borrowed");
    }
    let nested = "(send a 'while-reading (lambda () (send a 'while-reading list)))";
    assert_eq!(written(&lisp, nested), "()");
    assert_eq!(lisp.eval::<u64>("(send a 'deposit 1)")?, 11);
    Ok(())
}

#[test]
fn an_object_given_away_is_dropped_exactly_once() -> Result<()> {
    let (lisp, drops) = (stressed(), Drops::default());
    let counted = || account().counted(&drops);
    lisp.define("all", (counted(), vec![Box::new(counted())], Some(counted())))?;
    lisp.gc();
    assert_eq!(drops.count(), 0);
    lisp.run("(set! all (cdr all))")?;
    lisp.gc();
    assert_eq!(drops.count(), 1);
    drop(lisp! { {counted()} });
    assert_eq!(drops.count(), 2);
    drop(lisp);
    assert_eq!(drops.count(), 4);
    Ok(())
}

#[test]
fn a_borrowed_object_outlives_its_interpreter() -> Result<()> {
    let (lisp, drops) = (Lisp::new(), Drops::default());
    let handle = lisp.value(account().counted(&drops))?;
    let seen = handle.with_mut(|ada: &mut Account| {
        drop(lisp);
        (ada.owner.clone(), drops.count())
    })?;
    assert_eq!((seen, drops.count()), (("Ada".into(), 0), 1));
    Ok(())
}

#[test]
fn define_type_names_every_function() -> Result<()> {
    let lisp = stressed();
    lisp.define_type::<Account>()?;
    lisp.define_type::<Stack<i32>>()?;
    lisp.define_fn("balance", |account: &Account| account.balance)?;
    lisp.run(r#"(define a (account-open "Bo")) (account-absorb! a (account-open "Cy" 7))"#)?;
    assert_eq!(
        written(&lisp, "(list a (balance a) (account? a) (pile? a))"),
        "(#<account> 7 #t #f)"
    );
    fails(lisp.run("(account-deposit a 5000)"), ErrorKind::Raised, "full");
    fails(
        lisp.run("(pile-pop a)"),
        ErrorKind::Conversion,
        "pile-pop: expected the host object `pile`",
    );
    fails(lisp.run("(send a 'counted)"), ErrorKind::Type, "no such method: counted");
    fails(lisp.run("(send 5 'owner)"), ErrorKind::Type, "expected a host object");
    Ok(())
}

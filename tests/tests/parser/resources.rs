//! Values are dropped exactly once, and nothing recurses.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

use automata::{ErrorKind, automaton};

/// Counts how many of its kind are alive.
pub struct Tracked(Rc<Cell<i32>>);

impl Drop for Tracked {
    fn drop(&mut self) {
        self.0.set(self.0.get() - 1);
    }
}

#[test]
fn each_value_is_dropped_once() {
    on_both! {
        ()
        mod g {
            use crate::resources::{Cell, Rc, Tracked};
            #[rule(S -> "(" S ")" | "(" error ")" V)]
            fn same(value: Tracked) -> Tracked { value }
            #[rule(S -> V "!")]
            fn explode(_: Tracked) -> Tracked { panic!("on purpose") }
            #[rule(S -> "[" V+ "]" S)]
            fn inner(_: Vec<Tracked>, value: Tracked) -> Tracked { value }
            #[rule(V -> "w")]
            #[rule(S -> ".")]
            fn make(#[context] alive: &mut Rc<Cell<i32>>) -> Tracked {
                alive.set(alive.get() + 1);
                Tracked(alive.clone())
            }
        }
        let mut alive = Rc::new(Cell::new(0));
        let value = g::parse("[ww][w].", &mut alive).unwrap();
        assert_eq!(alive.get(), 1);
        drop(value);

        assert!(g::parse("[ww][ww", &mut alive).is_err());
        assert!(g::parse_recovering("[w]([ww)w", &mut alive).0.is_some());
        let explode = AssertUnwindSafe(|| g::parse("[ww]w!", &mut alive).is_ok());
        assert!(catch_unwind(explode).is_err());
        assert_eq!(alive.get(), 0);
    }
}

fn on_a_small_stack(work: fn()) {
    let thread = std::thread::Builder::new().stack_size(256 << 10);
    thread.spawn(work).unwrap().join().unwrap();
}

#[test]
fn depth_takes_no_call_stack() {
    on_a_small_stack(|| {
        on_both! {
            ()
            mod g {
                #[rule(S -> "(" S ")")]
                fn deeper(depth: usize) -> usize { depth + 1 }
                #[rule(S -> "a"*)]
                fn length(items: Vec<()>) -> usize { items.len() }
            }
            let opened = "(".repeat(200_000);
            assert_eq!(g::parse(&opened).unwrap_err().expected().len(), 3);
            assert_eq!(g::parse(&(opened + &")".repeat(200_000))), Ok(200_000));
        }
    });
}

#[test]
fn max_depth_limits_nesting_but_not_the_length_of_a_list() {
    #[automaton(max_depth = 3)]
    mod limited {
        #[rule(S -> "(" S ")")]
        fn deeper(depth: usize) -> usize {
            depth + 1
        }

        #[rule(S -> "a"*)]
        fn length(items: Vec<()>) -> usize {
            items.len()
        }
    }
    assert_eq!(limited::parse(&"a".repeat(200_000)), Ok(200_000));
    let error = limited::parse("((((a))))").unwrap_err();
    assert_eq!(error.into_kind(), ErrorKind::TooDeep(3));

    let (value, errors) = limited::parse_recovering("((((a))))");
    assert_eq!(value, None);
    assert_eq!(errors[0].kind(), &ErrorKind::TooDeep(3));
}

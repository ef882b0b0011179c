//! Once its lists have grown, a parser forks without allocating.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use automata::automaton;

thread_local! {
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

#[allow(unsafe_code, reason = "there is no other way to count allocations")]
// SAFETY: It passes every call on to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: The caller keeps the same contract.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: The caller keeps the same contract.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[automaton(glr, when_expected(">>"))]
mod assignments {
    rules! {
        Program -> (Statement ";")*;
        Statement -> Expr | Pattern "=" Expr | #[prefer = 1] "[" "]";
        Expr -> "x" | "[" list(Expr, ",") "]" | Expr ">>" "x" | "<" Expr ">";
        Pattern -> "x" | "[" list(Pattern, ",") "]" | "<" Pattern ">";
    }
}

#[test]
fn many_forks_allocate_no_more_than_a_few() {
    let allocations = |count| {
        let source = "[x,[x]]=x;[x,x>>x];[];<[x]>=x;".repeat(count);
        let before = ALLOCATIONS.get();
        assignments::parse(&source).unwrap();
        ALLOCATIONS.get() - before
    };
    assert_eq!(allocations(1000), allocations(2));
}

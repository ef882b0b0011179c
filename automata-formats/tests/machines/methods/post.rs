//! Checking a claimed solution of Post's problem.

use automata_core::post::Pcp;
use automata_core::work::{Limits, Steps};

use crate::{random, seeds};

#[test]
fn a_claim_is_a_solution_exactly_if_both_sides_spell_the_same() {
    let mut solutions = 0;
    for mut random in seeds(3000) {
        let pairs = random::pairs(&mut random);
        let mut problem = Pcp::default();
        problem.is_modified = random.bool();
        for pair in &pairs {
            let sides = pair.each_ref().map(|side| problem.alphabet.split(side));
            problem.pairs.push(sides);
        }
        let claim = Vec::from_iter((0..random.usize(..4)).map(|_| random.usize(..pairs.len())));
        let spell = |side: usize| String::from_iter(claim.iter().map(|&it| &*pairs[it][side]));
        let may_begin = claim
            .first()
            .is_some_and(|&it| it == 0 || !problem.is_modified);
        let is_solution = may_begin && spell(0) == spell(1);

        let checked = problem
            .check(&claim, Limits::default(), &mut Steps::on())
            .unwrap();
        assert_eq!(
            checked.mistake.is_none(),
            is_solution,
            "{pairs:?} {claim:?}"
        );
        assert_eq!(problem.alphabet.spell(&checked.top), spell(0));
        solutions += usize::from(is_solution);

        let beyond = problem.check(&[pairs.len()], Limits::default(), &mut Steps::off());
        assert!(beyond.is_err());
    }
    assert!(solutions > 100, "{solutions}");
}

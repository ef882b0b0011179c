//! Counting verdicts, so that a test which must allow "undecided" cannot pass on that alone.

use automata_core::work::Verdict;

/// How many cases had each right answer, and how many of those were decided.
#[derive(Debug, Default)]
pub(crate) struct Tally {
    members: Share,
    others: Share,
}

#[derive(Debug, Default)]
struct Share {
    cases: usize,
    decided: usize,
}

impl Tally {
    /// Counts a verdict on a word, and panics with `context` if it is the wrong one.
    #[track_caller]
    pub(crate) fn check(&mut self, verdict: Verdict, is_member: bool, context: &str) {
        let share = if is_member {
            &mut self.members
        } else {
            &mut self.others
        };
        share.cases += 1;
        if verdict != Verdict::Undecided {
            share.decided += 1;
            assert_eq!(verdict, Verdict::from(is_member), "{context}");
        }
    }

    /// Demands that there were at least 150 cases of each kind, and that at least these percentages
    /// of the members were accepted and of the other words rejected.
    #[track_caller]
    pub(crate) fn demand(&self, percent_accepted: usize, percent_rejected: usize) {
        println!("{self:?}");
        let demands = [
            (&self.members, percent_accepted),
            (&self.others, percent_rejected),
        ];
        for (share, percent) in demands {
            assert!(share.cases >= 150, "too few cases: {self:?}");
            let is_enough = 100 * share.decided >= percent * share.cases;
            assert!(is_enough, "under {percent}% are decided: {self:?}");
        }
    }
}

//! Interval arithmetic: what is known of a number whose variables are only partly chosen.
//!
//! Invariant: the result of each operation holds every value that its operands allow. A bound that
//! outgrows `LARGEST` is loosened, so an overflow can make an answer unknown, but never wrong.

/// The largest number that is held exactly.
pub(super) const LARGEST: i128 = 1 << 60;

/// Stands for no bound. It is so far beyond `LARGEST` that no sum brings it back below.
const INFINITY: i128 = 1 << 62;

/// The whole numbers from `low` to `high`, both included.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Interval {
    pub(super) low: i128,
    pub(super) high: i128,
}

impl Interval {
    pub(super) const NATURAL: Self = Self {
        low: 0,
        high: INFINITY,
    };

    const ANY: Self = Self {
        low: -INFINITY,
        high: INFINITY,
    };

    pub(super) fn new(low: i128, high: i128) -> Self {
        let low = if low < -LARGEST { -INFINITY } else { low };
        let high = if high > LARGEST { INFINITY } else { high };
        Self {
            low: low.min(LARGEST),
            high: high.max(-LARGEST),
        }
    }

    pub(super) fn exactly(value: i128) -> Self {
        Self::new(value, value)
    }

    pub(super) fn at_least(low: i128) -> Self {
        Self::new(low, INFINITY)
    }

    pub(super) fn of_length(length: usize) -> Self {
        Self::exactly(length as i128)
    }

    /// Its only member, if it has just one.
    pub(super) fn value(self) -> Option<i128> {
        (self.low == self.high).then_some(self.low)
    }

    pub(super) fn is_empty(self) -> bool {
        self.low > self.high
    }

    pub(super) fn is_bounded(self) -> bool {
        self.high < INFINITY
    }

    pub(super) fn has_length(self, length: usize) -> bool {
        (self.low..=self.high).contains(&(length as i128))
    }

    pub(super) fn intersection(self, other: Self) -> Self {
        Self::new(self.low.max(other.low), self.high.min(other.high))
    }

    /// The smallest interval that holds both.
    pub(super) fn hull(self, other: Self) -> Self {
        Self::new(self.low.min(other.low), self.high.max(other.high))
    }

    /// Cuts it in two. If it has no upper bound, the first part ends at about twice its start.
    pub(super) fn halves(self) -> [Self; 2] {
        let middle = if self.is_bounded() {
            (self.low + self.high) / 2
        } else {
            2 * self.low
        };
        [
            Self::new(self.low, middle),
            Self::new(middle + 1, self.high),
        ]
    }

    pub(super) fn plus(self, other: Self) -> Self {
        Self::new(self.low + other.low, self.high + other.high)
    }

    pub(super) fn minus(self, other: Self) -> Self {
        Self::new(self.low - other.high, self.high - other.low)
    }

    pub(super) fn times(self, other: Self) -> Self {
        let corners = [
            self.low * other.low,
            self.low * other.high,
            self.high * other.low,
            self.high * other.high,
        ];
        let low = corners.into_iter().fold(i128::MAX, i128::min);
        let high = corners.into_iter().fold(i128::MIN, i128::max);
        Self::new(low, high)
    }

    /// Divides by a positive number, and rounds down.
    pub(super) fn divided(self, divisor: i128) -> Self {
        let divide = |bound: i128| match bound.abs() {
            INFINITY => bound,
            _ => bound.div_euclid(divisor),
        };
        Self::new(divide(self.low), divide(self.high))
    }

    /// The remainder, which is never negative. A number modulo 0 is itself, so that only 0 is a
    /// multiple of 0.
    pub(super) fn modulo(self, modulus: Self) -> Self {
        let modulus = modulus.absolute();
        match (self.value(), modulus.value()) {
            (_, Some(0)) => self,
            (Some(value), Some(modulus)) => Self::exactly(value.rem_euclid(modulus)),
            _ if self.low >= 0 && self.high < modulus.low => self,
            _ if modulus.low == 0 => Self::new(0, modulus.high).hull(self),
            _ => Self::new(0, modulus.high - 1),
        }
    }

    pub(super) fn min(self, other: Self) -> Self {
        Self::new(self.low.min(other.low), self.high.min(other.high))
    }

    pub(super) fn max(self, other: Self) -> Self {
        Self::new(self.low.max(other.low), self.high.max(other.high))
    }

    /// The greatest common divisor, by Euclid's algorithm.
    pub(super) fn gcd(self, other: Self) -> Self {
        let (Some(mut larger), Some(mut smaller)) = (self.value(), other.value()) else {
            return Self::new(0, self.absolute().max(other.absolute()).high);
        };
        while smaller != 0 {
            larger %= smaller;
            std::mem::swap(&mut larger, &mut smaller);
        }
        Self::exactly(larger.abs())
    }

    pub(super) fn absolute(self) -> Self {
        let low = self.low.max(-self.high).max(0);
        Self::new(low, self.high.max(-self.low))
    }

    /// Raises it to a power. A negative exponent gives no whole number, so nothing is known then.
    pub(super) fn power(self, exponent: Self) -> Self {
        if exponent.low < 0 {
            return Self::ANY;
        }
        if self.low < 0 {
            return self.power_of_negative(exponent);
        }
        // A power rises with its base. It rises with its exponent too, unless the base is 0.
        let low = raise(self.low, exponent.low).min(raise(self.low, exponent.high));
        let high = raise(self.high, exponent.low).max(raise(self.high, exponent.high));
        Self::new(low, high)
    }

    fn power_of_negative(self, exponent: Self) -> Self {
        let size = self.absolute().power(exponent);
        let negated = Self::exactly(0).minus(size);
        match exponent.value() {
            Some(even) if even % 2 == 0 => size,
            Some(_) if self.high <= 0 => negated,
            _ => size.hull(negated),
        }
    }

    /// The factorial. A negative number has none, so nothing is known then.
    pub(super) fn factorial(self) -> Self {
        if self.low < 0 {
            return Self::ANY;
        }
        // 21! is beyond `LARGEST` already.
        let factorial = |number: i128| (1..=number.min(21)).product();
        Self::new(factorial(self.low), factorial(self.high))
    }
}

fn raise(base: i128, exponent: i128) -> i128 {
    // 2⁶⁴ is beyond `LARGEST` already, and the powers of 0 and 1 do not change.
    base.saturating_pow(exponent.min(64) as u32)
}

//! What every block of the serial decoder knows: the widths, and the signals that pass between blocks.

use super::numbers::Numbers;
use crate::code::{Basis, Spec};
use crate::rtl::parts::{Bus, Library, Signal, Signals};
use crate::rtl::ports::corrected_bus;

#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub library: &'a Library,
    pub spec: &'a Spec,
    pub numbers: &'a Numbers,
}

/// Widths.
impl Context<'_> {
    pub fn symbol(self) -> Bus {
        Bus::bits(self.spec.code.m())
    }

    /// The number of a bit of a symbol.
    pub fn bit(self) -> Bus {
        Bus::holding(self.spec.code.m() - 1)
    }

    /// The number of a symbol within its codeword.
    pub fn place(self) -> Bus {
        Bus::holding(self.numbers.places - 1)
    }

    /// The number of a codeword within its block.
    pub fn way(self) -> Bus {
        Bus::holding(self.spec.interleave - 1)
    }

    /// The number of a term of the solver's polynomials.
    pub fn index(self) -> Bus {
        Bus::holding(self.numbers.top())
    }

    /// A row, and an index within it.
    pub fn term_address(self) -> Bus {
        Bus::bits(2 + self.index().width())
    }

    /// A number of the solver's steps.
    pub fn steps(self) -> Bus {
        Bus::holding(self.numbers.syndromes)
    }

    /// The same with a sign.
    pub fn slack(self) -> Bus {
        Bus::bits(1 + self.steps().width())
    }

    /// The symbols changed in one codeword.
    pub fn changes(self) -> Bus {
        Bus::holding(self.spec.most_corrections())
    }

    /// Those changed in a block.
    pub fn total(self) -> Bus {
        corrected_bus(self.spec)
    }
}

/// Options.
impl Context<'_> {
    pub fn interleaves(self) -> bool {
        self.spec.interleave > 1
    }

    pub fn is_dual(self) -> bool {
        self.spec.basis != Basis::Conventional
    }

    /// Whether the output needs to know how each symbol was changed.
    pub fn keeps_changes(self) -> bool {
        self.spec.passthrough() || self.spec.error_mask
    }

    /// Whether anything happens at a block's first beat.
    pub fn minds_first_beat(self) -> bool {
        self.spec.id_bits > 0 || self.spec.variable_parity || self.spec.mark_start
    }
}

/// Signals that two blocks or more have.
impl Context<'_> {
    pub fn place_and_way(self) -> Signals {
        Signals::from([
            Signal::new("place", self.place()),
            Signal::new("way", self.way()).when(self.interleaves()),
        ])
    }

    pub fn way_flags(self) -> Signals {
        let first = Signal::flag("first_way").when(self.minds_first_beat());
        Signals::from([first, Signal::flag("last_way")]).when(self.interleaves())
    }

    /// How the framer moves the position.
    pub fn framing(self) -> Signals {
        Signals::from([
            Signal::flag("restart").meaning("go to the block's first symbol"),
            Signal::flag("next_symbol").meaning("go to the block's next symbol"),
        ])
    }

    /// How the control moves it.
    pub fn walk(self) -> Signals {
        Signals::from([
            Signal::flag("rewind").meaning("go to the codeword's term of highest degree"),
            Signal::flag("advance").meaning("go to its next term"),
        ])
    }

    /// What the control needs to know of the position.
    pub fn landmarks(self) -> Signals {
        let code = &self.spec.code;
        Signals::from([
            Signal::flag("horner_ends").meaning("this is the term of degree 0"),
            Signal::flag("search_ends").meaning("no later term can be wrong"),
            Signal::flag("punctured").when(code.puncture() > 0),
            Signal::flag("first_extension").when(code.extend() > 0),
            Signal::flag("second_extension").when(code.extend() > 1),
        ])
    }

    pub fn last_place(self) -> Signal {
        Signal::new("last_place", self.place())
            .meaning("that of the last symbol of this block's codewords")
            .when(self.spec.variable_length)
    }

    pub fn parity(self) -> Signal {
        Signal::new("parity", self.steps())
            .meaning("this block's r")
            .when(self.spec.variable_parity)
    }

    /// What the framer writes into the buffer.
    pub fn filling(self) -> Signals {
        Signals::from([
            Signal::flag("receiving").meaning("the input beat goes into the buffer"),
            Signal::flag("padding").meaning("a zero does"),
        ])
    }

    pub fn decode(self) -> Signal {
        Signal::flag("decode").meaning("a codeword waits to be decoded")
    }

    /// The control's answer to that.
    pub fn verdict(self) -> Signals {
        Signals::from([
            Signal::flag("done"),
            Signal::flag("found").meaning("with done: the buffer now holds a true codeword"),
        ])
    }

    pub fn concludes(self) -> Signal {
        Signal::flag("concludes").meaning("a codeword has been dealt with")
    }

    /// What the status learns from the framer.
    pub fn progress(self) -> Signals {
        Signals::from([
            Signal::flag("idle").meaning("between two blocks"),
            self.concludes(),
            Signal::flag("word_failed").meaning("with concludes: it failed"),
        ])
    }

    pub fn correct(self) -> Signal {
        Signal::flag("correct").meaning("the sum is the error of the symbol at the position")
    }

    /// How the control changes the buffer.
    pub fn rewriting(self) -> Signals {
        let replace = Signal::flag("replace").meaning("the sum takes that symbol's place");
        Signals::from([self.correct(), replace.when(self.spec.divides_output())])
    }

    pub fn sum(self) -> Signal {
        Signal::new("sum", self.symbol())
    }

    pub fn erased(self) -> Signal {
        Signal::flag("erased").when(self.spec.erasures)
    }

    /// What the control tells the arithmetic in each clock.
    pub fn command(self) -> Signals {
        Signals::from([
            Signal::new("operation", Bus::bits(2)),
            Signal::new("operand", Bus::bits(3)),
            Signal::new("factor", Bus::bits(2)),
            Signal::flag("store").meaning("the sum before this operation goes to the spare row"),
            Signal::flag("renew_delta").meaning("the spare row becomes delta"),
            Signal::flag("renew_theta").meaning("with renew_delta: the old delta becomes theta"),
        ])
    }

    /// The control's registers that a command refers to.
    pub fn index_and_point(self) -> Signals {
        Signals::from([
            Signal::new("index", self.index()).meaning("of the term that is read or stored"),
            Signal::new("point", self.symbol()).meaning("where a polynomial is evaluated"),
        ])
    }

    pub fn sum_flags(self) -> Signals {
        Signals::from([
            Signal::flag("settled").meaning("the sum shows every operation that has been given"),
            Signal::flag("is_zero").meaning("of the sum"),
        ])
    }

    pub fn bad(self) -> Signal {
        Signal::flag("bad")
            .meaning("the position is in a codeword that failed")
            .when(self.spec.passthrough())
    }
}

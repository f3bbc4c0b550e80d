//! A FIFO whose use is planned, so that it needs no flags.

use super::{Bus, Interface, Library, Module, Sequence, Signal, StorageKind};
use askama::Template;

#[derive(Clone, Copy)]
pub struct Fifo {
    pub word: Bus,
    pub depth: usize,
    /// Clocks of `run` from a pop to its word, up to 2. With none, a push may overwrite a word in
    /// the clock of its pop; otherwise in any later one.
    pub read_clocks: usize,
    /// Whether the words since the last `commit` can be taken back.
    pub rewinds: bool,
    /// Whether it has the output `level`, the number of its words.
    pub counts: bool,
    /// Whether `level` counts a word only from the second clock after its push. A vendor's LUT RAM may need that.
    pub settles: bool,
}

impl Fifo {
    /// A FIFO that always shows its oldest word.
    pub fn new(word: Bus, depth: usize) -> Self {
        Self { word, depth, read_clocks: 0, rewinds: false, counts: false, settles: false }
    }

    pub fn is_register(self) -> bool {
        self.depth == 1 && self.read_clocks < 2 && !self.counts
    }

    /// The name for one that holds `what`, such as `tag_fifo`. One of a single word is a plain register, without `pop`.
    pub fn name(self, what: &str) -> String {
        format!("{what}_{}", if self.is_register() { "register" } else { "fifo" })
    }
}

impl Library {
    pub fn fifo(&self, what: &str, purpose: &str, fifo: Fifo) -> Interface {
        let Fifo { word, depth, read_clocks, rewinds, counts, settles } = fifo;
        let module =
            self.module(&fifo.name(what), if fifo.is_register() { "clk" } else { "clk rst" });
        let mut module = module.inputs([
            Signal::flag("push"),
            Signal::new("in", word),
            Signal::flag("commit").when(rewinds).meaning("with push: all so far is to stay"),
            Signal::flag("rewind").when(rewinds).meaning("forgets what came after a commit"),
            Signal::flag("pop").when(!fifo.is_register()).at(0),
        ]);
        let output = Signal::new("out", word).at(read_clocks);
        if fifo.is_register() {
            let module = module.registers(output);
            return module.finish(FifoOfOneTemplate { module: &module, purpose });
        }
        module = module.stores(StorageKind::Fifo { rewinds, read_clocks }, depth, word);
        let output = output.meaning("the oldest word");
        let (pointer, ram_clocks) = (Sequence::addresses(depth), read_clocks.min(1));
        let level = Bus::holding(depth);
        module = module.outputs(output).registers(Signal::new("level", level).when(counts));
        let ram = match settles {
            true => self.lut_ram(word, pointer.bus),
            false => self.ram(word, pointer.bus, ram_clocks),
        };
        let read = match read_clocks {
            0 => "1'b1",
            _ if self.gates_clocks => "pop",
            _ => "run",
        };
        module.add(
            ram.named("ram")
                .link("write", "push")
                .link("write_address", "write_q")
                .link("write_data", "in")
                .link_if_present("read", read)
                .link("read_address", "read_q")
                .link("read_data", if read_clocks > ram_clocks { "word" } else { "out" }),
        );
        // A block RAM's output is too slow for any logic, so it may be given a second clock.
        if read_clocks > ram_clocks {
            module.delay("output", "word", Signal::new("out", word).into(), 1, "run");
        }
        let is_guarded = module.guards_its_state();
        module.finish(FifoTemplate {
            module: &module,
            is_guarded,
            grows: if settles { "pushed_q" } else { "push" },
            purpose,
            depth,
            rewinds,
            settles,
            level,
            pointer,
        })
    }
}

#[derive(Template)]
#[template(path = "parts/fifo_of_one.v", escape = "none")]
struct FifoOfOneTemplate<'a> {
    module: &'a Module<'a>,
    purpose: &'a str,
}

#[derive(Template)]
#[template(path = "parts/fifo.v", escape = "none")]
struct FifoTemplate<'a> {
    module: &'a Module<'a>,
    purpose: &'a str,
    depth: usize,
    is_guarded: bool,
    /// The flag by which `level` rises.
    grows: &'a str,
    rewinds: bool,
    settles: bool,
    level: Bus,
    pointer: Sequence,
}

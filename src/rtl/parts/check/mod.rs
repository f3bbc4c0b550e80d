//! The check of a module's wiring, made on the text that goes into the file.
//!
//! It finds a name that was not declared, a range that is empty or out of bounds, wiring of the
//! wrong width, and a net that nothing drives. The widths within logic are left to a linter.

mod nets;
mod tokens;

use nets::{Net, Nets};
use tokens::{is_name, items, literal_width, nesting, until};

/// A port of an instance, and what it is connected to.
pub struct Connection {
    pub instance: String,
    pub port: String,
    pub is_input: bool,
    pub width: usize,
    /// The instances of an array, which share an input or have a part of it each.
    pub copies: usize,
    pub value: String,
}

/// What is wrong with the module `text`, whose instances have these `connections`.
pub fn faults(text: &str, connections: &[Connection]) -> Vec<String> {
    let tokens = tokens::split(text);
    let mut check = Check::default();
    // A function has names of its own, and may be called before it is defined.
    let body_end = tokens.iter().position(|&token| token == "function").unwrap_or(tokens.len());
    let (body, functions) = tokens.split_at(body_end);
    check.read(body);
    connections.iter().for_each(|connection| check.connect(connection));
    for (name, _) in check.nets.declared.iter().filter(|(_, net)| !net.is_driven) {
        check.faults.push(format!("nothing drives {name}"));
    }
    // It may read the module's constants, which have no width here.
    check.nets.declared.retain(|_, net| net.width.is_none());
    let constants = check.nets.declared.clone();
    for function in functions.split(|&token| token == "endfunction") {
        check.nets.declared.clone_from(&constants);
        check.read(function);
    }
    check.faults.dedup();
    check.faults
}

/// Whether the code of `text` has this name.
pub fn uses(text: &str, name: &str) -> bool {
    tokens::split(text).contains(&name)
}

#[derive(Default)]
struct Check<'a> {
    nets: Nets<'a>,
    faults: Vec<String>,
}

impl<'a> Check<'a> {
    fn read(&mut self, tokens: &[&'a str]) {
        let (mut depth, mut has_assigned) = (0, false);
        for (at, &token) in tokens.iter().enumerate() {
            let (before, after) = (&tokens[..at], &tokens[at + 1..]);
            depth += nesting(token);
            match token {
                "input" if !matches!(after, ["wire", ..]) => self.declare(after, Some(1), true),
                "wire" | "reg" => self.declare(after, Some(1), before.last() == Some(&"input")),
                "localparam" | "parameter" | "integer" | "genvar" | "function" => {
                    self.declare(after, None, true);
                }
                // A later `<=` in the same statement is a comparison.
                "=" | "<=" if depth == 0 && !has_assigned => {
                    self.assign(target(before), until(after, &[";", ","]));
                    has_assigned = true;
                }
                ";" => has_assigned = false,
                "{" if matches!(after, ["0", "{", ..]) => self.fault("a replication is empty"),
                _ if literal_width(token) == Some(0) => self.fault(format!("{token} has no bits")),
                _ if is_name(token) && names_a_net(before, after) => self.refer(token, after),
                _ => {}
            }
        }
    }

    /// The names of `list` have this `width`, unless it starts with a range.
    fn declare(&mut self, mut list: &[&'a str], mut width: Option<usize>, is_driven: bool) {
        if let ["[", rest @ ..] = list {
            let range = until(rest, &[]);
            width = self.nets.bits(range).map(Iterator::count);
            list = &rest[range.len() + 1..];
        }
        // In a list of ports, a keyword starts the next declaration.
        for item in items(until(list, &[";"])).into_iter().take_while(|item| is_name(item[0])) {
            let name = item[0];
            if let ["M", "=", m] = item {
                self.nets.m = m.parse().ok();
            }
            if width == Some(0) {
                self.fault(format!("the range of {name} is empty"));
            }
            let is_memory = item.get(1) == Some(&"[");
            let net = Net { width: width.filter(|_| !is_memory), is_driven };
            if self.nets.declared.insert(name, net).is_some_and(|old| old.width.is_some()) {
                self.fault(format!("{name} is declared twice"));
            }
        }
    }

    fn refer(&mut self, name: &str, after: &[&str]) {
        let Some(net) = self.nets.declared.get(name) else {
            return self.fault(format!("{name} is not declared"));
        };
        let (Some(width), ["[", rest @ ..]) = (net.width, after) else { return };
        let select = until(rest, &[]);
        let Some(bits) = self.nets.bits(select) else { return };
        if bits.is_empty() {
            self.fault(format!("{name}[{}] is empty", select.concat()));
        } else if bits.start < 0 || bits.end > width as i64 {
            self.fault(format!("{name}[{}] is beyond its {width} bits", select.concat()));
        }
    }

    fn assign(&mut self, target: &[&str], value: &[&str]) {
        self.nets.drive(target);
        if let (Some(wanted), Some(given)) = (self.nets.width(target), self.nets.width(value))
            && wanted != given
        {
            self.fault(format!("{} has {wanted} bits, and is given {given}", target.concat()));
        }
    }

    fn connect(&mut self, connection: &Connection) {
        let Connection { instance, port, is_input, width, copies, value } = connection;
        let tokens = tokens::split(value);
        if !is_input {
            self.nets.drive(&tokens);
        }
        let fits = |given| given == width * copies || (*is_input && given == *width);
        match self.nets.width(&tokens) {
            _ if tokens.is_empty() => self.fault(format!("{instance}.{port} is not connected")),
            Some(given) if !fits(given) => {
                self.fault(format!("{instance}.{port} has {width} bits, and {value} has {given}"));
            }
            _ => {}
        }
    }

    fn fault(&mut self, text: impl Into<String>) {
        self.faults.push(text.into());
    }
}

/// Whether a name between these tokens is that of a net or a constant. The others are those of
/// modules, instances, their ports, labels and functions.
fn names_a_net(before: &[&str], after: &[&str]) -> bool {
    let is_module = after.first().is_some_and(|&next| next == "#" || is_name(next));
    let is_array = matches!(after, ["[", _, ":", _, "]", "(", ..]);
    let is_port_or_label = matches!(before, [.., "."] | [.., "begin", ":"]);
    let is_instance_or_call = after.first() == Some(&"(");
    !(is_module || is_array || is_port_or_label || is_instance_or_call)
}

/// The end of `tokens` that an assignment has on its left: a name, a select or a concatenation.
fn target<'a, 'b>(tokens: &'a [&'b str]) -> &'a [&'b str] {
    let mut depth = 0;
    let is_start = |token: &&str| {
        depth += nesting(token);
        depth == 0 && *token != "["
    };
    &tokens[tokens.iter().rposition(is_start).unwrap_or(0)..]
}

#[cfg(test)]
mod tests {
    use super::*;

    fn faults_of(body: &str) -> Vec<String> {
        let ports = "input wire clk, input wire [2*4-1:0] in, output wire [3:0] out";
        faults(&format!("module m ({ports});\n{body}\nendmodule"), &[])
    }

    #[test]
    fn sound_verilog_has_no_fault() {
        let body = "// out = nothing
            (* keep *) reg [3:0] low_q, high_q;
            wire fits = low_q <= high_q;
            always @(posedge clk) if (fits) {high_q, low_q} <= in;
            assign out = twice(low_q[0+:2]);
            function [3:0] twice(input [1:0] x); twice = {2{x}}; endfunction";
        assert_eq!(faults_of(body), [""; 0]);
    }

    #[test]
    fn each_kind_of_fault_is_named() {
        for (body, fault) in [
            ("assign out = inn[3:0];", "inn is not declared"),
            ("assign out = in[1*4+:0*4] ^ 4'd1;", "in[1*4+:0*4] is empty"),
            ("assign out = in[8:5];", "in[8:5] is beyond its 8 bits"),
            ("assign out = {in[1:0], 1'b0};", "out has 4 bits, and is given 3"),
            ("assign out = {0'd0, in[3:0]};", "0'd0 has no bits"),
            ("wire [3:0] idle; assign out = idle;", "nothing drives idle"),
            ("wire [0*4-1:0] none = ~clk; assign out = 4'd0;", "the range of none is empty"),
            ("wire clk = 1'b0; assign out = 4'd0;", "clk is declared twice"),
            ("", "nothing drives out"),
        ] {
            assert_eq!(faults_of(body), [fault]);
        }
    }
}

//! Modules, instances and alignment, on small examples.

use super::{Bus, Instance, Interface, Library, Module, Signal};

fn byte(name: &str) -> Signal {
    Signal::new(name, Bus::bits(8))
}

/// A block whose `out_data` is its `in_data`. With other options it would have `in_flag` too.
fn copier(library: &Library) -> Interface {
    let mut module = (library.module("copier", ""))
        .inputs([byte("in_data").at(0), Signal::flag("in_flag").when(false)])
        .outputs(byte("out_data").at(0));
    module.assign("out_data", "in_data");
    module.structure("Copies a byte.")
}

/// The Verilog, or the faults, of a module from `a_data` at clock 1 to `b_data` at clock 3.
fn built(fill: impl FnOnce(&mut Module, Instance)) -> Result<String, String> {
    let library = Library::new("top".into(), 8, super::Style::default());
    let mut module = library.module("", "").inputs(byte("a_data").at(1));
    module = module.outputs(byte("b_data").at(3));
    fill(&mut module, copier(&library).named("copier").from("a_").to("b_"));
    module.structure("An example.");
    library.into_text().map_err(|faults| faults.to_string())
}

#[test]
fn ports_go_to_the_wires_behind_a_prefix_and_an_early_output_is_delayed() {
    let text = built(|module, copier| module.add(copier)).unwrap();
    assert!(text.contains("u_copier (.in_data(a_data), .out_data(b_data_at_1));"), "{text}");
    assert!(text.contains("#(.WIDTH(8), .CLOCKS(2)) u_b_data"), "{text}");
}

#[test]
fn an_input_is_delayed_to_the_clock_of_its_instance() {
    let text = built(|module, copier| module.add(copier.at(3))).unwrap();
    assert!(text.contains("u_copier (.in_data(a_data_at_3), .out_data(b_data));"), "{text}");
}

#[test]
fn alignment_continues_from_the_latest_copy() {
    let text = built(|module, copier| {
        assert_eq!(module.align("a_data", 1), "a_data");
        assert_eq!(module.align("a_data", 2), "a_data_at_2");
        module.add(copier.at(3));
    });
    let text = text.unwrap();
    assert_eq!(text.matches(".CLOCKS(1)").count(), 2, "{text}");
    assert!(text.contains(".in(a_data_at_2), .out(a_data_at_3)"), "{text}");
}

#[test]
fn a_port_that_may_be_absent_is_linked_only_if_the_link_says_so() {
    assert!(built(|module, it| module.add(it.link_if_present("in_flag", "1'b0"))).is_ok());
    assert!(built(|module, it| module.add(it.link("in_flag", "1'b0"))).is_err());
}

#[test]
fn each_fault_names_its_module() {
    type Fill = fn(&mut Module, Instance);
    let cases: [(Fill, &str); 10] = [
        (|module, it| module.add(it.link("in_date", "a_data")), "u_copier has no port in_date"),
        (|module, it| module.add(it.link_if_present("flag", "x")), "u_copier has no port flag"),
        (|module, it| module.add(it.from("c_")), "c_data is not declared"),
        (
            |module, it| module.add(it.link("in_data", "a_data[3:0]")),
            "u_copier.in_data has 8 bits, and a_data[3:0] has 4",
        ),
        (|module, it| module.add(it.link("in_data", "~a_data")), "~a_data is logic"),
        (|module, it| module.add(it.assigned("in_data")), "nothing drives copier_in_data"),
        (|module, it| module.add(it.at(0)), "a_data comes too late for a_data_at_0"),
        (|module, it| module.add(it.to("c_")), "nothing drives b_data"),
        (|module, _| assert!(!module.has("a_date")), "there is no port or wire a_date"),
        (|module, _| drop(module.align("x", 2)), "there is no port or wire x"),
    ];
    for (fill, fault) in cases {
        let faults = built(fill).unwrap_err();
        assert!(faults.contains(&format!("in module top: {fault}")), "{faults}");
    }
}

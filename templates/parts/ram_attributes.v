  // A read that meets a write is never used. Yosys, Quartus, Synplify and Vivado each have a word for that.
  (* no_rw_check, ramstyle = "no_rw_check", syn_ramstyle = "no_rw_check", rw_addr_collision = "no" *)

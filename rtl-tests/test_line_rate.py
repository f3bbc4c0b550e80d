"""A packed decoder keeps the line rate within every packet, however many went before."""

from harness import HERE, generate, plant, run


def test_short_packets_never_stall_the_input(tmp_path):
    # Each packet of six blocks costs this code's packer more clocks than its input takes.
    rtl = generate("--n 53 --k 47 --lanes 16 --packed --emit decoder", tmp_path / "rs.v")

    def packets_and_stalls():
        bench = HERE / "hdl/packets.v"
        run("iverilog", "-s", "packets", "-DBEATS=20", "-DBITS=96", bench, rtl, cwd=tmp_path)
        return [int(word) for word in run("vvp", "-n", "a.out", cwd=tmp_path).stdout.split()[:2]]

    packets, stalls = packets_and_stalls()
    assert packets > 20 and stalls == 0
    plant(rtl, "wire resting = |rest_q;", "wire resting = 1'b0;")
    assert packets_and_stalls()[1] > 0

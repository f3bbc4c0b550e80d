  // The product of two symbols, of which a has been through matrix_of(). A bracket fills a 4-input LUT.
  function {{ Bus::bits(m()) }} product(input {{ factor }} a, input {{ Bus::bits(m()) }} b);
    product = {{ Self::sum(&terms("a", "b")) }};
  endfunction

{{ matrix_function() }}

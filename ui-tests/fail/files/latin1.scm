(display "café")
